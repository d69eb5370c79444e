import {
  assertEquals,
  assertMatch,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { format } from "node:util";
import Fastify from "npm:fastify@5.12.10";
import pino from "npm:pino@10.4.0";
import { asConsole, asPino } from "../../src/adapters/mod.ts";
import { contents, folderTest, lines, runScript, shared } from "../helpers.js";

const bare = ({ logger: _id, time: _time, ...rest }) => rest;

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
  assertEquals(out.records().map(bare), [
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

Deno.test("asPino writes the messages and fields that pino does", () => {
  using out = shared();
  const theirs = [];
  const original = pino({ base: null, timestamp: false, messageKey: "msg" }, {
    write: (line) => theirs.push(JSON.parse(line)),
  });
  for (const log of [asPino(out.log), original]) {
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
  }
  assertEquals(
    out.records().map(bare).map(({ level: _, ...rest }) => rest),
    theirs.map(({ level: _, msg, ...rest }) => ({ message: msg, ...rest })),
  );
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
      failed.err.message,
      completed.res,
      more,
    ],
    ["/user?token=[FILTERED]", "127.0.0.1", 7, incoming.reqId, "Boom", {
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
