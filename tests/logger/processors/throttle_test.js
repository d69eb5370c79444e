import { assert, assertEquals, assertThrows } from "@std/assert";
import { configure, LEVELS } from "../../../mod.ts";
import fc from "../../fast_check.js";
import {
  capture,
  folderTest,
  lines,
  NOW,
  runScript,
  SEED,
  shared,
  SLOW,
} from "../../helpers.js";

const brief = (records) =>
  records.map(({ message, suppressed }) =>
    suppressed ? `${message}+${suppressed}` : message
  ).join(" ");

Deno.test("the first records of a window are written, and then their count", () => {
  let now = NOW;
  using out = shared({
    throttle: { limit: 2, seconds: 10 },
    clock: () => now,
    tags: [{ service: "api" }],
  });
  for (const message of "aaaaab") out.log.error(message, { n: 1 });
  out.log.warn("a");
  for (let i = 0; i < 3; i++) out.log.fatal("f");
  assertEquals(brief(out.records()), "a a b a f f f");
  now += 10_000;
  out.log.info("c");
  out.log.error("a");
  const [summary, ...rest] = out.records();
  assertEquals([summary, brief(rest)], [{
    logger: "shop",
    level: "ERROR",
    time: "2024-06-16T21:09:48.896+00:00",
    message: "a",
    service: "api",
    suppressed: 3,
  }, "c a"]);
});

Deno.test("flush and configure write the count, and flush does not start a new window", () => {
  using out = shared({ throttle: { limit: 1, seconds: 60 } });
  for (const end of [() => out.log.flush(), () => configure()]) {
    for (const message of "aaa") out.log.info(message);
    end();
  }
  assertEquals(brief(out.records()), "a a+2 a+3");
});

Deno.test("a timer writes the count when nothing more is logged", async () => {
  const { promise, resolve } = Promise.withResolvers();
  const io = { emit: ({ fields }) => fields.suppressed && resolve(fields) };
  const { logger } = capture({
    io,
    clock: undefined,
    throttle: { limit: 0, seconds: 0.01 },
  });
  // The throttle's own timer holds nothing open.
  const alive = setInterval(() => {}, 1000);
  logger.info("a");
  assertEquals(await promise, { suppressed: 1 });
  clearInterval(alive);
});

Deno.test("written plus suppressed equals logged, and a held record is never formatted", () => {
  const step = fc.record({
    message: fc.constantFrom("a", "b", 0, undefined, ["x"]),
    id: fc.constantFrom("p", "q"),
    level: fc.constantFrom(...LEVELS),
    wait: fc.constantFrom(0, 0, 0, 0, 300, 999, 1000, -400, -5000),
    flush: fc.nat(15),
  });
  fc.assert(
    fc.property(
      fc.nat(3),
      fc.array(step, { maxLength: 150, size: "max" }),
      fc.boolean(),
      (limit, steps, buffer) => {
        let [now, formatted] = [NOW, 0];
        const formatter = {
          format: (
            { id, level, message, fields },
          ) => (formatted++,
            JSON.stringify([
              `${id} ${level} ${message}`,
              fields.suppressed ?? 1,
            ])),
        };
        const { logger, take, errors } = capture({
          formatter,
          buffer,
          clock: () => now,
          throttle: { limit, seconds: 1 },
        });
        const [logged, told] = [{}, {}];
        for (const { message, id, level, wait, flush } of steps) {
          now += wait;
          logger.child({}, { id }).add(level, message);
          const key = `${id} ${level} ${message}`;
          logged[key] = (logged[key] ?? 0) + 1;
          if (flush === 0) logger.flush();
        }
        logger.close();
        const written = lines(take()).map((line) => JSON.parse(line));
        for (const [key, count] of written) {
          told[key] = (told[key] ?? 0) + count;
        }
        assertEquals([told, formatted, errors], [logged, written.length, []]);
      },
    ),
    { ...SEED, numRuns: 150 },
  );
});

Deno.test("a transform's drops are not counted, and it cannot drop a count", () => {
  const transform = (entry) => entry.fields.keep ? entry : null;
  using out = shared({ transform, throttle: { limit: 1, seconds: 60 } });
  for (const keep of [false, true, true, false, true]) {
    out.log.info("a", { keep });
  }
  out.log.flush();
  assertEquals(brief(out.records()), "a a+2");
});

folderTest(
  "the count is written however the process ends, and no timer holds it open",
  async (folder) => {
    await Promise.all(
      ["", "Deno.exit(0)", "throw new Error()"].map(async (ending, i) => {
        Deno.mkdirSync(`${folder}/${i}`);
        const { stdout } = await runScript(
          `${folder}/${i}`,
          `configure({ buffer: true, throttle: { limit: 1, seconds: 1e9 } });
      for (const message of "aaa") getLogger().info(message);
      ${ending}`,
        );
        assertEquals(
          brief(lines(stdout).map((line) => JSON.parse(line))),
          "a a+2",
        );
      }),
    );
  },
);

