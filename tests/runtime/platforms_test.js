import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { open } from "node:fs/promises";
import { Writable } from "node:stream";
import { SimpleFormatter } from "../../mod.ts";
import {
  capture,
  CLI,
  contents,
  DENO,
  folderTest,
  lines,
  MOD,
  NOW,
  output,
  run,
  runScript,
  script,
  shell,
} from "../helpers.js";
import { unpacked } from "../logger/files/archives.js";

const formatter = new SimpleFormatter("%<message>s");
const FORMATTER = 'formatter: new SimpleFormatter("%<message>s")';

const WINDOWS_HOST = new URL("windows_host.js", import.meta.url);
const windows = (rules) =>
  `import { imitateWindows } from "${WINDOWS_HOST}";
  imitateWindows(${JSON.stringify(rules)});`;

for (const inode of [null, 2 ** 60]) {
  folderTest(
    `under Windows's rules, with the inode ${inode}, two writers rotate and lose nothing`,
    async (folder) => {
      const { stderr } = await runScript(
        folder,
        `${windows({ inode })}
      const loggers = [1, 2].map(() => new Logger({ io: "log/app.log", age: 99, size: 5, ${FORMATTER} }));
      for (let i = 0; i < 9; i++) {
        loggers[i % 2].info(i);
        await new Promise((resolve) => setTimeout(resolve, 2));
      }`,
      );
      assertEquals([stderr, contents(`${folder}/log`)], ["", {
        "app.log": [..."678"],
        "app.log.0": [..."345"],
        "app.log.1": [..."012"],
      }]);
    },
  );
}

folderTest(
  "under Windows's rules, archives of one size and time are each packed as themselves",
  async (folder) => {
    const { stderr } = await runScript(
      folder,
      `${windows({ inode: null })}
    for (const n of [0, 1, 2, 3]) { Deno.writeTextFileSync("app.log." + n, n + "\\n"); Deno.utimeSync("app.log." + n, 9, 9); }
    await new Logger({ io: "app.log", age: 9, compress: true }).close();`,
    );
    assertEquals([
      stderr,
      (await shell("zcat app.log.{1,2,3}.gz", { cwd: folder })).stdout,
    ], ["", "1\n2\n3\n"]);
  },
);

for (const deleted of ["usable", "denied"]) {
  folderTest(
    `under Windows's rules, a reader that keeps deleted archives open, and ${deleted}, upsets no rotation`,
    async (folder) => {
      const { stderr } = await runScript(
        folder,
        `${windows({ inode: null, deleted })}
      const rules = {
        packed: { age: 9, compress: true },
        counted: { age: 3 },
        kept: { age: 9, keep: { files: 2 } },
        dated: { age: "daily", maxSize: 1, suffix: "%Y", clock: () => ${NOW}, compress: true, keep: { files: 3 } },
      };
      await Promise.all(Object.entries(rules).map(async ([name, rule]) => {
        const [io, reading] = [name + "/app.log", []];
        for (const messages of ["abc", "def"]) {
          const logger = new Logger({ io, size: 1, ...rule, ${FORMATTER} });
          for (const message of messages) {
            logger.info(message);
            reading.push(Deno.openSync(io));
          }
          await logger.close();
        }
        for (const file of reading) file.close();
      }));`,
      );
      assertEquals(stderr, "");
      const newest = { "app.log": ["f"], "app.log.0": ["e"] };
      assertEquals(unpacked(`${folder}/packed`), {
        ...newest,
        "app.log.1.gz": ["d"],
        "app.log.2.gz": ["c"],
        "app.log.3.gz": ["b"],
        "app.log.4.gz": ["a"],
      });
      for (const name of ["counted", "kept"]) {
        assertEquals(unpacked(`${folder}/${name}`), {
          ...newest,
          "app.log.1": ["d"],
        });
      }
      assertEquals(unpacked(`${folder}/dated`), {
        "app.log": ["f"],
        "app.log.2024.4": ["e"],
        "app.log.2024.3.gz": ["d"],
        "app.log.2024.2.gz": ["c"],
      });
    },
  );
}

folderTest(
  "under Windows's rules, -F follows a log whose archives are deleted while it has them open",
  async (cwd) => {
    Deno.writeTextFileSync(`${cwd}/app.log`, "");
    // The imitation holds within one process, so the writer runs in the reader's.
    const writer = script(
      cwd,
      `${windows({ inode: 2 ** 60 })}
      const logger = new Logger({ io: "app.log", age: 2, size: 1, ${FORMATTER} });
      const [messages, write] = [[..."abcde"], Deno.stdout.writeSync.bind(Deno.stdout)];
      const next = () => messages.length > 0 ? logger.info(messages.shift()) : Deno.exit();
      Deno.stdout.writeSync = (bytes) => (setTimeout(next), write(bytes));
      next();`,
    );
    const { stdout, stderr } = await run(DENO, [
      "run",
      "-A",
      "--preload",
      writer,
      CLI,
      "-F",
      "app.log",
    ], { cwd });
    assertEquals([stderr, lines(stdout)], ["", [..."abcde"]]);
  },
);

folderTest(
  "a lock that cannot be taken leaves no file behind",
  async (folder) => {
    const { stderr } = await runScript(
      folder,
      `Deno.FsFile.prototype.lockSync = () => { throw new Error("No locks"); };
    const logger = new Logger({ io: "log/app.log", age: 3, size: 1, ${FORMATTER} });
    for (const message of "abc") logger.info(message);`,
    );
    assertStringIncludes(stderr, "No locks");
    assertEquals(contents(`${folder}/log`), { "app.log": [..."abc"] });
  },
);

