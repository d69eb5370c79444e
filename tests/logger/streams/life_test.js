import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { Writable } from "node:stream";
import { configure, getLogger, SimpleFormatter } from "../../../mod.ts";
import { captureConsole, datadog, ecs } from "../../../src/adapters/mod.ts";
import {
  capture,
  folderTest,
  lines,
  pause,
  runScript,
  shared,
} from "../../helpers.js";

const formatter = new SimpleFormatter("%<message>s");
const decode = (bytes) => new TextDecoder().decode(bytes);

const ASYNCHRONOUS = {
  "an async write": (write) => ({ write }),
  "a WritableStream": (write) =>
    new WritableStream({ write: (bytes) => write(decode(bytes)) }),
  "a Node writable": (write) =>
    new Writable({
      write: (chunk, _, done) => write(String(chunk)).then(done),
    }),
};

/** Waits until a list has stopped growing for longer than a buffer's timer. */
async function untilQuiet(written) {
  let seen;
  while (seen !== written.length) {
    seen = written.length;
    assert(seen < 300, "It does not stop");
    await pause(120);
  }
}

for (const [kind, make] of Object.entries(ASYNCHRONOUS)) {
  Deno.test(`flush waits for the earlier records of ${kind}, and for no later one`, async () => {
    const gates = { a: Promise.withResolvers(), b: Promise.withResolvers() };
    const written = [];
    const io = make(async (text) => {
      await gates[text[0]].promise;
      written.push(text[0]);
    });
    const { logger } = capture({ io, formatter });
    logger.info("a");
    const first = logger.flush();
    logger.info("b");
    const second = logger.flush();
    gates.a.resolve();
    await first;
    assertEquals(written, ["a"]);
    gates.b.resolve();
    await second;
    assertEquals(written, ["a", "b"]);
  });
}

Deno.test("flush waits for an earlier write that a later one has overtaken", async () => {
  const gate = Promise.withResolvers();
  const io = { write: (text) => text === "a\n" ? gate.promise : pause(0) };
  const { logger } = capture({ io, formatter });
  logger.info("a");
  logger.flush();
  logger.info("b");
  const flushed = logger.flush().then(() => "flushed");
  assertEquals(await Promise.race([flushed, pause(10)]), undefined);
  gate.resolve();
  await flushed;
});

Deno.test("a buffered stream that logs as it writes is stopped, also after an await", async () => {
  const kinds = {
    sync: (write) => ({ write: (text) => void write(text, false) }),
    ...ASYNCHRONOUS,
    "after its callback": (write) =>
      new Writable({
        write: (chunk, _, done) =>
          setTimeout(() => (done(), write(String(chunk), false))),
      }),
  };
  await Promise.all(
    Object.entries(kinds).map(async ([kind, make]) => {
      const written = [];
      const io = make(async (text, waits = true) => {
        if (waits) await pause(1);
        written.push(text);
        logger.info("Sent");
      });
      const { logger, errors } = capture({
        io,
        formatter,
        buffer: true,
        clock: undefined,
      });
      logger.info("a");
      logger.info("b");
      while (errors.length === 0) await pause(10);
      await untilQuiet(written);
      const echoes = Array(kind === "sync" ? 1 : 2).fill("Sent\n");
      assertEquals([written, errors.length], [["a\nb\n", ...echoes], 1], kind);
      assertStringIncludes(errors[0].message, "logs whenever");
    }),
  );
});

Deno.test("two buffered streams that log to each other are stopped", async () => {
  await Promise.all([false, true].map(async (waits) => {
    const written = [];
    const io = () => ({
      async write(text) {
        if (waits) await pause(1);
        written.push(text);
        logger.info("Sent");
      },
    });
    const { logger, errors } = capture({ io: io(), formatter, buffer: true });
    logger.addStream({ io: io() }).info("a");
    while (errors.length === 0) await pause(10);
    await untilQuiet(written);
    assertEquals(written.filter((text) => text.includes("a")).length, 2);
  }));
});

Deno.test("a record that a chain of loggers passes on is no echo", () => {
  const last = capture({ formatter });
  let { logger } = last;
  for (let i = 0; i < 4; i++) {
    const { info } = logger;
    logger = capture({
      formatter,
      io: { write: (text) => info(text.trim()) },
    }).logger;
  }
  logger.info("a");
  assertEquals([last.take(), last.errors], ["a\n", []]);
});

