import {
  assertEquals,
  assertMatch,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { once } from "node:events";
import { createServer } from "node:http";
import { format } from "node:util";
import Fastify from "npm:fastify@5.12.10";
import pino from "npm:pino@10.4.0";
import pinoHttp from "npm:pino-http@11.0.0";
import { member, Wholeable } from "../../mod.ts";
import { asConsole, asPino, captureConsole } from "../../src/adapters/mod.ts";
import { contents, folderTest, lines, runScript, shared } from "../helpers.js";

const bare = ({ logger: _id, time: _time, ...rest }) => rest;

class Money {
  toString() {
    return "$5";
  }
}

Deno.test("asConsole makes the message that a console would", () => {
  using out = shared();
  const calls = [
    ["request %s to %s", "/a", "/b"],
    ["%d%% of %i, %f", 50, "7.9", "1.5"],
    ["%s and %s", "one"],
    ["100%%"],
    ["a", 1, true, null, undefined],
    ["%j", { a: [1] }],
    ["%cred", "color: red"],
    ["%x %s", "%s", "b"],
    [7, "%s"],
    ["%s, %s", new Money(), { toString: () => "own" }],
    ["%d %d %d %d %d", new Date(5), true, null, undefined, {
      valueOf: () => 3,
    }],
    ["%i %i %f %f", true, null, new Date(5), { toString: () => "1.5kg" }],
  ];
  for (const args of calls) asConsole(out.log).log(...args);
  assertEquals(
    out.records().map(({ message }) => message),
    calls.map((args) => format(...args)),
  );
});

Deno.test("asConsole keeps objects as fields, masks what it interpolates, and calls nothing", () => {
  using out = shared({ level: "debug", filters: ["pin"] });
  const console = asConsole(out.log);
  console.trace("%o", { pin: 1 }, { user: 7 }, function unused() {
    throw new Error("Called");
  });
  console.assert(true, "fine");
  console.assert(false, "n is %d", 3);
  console.count();
  console.count();
  console.table([{ password: "x" }]);
  const [{ stack, ...traced }, ...others] = out.records().map(bare);
  assertMatch(stack, /^ +at .*adapters_test\.js:\d+/);
  assertEquals([traced, ...others], [
    {
      level: "DEBUG",
      message: '{"pin":"[FILTERED]"} [Function: unused]',
      user: 7,
    },
    { level: "ERROR", message: "Assertion failed: n is 3" },
    { level: "INFO", message: "default: 1" },
    { level: "INFO", message: "default: 2" },
    { level: "INFO", message: [{ password: "[FILTERED]" }] },
  ]);
  console.time("t");
  console.timeEnd("t");
  console.error("Failed:", new Error("Boom"));
  const [timed, failed] = out.records();
  assertMatch(timed.message, /^t: [\d.]+ms$/);
  assertEquals([failed.message, failed.error.message, out.errors], [
    "Failed:",
    "Boom",
    [],
  ]);
  assertThrows(() => asConsole(console), TypeError, "a Logger");
});

Deno.test("a console's text with no letter or digit gives way to the error's message", () => {
  using out = shared();
  const error = new Error("Refused: password=s3cr3t");
  const own = "Refused: password=[FILTERED]";
  const calls = [
    [["⨯", error], own],
    [["\x1b[31m\x1b[1m⨯\x1b[22m\x1b[39m", error], own],
    [["%c%s", "color: red", "❌", error], own],
    [["", "->", { order: 7 }, error], own],
    [[error, "!"], own],
    [["失敗", error], "失敗"],
    [["#", 7, error], "# 7"],
    [["%j", {}, error], "{}"],
    [["⨯", { order: 7 }], "⨯"],
  ];
  for (const [args] of calls) asConsole(out.log).error(...args);
  assertEquals(
    out.records().map(({ message, error }) => [message, error?.message]),
    calls.map(([args, message]) => [
      message,
      args.includes(error) ? own : undefined,
    ]),
  );
});

Deno.test("%s masks what a toString gives, and leaves to the mask what it can do better", () => {
  using out = shared({ filters: ["pin"] });
  class Card extends Wholeable({ pin: member.of(Number) }) {}
  class Price extends Wholeable({ cents: member.of(Number) }) {
    toString() {
      return `${this.cents}c`;
    }
  }
  class Key extends Wholeable({ text: member.of(String).secret() }) {
    toString() {
      return this.text;
    }
  }
  const values = [
    { toString: () => "password=tiger" },
    { [Symbol.toPrimitive]: () => "primitive" },
    { n: 1, toString: () => JSON.parse("{") },
    new URL("http://localhost/?pin=1"),
    new Card({ pin: 1 }),
    new Price({ cents: 5 }),
    new Key({ text: "tiger" }),
  ];
  for (const value of values) asConsole(out.log).log("%s", value);
  assertEquals(out.records().map(({ message }) => message), [
    "password=[FILTERED]",
    "primitive",
    '{"n":1,"toString":"[Function: toString]"}',
    "http://localhost/?pin=[FILTERED]",
    '{"pin":"[FILTERED]"}',
    "5c",
    '{"text":"[FILTERED]"}',
  ]);
});

/** Makes the same calls on our logger and on pino's, and compares the records. */
function assertLikePino(use) {
  using out = shared();
  const theirs = [];
  use(asPino(out.log));
  use(
    pino({ base: null, timestamp: false }, {
      write: (line) => theirs.push(JSON.parse(line)),
    }),
  );
  assertEquals(
    out.records().map(bare).map(({ level: _, ...rest }) => rest),
    theirs.map(({ level: _, msg, ...rest }) => ({ message: msg, ...rest })),
  );
}

Deno.test("asPino hides what pino's redact does, and changes no original", () => {
  class User {
    ssn = "1";
    name = "Ann";
  }
  const fields = () => ({
    ssn: "2",
    user: new User(),
    cards: [{ pin: 3, kind: "debit" }],
    headers: { "x-id": "4", host: "a" },
    wrapped: { toJSON: () => ({ kept: 5 }) },
    deep: { down: { ssn: "kept" } },
  });
  const paths = ["ssn", "*.ssn", "cards[*].pin", 'headers["x-id"]', "no.such"];
  const censor = (value, path) => `${path.at(-1)} of ${String(value).length}`;
  for (
    const redact of [paths, { paths, censor: "***" }, { paths, censor }, {
      paths,
      remove: true,
    }]
  ) {
    assertLikePino((root) => {
      const log = root.child({}, { redact });
      const given = fields();
      log.info(given, "call");
      log.child(given).info("child");
      log.info("format %j", { ssn: "6", n: 7 });
      log.child({}, { redact: ["n"] }).info({ ssn: "8", n: 9 }, "replaced");
      log.setBindings({ ssn: "10" });
      log.info("bound");
      assertEquals(JSON.stringify(given), JSON.stringify(fields()));
    });
  }
});

Deno.test("asPino follows pino's formatters, message options, numbers and setBindings", () => {
  assertLikePino((root) => {
    const drop = ({ ssn: _, ...rest }) => ({ ...rest, seen: true });
    root.child({}, { formatters: { log: drop } }).child({}).info({
      ssn: 1,
      n: 2,
    }, "log");
    root.child({ ssn: 1, n: 2 }, { formatters: { bindings: drop } }).info(
      "bindings",
    );
    root.child({}, { redact: ["msg"] }).info("hidden %s", "too");
    root.child({}, { serializers: { msg: (text) => text.toUpperCase() } }).info(
      "a %s",
      "b",
    );
    root.info("%s %d %d %i %f", new Money(), new Date(5), true, -1.5, false);

    const log = root.child({ a: 1 });
    const earlier = log.child({});
    log.setBindings({ b: 2 });
    earlier.info("earlier");
    log.child({ c: 3 }).info("later");
    log.level = 40;
    log.info("hidden");
    log.warn(
      { name: log.level, number: log.levelVal, bound: log.bindings() },
      "set",
    );
    root.child({}, { level: 20 }).debug("low");
  });
});

Deno.test("asPino hides data wherever it would reach our record, also when a step fails", () => {
  using out = shared();
  const root = asPino(out.log);
  const error = Object.assign(new Error("Boom"), { ssn: "s3cr3t" });
  const log = root.child({}, { redact: ["ssn", "*.ssn"] });
  log.error(error);
  log.error("unused", { ssn: "s3cr3t" }, error);
  log.info({ err: error, map: new Map([["ssn", "s3cr3t"]]) }, "nested");
  root.child({}, { serializers: { err: ({ name }) => ({ name }) } }).error(
    error,
  );
  const fail = () => JSON.parse("{");
  root.child({}, { redact: { paths: ["ssn"], censor: fail } }).info({
    ssn: "s3cr3t",
  }, "censor");
  root.child({}, { formatters: { log: fail } }).info(
    { ssn: "s3cr3t" },
    "format",
  );
  const records = out.records();
  assertEquals(JSON.stringify(records).includes("s3cr3t"), false);
  assertEquals(
    records.map(({ message, error, err }) => [message, (error ?? err)?.name]),
    [
      ["Boom", "Error"],
      ["unused", "Error"],
      ["nested", "Error"],
      ["Boom", "Error"],
      ["censor", undefined],
      ["format", undefined],
    ],
  );

  assertThrows(
    () => root.child({}, { redact: "ssn" }),
    TypeError,
    'redact: "ssn"',
  );
  assertThrows(
    () => root.child({}, { redact: ["a..b"] }),
    TypeError,
    'path: "a..b"',
  );
  root.child({}, { hooks: { streamWrite: String }, enabled: false });
  assertEquals(
    out.records().map((
      { level, message },
    ) => [level, /"(\w+)"/.exec(message)[1]]),
    [["WARN", "hooks"], ["WARN", "enabled"]],
  );
});

Deno.test("pino-http takes asPino, with its redact and customProps", async () => {
  using out = shared();
  const logged = pinoHttp({
    logger: asPino(out.log),
    redact: ['req.headers["x-ssn"]'],
    customProps: (_, response) => ({ sent: response.statusCode }),
  });
  const server = createServer((request, response) => {
    logged(request, response);
    request.log.info("Found");
    response.writeHead(201).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  await (await fetch(`http://127.0.0.1:${server.address().port}`, {
    headers: { "x-ssn": "1", connection: "close" },
  })).text();
  await once(server.close(), "close");
  assertEquals(
    out.records().map((
      { message, req, sent },
    ) => [message, req.headers["x-ssn"], sent]),
    [["Found", "[Redacted]", 200], ["request completed", "[Redacted]", 201]],
  );
});

Deno.test("asPino writes the messages and fields that pino does", () => {
  assertLikePino((log) => {
    log.info("a %s %d %j", "b", 2, { c: 1 });
    log.info({ user: 7 }, "100%% %s", "sure");
    log.info({ msg: "inside", n: 1 });
    log.info(undefined, "after %s", "nothing");
    log.debug("hidden");
    log.silent("hidden");
    const child = log.child({ n: 2 }, {
      level: "trace",
      msgPrefix: "> ",
      serializers: { n: (n) => n * 2 },
    });
    child.trace({ m: 1 }, "low");
    child.child({}, { serializers: { m: String } }).warn({ m: 1 }, "deep");
    child.level = "silent";
    child.fatal("hidden");
    assertEquals([
      child.level,
      child.bindings(),
      log.isLevelEnabled("debug"),
      log.levels.values.warn,
    ], ["silent", { n: 4 }, false, 40]);
  });
});

Deno.test("asPino loses no value, and survives a serializer that throws", () => {
  using out = shared();
  const log = asPino(out.log).child({}, {
    serializers: { bad: () => JSON.parse("{") },
  });
  log.error({ err: new Error("Boom"), bad: 1 });
  log.info("unused", 1, { password: "x" });
  const [failed, extra] = out.records();
  assertEquals([failed.message, failed.err.name, failed.bad], [
    "Boom",
    "Error",
    "[Unreadable]",
  ]);
  assertEquals(bare(extra), {
    level: "INFO",
    message: "unused",
    value: 1,
    password: "[FILTERED]",
  });
});

Deno.test("Fastify takes asPino, with its serializers and its routes' levels", async () => {
  using out = shared();
  const app = Fastify({ loggerInstance: asPino(out.log) });
  app.get("/quiet", { logLevel: "warn" }, () => "");
  app.get("/user", {
    logLevel: "debug",
    logSerializers: { user: ({ id }) => id },
  }, (request) => {
    request.log.setBindings({ shop: 1 });
    request.log.debug({ user: { id: 7 } }, "Found");
    throw new Error("Boom");
  });
  await app.inject("/quiet");
  await app.inject("/user?token=s3cr3t");
  await app.close();
  const [incoming, found, failed, completed, ...more] = out.records();
  assertEquals(
    [
      incoming.req.url,
      incoming.req.remoteAddress,
      found.user,
      found.reqId,
      completed.shop,
      failed.err.message,
      completed.res,
      more,
    ],
    ["/user?token=[FILTERED]", "127.0.0.1", 7, incoming.reqId, 1, "Boom", {
      statusCode: 500,
    }, []],
  );
});

const IMPORT =
  'import { captureConsole, captureErrors } from "@tincture/tincture/adapters";';

folderTest(
  "captureConsole sends the console to a logger, which still reaches the real one",
  async (folder) => {
    for (
      const io of [
        "undefined",
        "console",
        "{ write: (text) => console.log(text.trim()) }",
      ]
    ) {
      const { stdout, stderr } = await runScript(
        folder,
        `${IMPORT} configure({ io: ${io}, caller: true });
      const { log } = console;
      const [outer, inner] = [captureConsole(getLogger("a")), captureConsole(getLogger("b"))];
      console.log("n=%d", 1);
      inner[Symbol.dispose]();
      console.info("two");
      outer.dispose();
      console.log(JSON.stringify({ message: console.log === log }));`,
        [],
      );
      const found = lines(stdout).map((line) => JSON.parse(line)).map((
        { logger, message, caller },
      ) => [logger, message, caller?.split("/").pop()]);
      assertEquals([found, stderr], [[["b", "n=1", "app.js:5"], [
        "a",
        "two",
        "app.js:7",
      ], [undefined, true, undefined]], ""]);
    }
  },
);

folderTest(
  "captureErrors logs what ends the process, which then ends as it would have",
  async (folder) => {
    const endings = {
      'throw new Error("Boom")': "Error: Boom",
      'setTimeout(() => { throw new TypeError("Boom"); })':
        "Uncaught TypeError: Boom",
      'Promise.reject({ password: "Boom" })':
        'Unhandled rejection: {"password":"[FILTERED]"}',
      'capture.dispose(); throw new Error("Boom")': undefined,
    };
    for (const [ending, message] of Object.entries(endings)) {
      const { code, stderr } = await runScript(
        folder,
        `${IMPORT} configure({ io: "a.log", buffer: true }); const capture = captureErrors(getLogger()); ${ending}`,
      );
      const records = contents(folder)["a.log"].map((line) => JSON.parse(line));
      assertEquals([code, records.map(({ level }) => level)], [
        1,
        message ? ["FATAL"] : [],
      ]);
      if (message) assertStringIncludes(records[0].message, message);
      assertStringIncludes(stderr, "Boom");
      Deno.removeSync(`${folder}/a.log`);
    }
  },
);

Deno.test("a method that was saved from a replaced capture still logs", () => {
  using out = shared();
  captureConsole(out.log);
  const { warn } = console;
  using _ = captureConsole(out.log);
  warn("token=abcdef123");
  assertEquals(out.records().map(({ message }) => message), [
    "token=[FILTERED]",
  ]);
});