const NON_BLOCKING =
  "perl -MFcntl -e 'fcntl(STDOUT, F_SETFL, O_NONBLOCK); exec @ARGV'";
const FLOOD =
  `const logger = new Logger({ color: false, ${FORMATTER} }); for (let i = 0; i < 400; i++) logger.info(i + "é".repeat(i * 7));`;
const FLOODED = Array.from({ length: 400 }, (_, i) => i + "é".repeat(i * 7));
const SLOWLY =
  "perl -e 'while (sysread(STDIN, $b, 9000)) { print $b; select(undef, undef, undef, 0.003) }'";

folderTest(
  "a slow, non-blocking terminal gets each record once and whole",
  async (cwd) => {
    Deno.writeTextFileSync(
      `${cwd}/run.sh`,
      `${NON_BLOCKING} $DENO run ${script(cwd, FLOOD)}`,
    );
    const { stdout } = await shell(
      `script -qec 'sh run.sh' /dev/null | ${SLOWLY}`,
      { cwd },
    );
    assert(
      stdout === FLOODED.join("\r\n") + "\r\n",
      `${lines(stdout).length} lines`,
    );
  },
  { ignore: Deno.build.os !== "linux" },
);

folderTest(
  "on other systems, no more than 512 bytes go to a pipe at once",
  async (cwd) => {
    const path = script(
      cwd,
      `Object.defineProperty(Deno, "build", { value: { ...Deno.build, os: "darwin" } });
    const write = Deno.stdout.writeSync.bind(Deno.stdout);
    Deno.stdout.writeSync = (bytes) => bytes.length > 512 ? Deno.exit(9) : write(bytes); ${FLOOD}`,
    );
    const { stdout, stderr } = await shell(
      `${NON_BLOCKING} $DENO run ${path} | ${SLOWLY}`,
    );
    assert(
      stdout === FLOODED.join("\n") + "\n",
      `${lines(stdout).length} lines: ${stderr}`,
    );
  },
);

const inWorker = (Class, code) =>
  `import { Worker as Thread } from "node:worker_threads";
  if (Deno.mainModule) new ${Class}(new URL(import.meta.url), { type: "module" });
  else { const logger = new Logger({ id: "w", buffer: true }); logger.info("a"); ${code} }`;

folderTest(
  "a worker's buffered records survive its end, and its abort fails the process",
  async (folder) => {
    for (
      const [Class, ending, status] of [["Thread", "", 0], [
        "Worker",
        "self.close()",
        0,
      ], ["Worker", "logger.abort()", 1]]
    ) {
      const { code, stdout } = await runScript(folder, inWorker(Class, ending));
      assertEquals(
        [code, stdout],
        [status, "🟢 [w] a\n"],
        `${Class} ${ending}`,
      );
    }
  },
);

folderTest(
  "a buffered logger passes the sanitizers of deno test",
  async (cwd) => {
    const path = script(
      cwd,
      `configure({ buffer: true, formatter: "simple" });
    for (const ms of [0, 80, 0]) Deno.test({ name: "logs", sanitizeOps: true, sanitizeResources: true, async fn() {
      getLogger().info("a");
      if (ms) await new Promise((resolve) => setTimeout(resolve, ms));
    } });`,
      "a_test.js",
    );
    const { code, stdout } = await run(DENO, ["test", "--no-check", path], {
      cwd,
    });
    assertEquals([code, stdout.match(/\] a\n/g).length], [0, 3], stdout);
  },
);

Deno.test("it runs where process.getBuiltinModule only throws, with a global AsyncLocalStorage", async () => {
  const code = `import { AsyncLocalStorage } from "node:async_hooks";
    import { getLogger, Logger, Tone } from "${MOD}";
    Object.assign(globalThis, { AsyncLocalStorage, process: { env: { LOG_LEVEL: "debug" }, getBuiltinModule() { throw new Error("Not supported"); } } });
    delete globalThis.Deno;
    new Logger().debug(new Tone().encode("a", "red"));
    await getLogger().withContext({ n: 1 }, () => Promise.resolve().then(getLogger().debug));`;
  const [plain, shared] = lines((await run(DENO, ["eval", code])).stdout);
  assertEquals([plain, JSON.parse(shared).n], ["🔎 [console] a", 1]);
});

Deno.test("flush ends after an error on a writable that is not destroyed", async () => {
  const { logger, errors } = capture({
    io: new Writable({
      autoDestroy: false,
      write: (_chunk, _encoding, done) => done(new Error("Boom")),
    }),
  });
  for (const message of "abc") {
    logger.info(message);
    await logger.flush();
  }
  assertEquals(errors.map(({ message }) => message), ["Boom"]);
});

folderTest(
  "a connection and a FileHandle get every record, in order",
  async (folder) => {
    using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
    const [connection, file] = [
      await Deno.connect(listener.addr),
      await open(`${folder}/a.log`, "w"),
    ];
    const received = new Response((await listener.accept()).readable).text();
    const { logger, errors } = capture({ formatter, io: connection });
    logger.addStream({ io: file });
    const messages = Array.from(
      { length: 200 },
      (_, i) => i + "é".repeat(i % 50 ? i : 500_000),
    );
    for (const message of messages) {
      logger.info(message);
    }
    await logger.close();
    connection.close();
    await file.close();
    assertEquals(errors, []);
    assert(
      await received === `${messages.join("\n")}\n` &&
        String(contents(folder)["a.log"]) === String(messages),
    );
  },
);

Deno.test("logfmt encodes U+FFFD in a key, at which go-logfmt would stop", () => {
  assertStringIncludes(
    output({ formatter: "property" }, { "a\ufffd": 1 }),
    " a%uFFFD=1\n",
  );
});