Deno.test("under captureConsole, a buffer's timer writes to the real console", async () => {
  const { log } = console;
  const { promise, resolve } = Promise.withResolvers();
  console.log = resolve;
  const alive = setInterval(() => {}, 1000);
  try {
    using out = shared({
      formatter,
      buffer: true,
      io: { write: (text) => console.log(text) },
    });
    using _ = captureConsole(out.log);
    console.log("a");
    console.log("b");
    assertEquals([await promise, out.errors], ["a\nb\n", []]);
  } finally {
    console.log = log;
    clearInterval(alive);
  }
});

Deno.test("records keep their order when configure is given the same slow stream", async () => {
  let text = "";
  const io = new WritableStream({
    write: (bytes) => pause(1).then(() => text += decode(bytes)),
  });
  for (const messages of ["1234", "56"]) {
    configure({ io, formatter });
    for (const message of messages) getLogger().info(message);
  }
  await getLogger().flush();
  configure();
  assertEquals(lines(text), [..."123456"]);
});

Deno.test("an error keeps its class through any transform, and through a cut", () => {
  class PaymentError extends Error {}
  const changes = [
    { transform() {} },
    { transform: structuredClone },
    {
      transform: (entry) => ({
        ...entry,
        fields: JSON.parse(JSON.stringify(entry.fields)),
      }),
    },
    {
      transform: (entry) => ({
        ...entry,
        fields: { err: { ...entry.fields.error, stack: "" } },
      }),
    },
    { maxRecordSize: 1024 },
  ];
  for (const options of changes) {
    using out = shared({
      ...options,
      streams: [{ formatter: ecs() }, { formatter: datadog() }],
    });
    out.log.error("Failed", new PaymentError("x".repeat(5000)));
    const [elastic, dog] = out.records();
    assertEquals([elastic.error.type, dog.error.kind], [
      "PaymentError",
      "PaymentError",
    ]);
  }
});

Deno.test("a write that flushes, with its echo throttled, ends", () => {
  let writes = 0;
  const io = {
    write: () => (writes++, logger.info("Sent"), void logger.flush()),
  };
  const { logger } = capture({
    io,
    buffer: true,
    throttle: { limit: 0, seconds: 0.01 },
  });
  logger.fatal("a");
  logger.close();
  assertEquals(writes, 3);
});

Deno.test("an asynchronous write that logs and flushes, with its echo throttled, ends", async () => {
  const written = [];
  const io = {
    async write(text) {
      written.push(text);
      await pause(1);
      logger.info("Sent");
      logger.flush();
    },
  };
  const { logger, errors } = capture({
    io,
    throttle: { limit: 0, seconds: 60 },
  });
  logger.fatal("a");
  await untilQuiet(written);
  assertEquals([written.length, errors.length], [3, 1]);
});

Deno.test("a write that logs and flushes is not entered again", () => {
  const written = [];
  const io = {
    write(text) {
      if (text === "a\n") logger.info("Sent");
      logger.flush();
      written.push(text);
    },
  };
  const { logger } = capture({ io, formatter });
  logger.info("a");
  assertEquals(written, ["a\n", "Sent\n"]);
});

Deno.test("a close from inside a write still writes the counts first", async () => {
  let [text, closed] = [""];
  const io = {
    write(line) {
      text += line;
      if (line === "b\n") closed = logger.close();
    },
  };
  const { logger } = capture({
    io,
    formatter,
    throttle: { limit: 1, seconds: 60 },
  });
  for (const message of "aab") logger.info(message);
  await closed;
  assertEquals(lines(text), ["a", "b", "[1 suppressed] a"]);
});

Deno.test("a producer that waits for drain is not taken for a loop", async () => {
  let [count, sent] = [0, 0];
  const io = new Writable({
    highWaterMark: 1000,
    write: (_chunk, _encoding, done) => (count++, queueMicrotask(done)),
  });
  const { logger, errors } = capture({ io, formatter });
  await new Promise(function pump(resolve) {
    while (sent < 5000) {
      logger.info(sent++);
      if (io.writableNeedDrain) return io.once("drain", () => pump(resolve));
    }
    resolve();
  });
  await logger.flush();
  assertEquals([count, errors], [5000, []]);
});

Deno.test("a program that shares a connection with its stream is not taken for a loop", async () => {
  // Each callback runs in the async context of the first.
  const queue = [];
  const next = () =>
    queueMicrotask(() => (queue[0](), queue.shift(), queue.length && next()));
  const query = (callback) => queue.push(callback) === 1 && next();
  let count = 0;
  const write = () => count++ === 0 ? Promise.resolve() : new Promise(query);
  const { logger, errors } = capture({ io: { write } });
  logger.info("Starting");
  logger.info("Started");
  for (let i = 0; i < 300; i++) query(() => logger.info("Saved"));
  await pause(0);
  await logger.flush();
  assertEquals([count, errors], [302, []]);
});

