// What has to hold on macOS and Windows too, so nothing here needs a shell.
import { assert, assertEquals } from "@std/assert";
import { SimpleFormatter } from "../../mod.ts";
import { unpacked } from "../logger/files/archives.js";
import {
  capture,
  DENO,
  folderTest,
  lines,
  NOW,
  run,
  runScript,
  script,
} from "../helpers.js";

const formatter = new SimpleFormatter("%<message>s");

folderTest(
  "stdout gets every record whole and in order, also when buffered and at exit",
  async (folder) => {
    const { stdout, stderr } = await runScript(
      folder,
      `const log = getLogger();
    log.info("é日🟢".repeat(50_000));
    configure({ buffer: true });
    for (let n = 0; n < 1000; n++) log.info(n);
    Deno.exit();`,
      [],
    );
    assertEquals([
      lines(stdout).map((line) => JSON.parse(line).message),
      stderr,
    ], [["é日🟢".repeat(50_000), ...Array(1000).keys()], ""]);
  },
);

folderTest("a file rotates by size", async (folder) => {
  const { logger, errors } = capture({
    io: `${folder}/app.log`,
    formatter,
    age: 3,
    size: 1,
  });
  for (const message of "abcd") logger.info(message);
  await logger.close();
  assertEquals([unpacked(folder), errors], [{
    "app.log": ["d"],
    "app.log.0": ["c"],
    "app.log.1": ["b"],
  }, []]);
});

folderTest(
  "daily archives are compressed, and the oldest deleted",
  async (folder) => {
    let now = NOW;
    const { logger, errors } = capture({
      io: `${folder}/app.log`,
      formatter,
      age: "daily",
      keep: { files: 2 },
      compress: true,
      clock: () => now,
    });
    for (const message of "abcde") {
      logger.info(message);
      now += 86_400_000;
    }
    await logger.close();
    const found = Object.entries(unpacked(folder)).sort().map((
      [name, kept],
    ) => [name.replace(/[\d-]{10}/, "DAY"), ...kept]);
    assertEquals([found, errors], [[["app.log", "e"], ["app.log.DAY.gz", "c"], [
      "app.log.DAY",
      "d",
    ]], []]);
  },
);

folderTest(
  "two processes share a rotating file, and lose nothing",
  async (cwd) => {
    const path = script(
      cwd,
      `configure({ io: "log/app.log", age: 1000, size: 4000, formatter: new SimpleFormatter("%<message>s") });
    for (let n = 0; n < 2000; n++) {
      getLogger().info(Deno.args[0] + n);
      if (n % 50 === 0) await new Promise((resolve) => setTimeout(resolve));
    }`,
    );
    const results = await Promise.all(
      ["a", "b"].map((who) => run(DENO, ["run", "-A", path, who], { cwd })),
    );
    const files = Object.values(unpacked(`${cwd}/log`));
    assertEquals([
      results.map(({ stderr }) => stderr),
      files.flat().length,
      new Set(files.flat()).size,
    ], [["", ""], 4000, 4000]);
    assert(files.length > 2);
  },
);
