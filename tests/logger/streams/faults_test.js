import {
  assert,
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import { StringIO } from "../../../mod.ts";
import { asConsole, asPino } from "../../../src/adapters/mod.ts";
import {
  capture,
  folderTest,
  lines,
  pause,
  runScript,
  SLOW,
} from "../../helpers.js";

const boom = new Error("Boom");
const fail = () => {
  throw boom;
};

Deno.test("a failing formatter or stream is reported once, and the others go on", async () => {
  const broken = [
    { formatter: { format: fail } },
    { io: { write: fail } },
    { io: { write: () => Promise.reject(boom) } },
    { io: { writeSync: fail } },
    { io: { emit: fail } },
    { io: { emit: () => Promise.reject(boom) } },
    { io: new WritableStream({ write: fail }) },
  ];
  for (const options of broken) {
    const io = new StringIO();
    const { logger, errors } = capture(options);
    logger.addStream({ io, formatter: "simple" });
    for (const message of "abc") logger.info(message);
    await logger.flush();
    assertEquals([errors, lines(io.string)], [[boom], [
      "[demo] a",
      "[demo] b",
      "[demo] c",
    ]]);
  }
});

Deno.test("a fault that ends and comes back is reported again", () => {
  const { logger, errors } = capture({
    io: { write: (text) => text.includes("bad") && fail() },
  });
  for (const message of ["bad", "bad", "good", "bad"]) logger.info(message);
  assertEquals(errors, [boom, boom]);
});

Deno.test("a failing lazy message, tag or clock costs one report and no record", async () => {
  const { logger, take, errors } = capture({
    formatter: "simple",
    tags: [fail, () => "T"],
    clock: () => NaN,
  });
  for (let i = 0; i < 3; i++) logger.info(() => fail(i));
  assertEquals(lines(take()), Array(3).fill("[demo] [T] [Unreadable]"));
  logger.info(() => Promise.reject(boom));
  await pause(1);
  assertEquals(errors.slice(1), [boom, boom, boom]);
  assertStringIncludes(errors[0].message, "clock reading: NaN");
});

Deno.test("a formatter that gives no string, and a bad level in add, are reported", () => {
  const { logger, take, errors } = capture({ formatter: "simple" });
  logger.addStream({ formatter: { format() {} } });
  logger.add("loud", "a");
  logger.add("loud", "b");
  assertEquals(take(), "[demo] a\n[demo] b\n");
  assertEquals(errors.map(({ message }) => message.split(".")[0]), [
    'Invalid level: "loud"',
    "Invalid formatter result: undefined",
  ]);
});

Deno.test("logging after close is reported once, until reopen", () => {
  const { logger, take, errors } = capture({ formatter: "simple" });
  logger.close();
  logger.close();
  logger.info("a");
  logger.child({}).info("b");
  logger.reopen().info("c");
  assertEquals([take(), errors.length], ["[demo] c\n", 1]);
  assertStringIncludes(errors[0].message, "is closed");
});

Deno.test("a getter or toJSON that logs is heard, and cannot recurse without end", () => {
  const { logger, take, errors } = capture({ formatter: "simple" });
  logger.info("outer", { v: { toJSON: () => logger.info("inner") } });
  assertEquals([take(), errors], ["[demo] inner\n[demo] outer\n", []]);
  const hydra = {};
  for (const key of "abcdefghijklmnop") {
    Object.defineProperty(hydra, key, {
      enumerable: true,
      get: () => logger.info("again", hydra),
    });
  }
  logger.info("first", hydra);
  const written = lines(take());
  assertEquals([written.at(-1), errors.length], ["[demo] first", 1]);
  assert(written.length < 1100);
});

Deno.test("a stream that logs gets its echo once", async () => {
  const kinds = [
    (write) => ({ write }),
    (write) => ({
      writeSync: (
        bytes,
      ) => (write(new TextDecoder().decode(bytes)), bytes.length),
    }),
    (write) =>
      new WritableStream({
        write: (bytes) => write(new TextDecoder().decode(bytes)),
      }),
  ];
  for (const kind of kinds) {
    const written = [];
    const io = kind((text) => {
      if (written.push(text) < 100) logger.info("echo");
    });
    const { logger, errors } = capture({ io, formatter: "simple" });
    logger.info("a");
    await logger.flush();
    assertMatch(written.join(""), /^\[demo\] a\n(\[demo\] echo\n){1,2}$/);
    assertEquals(errors.length, 1);
  }
});

Deno.test("onError may log", () => {
  const { logger, take } = capture({
    formatter: "simple",
    onError: (error) => logger.error(error.message),
  });
  logger.addStream({ io: { write: fail } }).info("a");
  assertEquals(take(), "[demo] a\n[demo] Boom\n");
});

folderTest(
  "a fault goes to stderr by default, and when onError fails too",
  async (folder) => {
    const { code, stdout, stderr } = await runScript(
      folder,
      `const io = { write() { throw new Error("Boom"); } };
    new Logger({ io }).info("a");
    new Logger({ io, onError() { throw new Error("Worse"); } }).info("a");
    new Logger({ io, async onError() { throw new Error("Later"); } }).info("a");`,
      [],
    );
    assertEquals([code, stdout], [0, ""]);
    assertEquals(
      stderr.match(/^\S.*/gm),
      ["Boom", "Boom", "Worse", "Boom", "Later"].map((word) =>
        `[app] Logging failed: Error: ${word}`
      ),
    );
  },
);

folderTest(
  "memory stays flat over a million records, also with new keys in each",
  SLOW,
  async (folder) => {
    const { code, stdout, stderr } = await runScript(
      folder,
      `let count = 0, key = 0;
    const logger = new Logger({ io: { write: () => count++ }, formatter: "json", filters: [/secret/] });
    const growth = (records, log) => {
      const used = (records) => {
        for (let i = 0; i < records; i++) log(i);
        gc();
        return Deno.memoryUsage().heapUsed;
      };
      const before = used(10_000);
      return used(records) - before;
    };
    const usual = growth(900_000, (i) => logger.info("Saved", { user: i }));
    logger.addStream({ formatter: "pretty" });
    const newKeys = growth(100_000, (i) => logger.info("Saved", { ["key" + key++]: i }));
    console.log(JSON.stringify([count, usual < 2e6, newKeys < 2e6]));`,
      ["--v8-flags=--expose-gc"],
    );
    assertEquals([code, stdout], [0, "[1130000,true,true]\n"], stderr);
  },
);

Deno.test("each fault that ends and comes back is reported again", async () => {
  let [logger, errors, failing] = [];
  const echo = () => void (failing && logger.info("echo"));
  const nested = {
    get n() {
      return failing && logger.info(nested);
    },
  };
  const later = async () => {
    await Promise.resolve();
    echo();
  };
  const cases = {
    nesting: [{}, () => logger.info(nested)],
    level: [{}, () => logger.add(failing ? "loud" : "info", "a")],
    write: [{ io: { write: echo } }],
    stream: [{ io: new WritableStream({ write: echo }) }],
    later: [{ io: { write: later } }],
  };
  for (
    const [name, [options, log = () => logger.info("a")]] of Object.entries(
      cases,
    )
  ) {
    ({ logger, errors } = capture(options));
    const counts = [];
    for (failing of [false, true, true, false, true]) {
      log();
      await logger.flush();
      counts.push(errors.length);
    }
    assertEquals(counts, [0, 1, 1, 1, 2], name);
  }
});

Deno.test("a call takes as many arguments as a plain function does", () => {
  const rows = Array.from({ length: 70_000 }, (_, n) => n);
  const { logger, take, errors } = capture({ formatter: "json" });
  for (
    const log of [
      logger.info,
      logger.any,
      logger.add.bind(null, "warn"),
      asPino(logger).info,
    ]
  ) {
    log(...rows);
    assertEquals(JSON.parse(take()).value.length, 69_999);
  }
  asConsole(logger).log(...rows);
  assertEquals([JSON.parse(take()).message, errors], [rows.join(" "), []]);
});
