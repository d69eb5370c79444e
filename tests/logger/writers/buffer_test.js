import { assert, assertEquals } from "@std/assert";
import { SimpleFormatter, StringIO } from "../../../mod.ts";
import {
  capture,
  contents,
  folderTest,
  lines,
  NOW,
  pause,
  runScript,
} from "../../helpers.js";

const formatter = new SimpleFormatter("%<message>s");

Deno.test("a buffer is written on an error, on flush, on close and by its timer", async () => {
  const io = new StringIO();
  const { logger } = capture({ io, formatter, buffer: true });
  const written = async () => {
    while (io.string === "") await pause(5);
  };
  const triggers = [
    [() => logger.error("e"), "a\ne\n"],
    [() => logger.flush(), "a\n"],
    [written, "a\n"],
    [() => logger.close(), "a\n"],
  ];
  for (const [trigger, expected] of triggers) {
    logger.warn("a");
    assertEquals(io.string, "");
    await trigger();
    assertEquals(io.string, expected);
    io.clear();
  }
});

Deno.test("a busy program's buffer is written in time, and in whole records", () => {
  let now = NOW;
  const writes = [];
  const { logger } = capture({
    formatter,
    buffer: true,
    clock: () => now,
    io: { write: (text) => writes.push(text) },
  });
  logger.info("a");
  now += 99;
  logger.info("b");
  assertEquals(writes.splice(0), ["a\nb\n"]);
  for (let i = 0; i < 50_000; i++) logger.info(i);
  logger.close();
  assert(
    writes.length > 1 && writes.length < 100 &&
      writes.every((text) => text.endsWith("\n")),
  );
  assertEquals(
    lines(writes.join("")),
    Array.from({ length: 50_000 }, (_, i) => String(i)),
  );
});

Deno.test("a batch that may go to a pipe is no more than the 4 KB that it takes whole", () => {
  const writes = [];
  const { logger } = capture({
    formatter,
    buffer: true,
    io: { writeSync: (bytes) => (writes.push(bytes.slice()), bytes.length) },
  });
  const all = Array.from({ length: 2000 }, (_, i) => i + "é😀".repeat(i % 9));
  for (const message of all) logger.info(message);
  logger.close();
  const sizes = writes.map(({ length }) => length);
  assert(Math.max(...sizes) <= 4096 && Math.min(...sizes.slice(0, -1)) > 4000);
  assertEquals(
    writes.flatMap((bytes) => lines(new TextDecoder().decode(bytes))),
    all,
  );
});

folderTest(
  "unbuffered, kill -9 straight after a call loses nothing",
  async (folder) => {
    const code =
      'new Logger().addStream({ io: "a.log" }).info("a"); Deno.kill(Deno.pid, "SIGKILL");';
    const { signal, stdout } = await runScript(folder, code);
    assertEquals([signal, stdout, contents(folder)["a.log"]], [
      "SIGKILL",
      "🟢 [app] a\n",
      ["🟢 [app] a"],
    ]);
  },
);

const endings = {
  "the end of the script": ["", 0],
  "Deno.exit": ["Deno.exit(7)", 7],
  "process.exit": ["process.exit(6)", 6],
  "abort": ["logger.abort()", 1],
  "an uncaught error": ['throw new Error("Boom")', 1],
  "an error in a timer": ['setTimeout(() => { throw new Error("Boom"); })', 1],
  "a rejection": ['Promise.reject(new Error("Boom"))', 1],
  "an await that never ends": ["await new Promise(() => {})", 1],
};

for (const [name, [ending, status]] of Object.entries(endings)) {
  folderTest(
    `buffered, ${name} loses nothing and keeps its exit code`,
    async (folder) => {
      const { code, stdout } = await runScript(
        folder,
        `const logger = new Logger({ buffer: true }).addStream({ io: "a.log" }); logger.info("a"); ${ending}`,
      );
      assertEquals([code, stdout, contents(folder)["a.log"]], [
        status,
        "🟢 [app] a\n",
        ["🟢 [app] a"],
      ]);
    },
  );
}

folderTest(
  "buffered, what later exit listeners log is written too",
  async (folder) => {
    for (
      const [event, ending] of [["unload", ""], [
        "error",
        "setTimeout(() => { throw 1; })",
      ], [
        "unhandledrejection",
        "Promise.reject(1)",
      ]]
    ) {
      const code =
        `const logger = new Logger({ buffer: true }); addEventListener("${event}", () => logger.info("bye")); ${ending}`;
      assertEquals(
        (await runScript(folder, code, [])).stdout,
        "🟢 [app] bye\n",
      );
    }
  },
);
