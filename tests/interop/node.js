// What Node and Bun do otherwise than Deno.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { unpacked } from "../logger/files/archives.js";
import { contents, lines, shell, succeed } from "../helpers.js";
import { installTarball, lastingFolder, tool } from "./tools.js";

const root = lastingFolder();
await installTarball(root);

/** Writes a program into a new folder, and gives the folder. */
function program(code) {
  const cwd = Deno.makeTempDirSync({ dir: root });
  Deno.writeTextFileSync(
    `${cwd}/app.js`,
    `import { Logger, SimpleFormatter } from "@tincture/tincture";
    const formatter = new SimpleFormatter("%<message>s");
    ${code}`,
  );
  return cwd;
}

const output = (runtime, code) =>
  succeed(runtime, ["app.js"], { cwd: program(code) });
const RUNTIMES = {
  "Node 20": "node",
  "the newest Node": tool("node"),
  Bun: tool("bun"),
};

for (const [name, runtime] of Object.entries(RUNTIMES)) {
  Deno.test(`on ${name}, lines stay whole and in order beside console.log on a slow pipe`, async () => {
    const cwd = program(`const line = (i) => i + "x".repeat(30_000);
      for (let i = 0; i < 10; i++) console.log(line(i));
      const logger = new Logger({ formatter });
      for (let i = 10; i < 40; i++) (i % 2 ? logger.info : console.log)(line(i));`);
    const { stdout } = await shell(`${runtime} app.js | (sleep 0.5; cat)`, {
      cwd,
    });
    assertEquals(
      lines(stdout).map((line) =>
        line.replace("x".repeat(30_000), "").slice(0, 9)
      ),
      Array.from({ length: 40 }, (_, i) => `${i}`),
    );
  });

  Deno.test(`on ${name}, a replaced process.stdout.write sees the records, and may itself log`, async () => {
    assertEquals(
      await output(
        runtime,
        `const logger = new Logger({ formatter });
      const [{ write }, seen] = [process.stdout, []];
      process.stdout.write = (text) => seen.push(text) > 0;
      logger.info("spied");
      await logger.flush();
      process.stdout.write = (text) => logger.info(text.trim());
      process.stdout.write("through\\n");
      process.stdout.write = write;
      logger.info(seen);`,
      ),
      'through\n["spied\\n"]\n',
    );
  });

  Deno.test(`on ${name}, a worker's own stdout gets its records`, async () => {
    assertEquals(
      await output(
        runtime,
        `import { isMainThread, Worker } from "node:worker_threads";
      if (isMainThread) new Worker(new URL(import.meta.url), { stdout: true }).stdout.on("data", (text) => console.log("got", String(text).trim()));
      else new Logger({ formatter, buffer: true }).info("a");`,
      ),
      "got a\n",
    );
  });

  Deno.test(`on ${name}, archives are kept and compressed, and a FileHandle is written in order`, async () => {
    const cwd = program(`import { open } from "node:fs/promises";
      const logger = new Logger({ io: "log/a.log", formatter, age: 9, size: 1, compress: true, keep: { files: 2 } });
      for (const message of "abcd") logger.info(message);
      const file = await open("handle.log", "w");
      const other = new Logger({ io: file, formatter });
      for (let i = 0; i < 500; i++) other.info(i);
      await Promise.all([logger.close(), other.close()]);
      await file.close();`);
    await succeed(runtime, ["app.js"], { cwd });
    assertEquals(unpacked(`${cwd}/log`), {
      "a.log": ["d"],
      "a.log.0": ["c"],
      "a.log.1.gz": ["b"],
    });
    assertEquals(
      contents(cwd)["handle.log"],
      Array.from({ length: 500 }, (_, i) => `${i}`),
    );
  });

  Deno.test(`on ${name}, a stream that logs after an await is stopped`, async () => {
    const shown = await output(
      runtime,
      `const logger = new Logger({
        io: { async write(text) { await null; logger.info(text); } },
        onError: ({ message }) => setTimeout(() => console.log(message)),
      });
      logger.info("a");`,
    );
    assertStringIncludes(shown, "logs whenever it is written to");
  });
}

Deno.test("under Node's --permission, a file needs only itself, and a folder is named", async () => {
  const cwd = program(`new Logger({ io: "a.log", formatter }).info("a");
    try { new Logger({ io: "a.log", age: 3 }); } catch (error) { console.log(error.message); }`);
  const flags = [
    "--permission",
    `--allow-fs-read=${root}/node_modules`,
    `--allow-fs-read=${cwd}/app.js`,
    `--allow-fs-write=${cwd}/a.log`,
  ];
  assertStringIncludes(
    await succeed(tool("node"), [...flags, "app.js"], { cwd }),
    "Rotation needs --allow-fs-read",
  );
  assertEquals(contents(cwd)["a.log"], ["a"]);
});

Deno.test("on a Windows console, Node's own stream does the writing", async () => {
  const shown = await output(
    "node",
    `import fs from "node:fs";
    Object.defineProperty(process, "platform", { value: "win32" });
    process.stdout.isTTY = true;
    const logger = new Logger({ color: false });
    fs.writeSync = () => process.exit(9);
    logger.info("a");
    await logger.flush();`,
  );
  assertEquals(shown, "🟢 [app] a\n");
});

Deno.test("Bun.file is refused, and its writer is flushed", async () => {
  const cwd = program(
    `try { new Logger({ io: Bun.file("a.log") }); } catch (error) { console.log(error.message); }
    const logger = new Logger({ io: Bun.file("b.log").writer(), formatter });
    for (const message of "ab") logger.info(message);
    await logger.flush();
    process.exit();`,
  );
  assert(
    (await succeed(tool("bun"), ["app.js"], { cwd })).includes("Use its path"),
  );
  assertEquals(contents(cwd)["b.log"], ["a", "b"]);
});
