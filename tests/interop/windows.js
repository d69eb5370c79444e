// Node and Deno for Windows, under Wine. `deno task test:windows` runs it; CI does not.
// Each test has one process that writes, as Wine's appends, unlike Windows's,
// overwrite each other.
import { assert, assertEquals } from "@std/assert";
import { existsSync } from "@std/fs";
import { unpacked } from "../logger/files/archives.js";
import { folderTest, install, lines, pack, pause } from "../helpers.js";
import { RUNTIMES, stopWine, wine } from "./wine.js";

const READER = "node_modules/@tincture/tincture/src/cli/main.js";
const PATIENCE_MS = 60_000;

const numbers = (count) => Array.from({ length: count }, (_, i) => `${i}`);
const byNumber = (a, b) => a - b;

/** A test for each runtime, in a project that has the package. */
function windowsTest(name, action) {
  for (const [runtime, command] of Object.entries(RUNTIMES)) {
    folderTest(`on ${runtime} for Windows, ${name}`, async (cwd) => {
      await install(cwd, await pack(cwd));
      const read = (file) =>
        existsSync(`${cwd}/${file}`)
          ? Deno.readTextFileSync(`${cwd}/${file}`)
          : "";
      const start = (who, ...args) => wine(cwd, who, [...command, ...args]);
      /** Runs a program that has to succeed in silence on stderr, and gives its stdout. */
      const runApp = async (code) => {
        Deno.writeTextFileSync(
          `${cwd}/app.js`,
          `import { Logger, SimpleFormatter } from "@tincture/tincture";
          const formatter = new SimpleFormatter("%<message>s");
          const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
          ${code}`,
        );
        const { code: status } = await start("app", "app.js");
        assertEquals([status, read("app.err")], [0, ""]);
        return read("app.out");
      };
      try {
        await action({ cwd, read, start, runApp });
      } finally {
        await stopWine();
      }
    });
  }
}

async function until(isDone) {
  const deadline = Date.now() + PATIENCE_MS;
  while (!isDone() && Date.now() < deadline) await pause(50);
}

windowsTest(
  "two loggers share, rotate and compress one file",
  async ({ cwd, runApp }) => {
    const shown = await runApp(`new Logger().info(process.platform);
    const loggers = [1, 2].map(() => new Logger({ io: "log\\\\app.log", age: 999, size: 2000, compress: true, formatter }));
    for (let i = 0; i < 4000; i++) {
      loggers[i % 2].info(i);
      if (i % 50 === 0) await pause(1);
    }
    await Promise.all(loggers.map((logger) => logger.close()));`);
    assertEquals(shown, "🟢 [app] win32\n");
    const files = unpacked(`${cwd}/log`);
    assertEquals(Object.values(files).flat().sort(byNumber), numbers(4000));
    assert("app.log.1.gz" in files);
  },
);

windowsTest(
  "a daily file is compressed and expires",
  async ({ cwd, runApp }) => {
    await runApp(`let day;
    const clock = () => new Date(2024, 5, day, 12).getTime();
    day = 10;
    const logger = new Logger({ io: "log/app.log", age: "daily", keep: { files: 2 }, compress: true, clock, formatter });
    for (; day < 15; day++) logger.info(day);
    await logger.close();`);
    assertEquals(unpacked(`${cwd}/log`), {
      "app.log": ["14"],
      "app.log.2024-06-13": ["13"],
      "app.log.2024-06-12.gz": ["12"],
    });
  },
);

windowsTest(
  "-F shows each line once, and the archives that it has open are packed once",
  async ({ cwd, read, start, runApp }) => {
    const following = start("reader", READER, "-F", "log/app.log");
    await until(() => read("reader.err") !== "");
    const waiting = read("reader.err");
    await runApp(
      `const logger = new Logger({ io: "log/app.log", age: 999, size: 100, compress: true, formatter });
      for (let i = 0; i < 1000; i++) {
        logger.info(i);
        if (i % 5 === 0) await pause(15);
      }
      await logger.close();`,
    );
    await until(() => read("reader.out").endsWith("999\n"));
    const files = unpacked(`${cwd}/log`, /^app/);
    await stopWine();
    await following;
    assertEquals([read("reader.err"), lines(read("reader.out"))], [
      waiting,
      numbers(1000),
    ]);
    assertEquals(Object.values(files).flat().sort(byNumber), numbers(1000));
  },
);
