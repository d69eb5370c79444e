import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { Logger, StringIO } from "../../../mod.ts";
import { recordLogs } from "../../../src/testing/mod.ts";
import fc from "../../fast_check.js";
import { capture, SEED, shared } from "../../helpers.js";

Deno.test("a transform changes its own copy, drops with null, or gives a new entry", () => {
  const other = new StringIO();
  const transform = (entry) => {
    if (entry.message === "drop") return null;
    if (entry.message === "new") {
      return { ...entry, id: "other", level: "WARNING", fields: { n: 1 } };
    }
    entry.fields.user.roles.push("x");
    entry.at.setTime(0);
    entry.tags.push("T");
  };
  using out = shared({ streams: [{ transform }, { io: other }] });
  const user = { roles: [] };
  for (const message of ["drop", "new", "keep"]) {
    out.log.info(message, { user });
  }
  const [made, kept] = out.records();
  assertEquals([made.logger, made.level, made.n, made.user], [
    "other",
    "WARN",
    1,
    undefined,
  ]);
  assertEquals([kept.user, kept.tags, kept.time], [
    { roles: ["x"] },
    ["T"],
    "1970-01-01T00:00:00.000+00:00",
  ]);
  const last = JSON.parse(other.string.split("\n")[2]);
  assertEquals([last.user, last.tags, last.time.slice(0, 4), user], [
    { roles: [] },
    undefined,
    "2024",
    { roles: [] },
  ]);
});

Deno.test("a transform sees no secret, and what it adds is copied and masked", () => {
  let seen;
  using out = shared({
    filters: ["card.pin"],
    transform(entry) {
      seen = entry.fields.password;
      const loop = {};
      loop.self = loop;
      Object.assign(entry.fields, {
        token: "s3cr3t",
        card: { pin: 1 },
        loop,
        big: 1n,
        level: 9,
      });
      entry.message += " apiKey=s3cr3t";
      entry.tags.push({ secret: "s3cr3t" });
    },
  });
  out.log.info("Hi", { password: "hunter2" });
  const { logger: _, time: __, ...record } = out.records()[0];
  const F = "[FILTERED]";
  assertEquals([seen, record], [F, {
    level: "INFO",
    message: `Hi apiKey=${F}`,
    secret: F,
    password: F,
    token: F,
    card: { pin: F },
    loop: { self: "[Circular]" },
    big: "1",
    _level: 9,
  }]);
});

Deno.test("a transform that changes nothing changes no byte", () => {
  const key = fc.constantFrom(
    ..."a b id level time message error value tags password 7 __proto__".split(
      " ",
    ),
  );
  const fields = fc.array(fc.tuple(key, fc.jsonValue({ maxDepth: 2 })), {
    maxLength: 5,
  }).map(Object.fromEntries);
  const options = fc.record({
    formatter: fc.constantFrom("json", "pretty"),
    reservedPrefix: fc.constantFrom(undefined, "_"),
    keys: fc.constantFrom({}, { id: "logger", at: "time" }),
    nulls: fc.boolean(),
    maskSecrets: fc.boolean(),
    tags: fc.constantFrom([], ["T", { a: 1 }]),
  });
  const args = fc.array(
    fc.oneof(fc.string(), fields, fc.constant(new Error("x"))),
    { maxLength: 3 },
  );
  fc.assert(
    fc.property(options, args, (given, args) => {
      const [a, b] = [undefined, () => {}].map((transform) => {
        const { logger, take } = capture({ ...given, transform });
        logger.info(...args);
        return take();
      });
      assertEquals(b, a);
    }),
    SEED,
  );
});

Deno.test("a transform that fails costs only its stream the record, and is reported once", () => {
  const results = [
    () => {
      throw new Error("Boom");
    },
    () => Promise.reject(new Error("Late")),
    () => false,
    (entry) => ({ ...entry, level: "loud" }),
    (entry) => ({ ...entry, at: new Date(NaN) }),
  ];
  for (const transform of results) {
    const io = new StringIO();
    const { logger, take, errors } = capture({ formatter: "simple" });
    logger.addStream({ io, transform });
    logger.info("a");
    logger.info("b");
    assertEquals([take(), io.string, errors.length], [
      "[demo] a\n[demo] b\n",
      "",
      1,
    ]);
  }
});

Deno.test("a transform that logs does not loop", () => {
  const { logger, take, errors } = capture({
    formatter: "simple",
    transform: () => logger.info("echo"),
  });
  logger.info("a");
  assertEquals(take(), "[demo] a\n[demo] echo\n");
  assertStringIncludes(errors[0].message, "logs whenever");
});

Deno.test("a recorder gets transformed records, and no throttle holds one back", () => {
  using out = shared({
    transform: (entry) => void (entry.fields.n = 1),
    throttle: { limit: 1, seconds: 9 },
  });
  using logs = recordLogs();
  out.log.info("a");
  out.log.info("a");
  assertEquals(logs.entries.map(({ fields }) => fields), [{ n: 1 }, { n: 1 }]);
});

Deno.test("the options read back, and bad ones are refused", () => {
  const options = {
    transform() {},
    throttle: { limit: 1, seconds: 0.5 },
    maxRecordSize: 1024,
    traceIds: true,
  };
  const [given, plain] = [capture(options).logger, new Logger()];
  for (const name in options) assertEquals(given[name], options[name]);
  assertEquals(Object.keys(options).map((name) => plain[name]), [
    undefined,
    undefined,
    Infinity,
    false,
  ]);
  for (
    const [name, value] of [
      ["transform", 1],
      ["throttle", 5],
      ["throttle", null],
      ["throttle", { limit: 1 }],
      ["throttle", { limit: 1, seconds: 0 }],
      ["throttle", { limit: 1, seconds: 1, burst: 2 }],
      ["maxRecordSize", 1023],
      ["traceIds", "yes"],
    ]
  ) {
    assertThrows(
      () => new Logger({ [name]: value }),
      TypeError,
      `Invalid ${name}`,
    );
  }
});