folderTest(
  "a million distinct messages do not make its memory grow",
  SLOW,
  async (folder) => {
    const { stdout, stderr } = await runScript(
      folder,
      `let count = 0, n = 0;
    const logger = new Logger({ io: { emit: ({ fields }) => count += fields.suppressed ?? 1 }, throttle: { limit: 1, seconds: 3600 } });
    const used = (records) => {
      for (let i = 0; i < records; i++) logger.info("Job " + n++);
      logger.info("again");
      logger.info("again");
      gc();
      return Deno.memoryUsage().heapUsed;
    };
    const growth = -used(20_000) + used(980_000);
    logger.flush();
    console.log(JSON.stringify([count, growth]));`,
      ["--v8-flags=--expose-gc"],
    );
    const [count, growth] = JSON.parse(stdout);
    assertEquals([count, stderr], [1_000_004, ""]);
    assert(growth < 3e6, `${growth} bytes more`);
  },
);

Deno.test("a count has a transform's changes, and shows in a format with no fields", () => {
  const transform = (entry) => {
    entry.tags = [];
    entry.fields = { service: "api" };
    entry.message += "!";
  };
  const throttle = { limit: 1, seconds: 60 };
  using out = shared({
    throttle,
    streams: [{ transform, tags: [{ ip: 1 }], formatter: "cli" }, {
      formatter: "simple",
    }],
  });
  for (const message of "aaa") out.log.info(message);
  out.log.flush();
  assertEquals(lines(out.take()).slice(2), [
    "a!  service=api suppressed=2",
    "[shop] [2 suppressed] a",
  ]);
});

folderTest(
  "nothing is lost in an exit listener, or to a captured console",
  async (folder) => {
    const { stdout } = await runScript(
      folder,
      `import { captureConsole, consoleSink } from "@tincture/tincture/adapters";
    configure({ io: consoleSink(), throttle: { limit: 1, seconds: 60 } });
    captureConsole(getLogger());
    for (const message of "aaaa") console.info(message);
    addEventListener("unload", () => [..."bb"].forEach((message) => getLogger().info(message)));`,
      ["-A"],
      { NO_COLOR: "1" },
    );
    assertEquals(lines(stdout), ["a", "a { suppressed: 3 }", "b", "b"]);
  },
);

Deno.test("records below the throttle's level all pass", () => {
  using out = shared({ throttle: { limit: 1, seconds: 60, level: "warn" } });
  for (const level of ["info", "warn"]) {
    for (let i = 0; i < 3; i++) out.log[level](level);
  }
  out.log.flush();
  assertEquals(brief(out.records()), "info info info warn warn+2");
  assertThrows(
    () => configure({ throttle: { limit: 1, seconds: 1, level: "loud" } }),
    TypeError,
    '"loud"',
  );
});

Deno.test("errors repeat each other only with one type, code and first frame", () => {
  class PaymentError extends Error {}
  const make = (Class, code, id) =>
    Object.assign(new Class(`Job ${id}\n    at ${id}`), { code });
  const errors = [
    (id) => make(Error, undefined, id),
    (id) => make(TypeError, undefined, id),
    (id) => make(PaymentError, undefined, id),
    (id) => make(Error, "EPIPE", id),
    () => new Error("Elsewhere"),
    () => undefined,
  ];
  // As pino's serializer gives it.
  const serialized = (error) =>
    error && {
      err: {
        type: error.constructor.name,
        message: error.message,
        stack: error.stack,
        code: error.code,
      },
    };
  for (
    const given of [
      (error) => error,
      (err) => ({ err }),
      (error) => ({ job: { failures: [error] } }),
      serialized,
    ]
  ) {
    using out = shared({ throttle: { limit: 1, seconds: 60 } });
    for (const id of [1, 2, 3]) {
      for (const error of errors) out.log.error("Failed", given(error(id)));
    }
    assertEquals(out.records().length, errors.length);
    out.log.flush();
    assertEquals(
      out.records().map(({ suppressed, errorType }) => [suppressed, errorType]),
      ["Error", "TypeError", "PaymentError", "Error", "Error", undefined].map((
        type,
      ) => [2, type]),
    );
  }
});

Deno.test("a format with no fields shows the count, whatever the message says", () => {
  using out = shared({
    formatter: "simple",
    throttle: { limit: 0, seconds: 60 },
  });
  out.log.info("Alert suppressed=1");
  out.log.error("Failed", new TypeError("No"));
  out.log.flush();
  assertEquals(lines(out.take()), [
    "[shop] [1 suppressed] Alert suppressed=1",
    "[shop] [1 suppressed: TypeError] Failed",
  ]);
});