Deno.test("onError may log and flush while a stream is stalled", async () => {
  const gate = Promise.withResolvers();
  let dropped = 0;
  const { logger } = capture({
    formatter,
    io: { write: () => gate.promise },
    onError(error) {
      dropped += error.dropped ?? 0;
      if (dropped < 100) logger.error("Stalled");
      logger.flush();
    },
  });
  for (let i = 0; i < 20; i++) logger.info("x".repeat(2 ** 20));
  const flushed = logger.flush();
  gate.resolve();
  await flushed;
  assert(dropped >= 4 && dropped < 10, String(dropped));
});

folderTest(
  "on Deno, a rejection that is handled is throttled, and is no exit",
  async (folder) => {
    const { stdout, stderr } = await runScript(
      folder,
      `const io = { write: (text) => new Promise((resolve) => setTimeout(resolve, 5)).then(() => console.log(text.trim())) };
    const logger = new Logger({ io, formatter: "simple", throttle: { limit: 1, seconds: 60 } });
    await new Promise((resolve) => setTimeout(resolve));
    addEventListener("unhandledrejection", (event) => (event.preventDefault(), logger.error("a")));
    logger.info("Started");
    for (let i = 0; i < 5; i++) Promise.reject(i);`,
    );
    assertEquals([lines(stdout), stderr], [[
      "[app] Started",
      "[app] a",
      "[app] a",
      "[app] [3 suppressed] a",
    ], ""]);
  },
);

const SLOW =
  `const io = { write: (text) => new Promise((resolve) => setTimeout(resolve, 5)).then(() => console.log(text.trim())) };
  const logger = new Logger({ io, buffer: true, formatter: new SimpleFormatter("%<message>s") });
  for (const message of "abc") logger.info(message);`;
const LOST = /^Logging failed: (\d+) records? may be lost/gm;

const ENDINGS = {
  "a program that simply ends waits for its asynchronous stream": [
    "",
    "abc",
    [],
  ],
  "what a later beforeunload listener logs is waited for": [
    'addEventListener("beforeunload", () => logger.info("d"), { once: true })',
    "abcd",
    [],
  ],
  "a listener that logs whenever the program is idle does not keep it alive": [
    'addEventListener("beforeunload", () => logger.info("d"))',
    "abcdddd",
    [1],
  ],
  "an exit reports what it cannot wait for, also from a later listener": [
    'addEventListener("unload", () => logger.info("d")); Deno.exit()',
    "",
    [3, 1],
  ],
  "a crash reports what it cannot wait for": [
    "setTimeout(() => { throw 1; })",
    "",
    [3],
  ],
  "an error or rejection that is handled loses and reports nothing": [
    `addEventListener("error", (event) => event.preventDefault());
    process.on("unhandledRejection", () => {});
    setTimeout(() => { Promise.reject(1); throw 1; })`,
    "abc",
    [],
  ],
  "a write that never ends is reported": [
    "io.write = () => new Promise(() => {})",
    "",
    [3],
  ],
};

for (const [name, [ending, written, lost]] of Object.entries(ENDINGS)) {
  folderTest(name, async (folder) => {
    const { stdout, stderr } = await runScript(folder, SLOW + ending);
    assertEquals(
      [
        lines(stdout).join(""),
        Array.from(stderr.matchAll(LOST), ([, n]) => +n),
      ],
      [written, lost],
    );
  });
}

folderTest(
  "a handler that logs and throws again loses no buffer or count",
  async (folder) => {
    for (
      const [event, failure] of [["unhandledRejection", "Promise.reject(1)"], [
        "uncaughtException",
        "throw 1",
      ]]
    ) {
      const { code, stdout } = await runScript(
        folder,
        `const logger = new Logger({ buffer: true, formatter: "simple", throttle: { limit: 1, seconds: 60 } });
      process.on("${event}", (error) => { logger.info("b"); throw error; });
      setTimeout(() => { logger.info("a"); logger.info("a"); ${failure}; });`,
      );
      assertEquals([code, lines(stdout)], [1, [
        "[app] a",
        "[app] [1 suppressed] a",
        "[app] b",
      ]]);
    }
  },
);
