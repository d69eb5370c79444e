// Each pair of a stream's options and each kind of `io`, at each way for a process to end.
import { assert, assertEquals } from "@std/assert";
import { DENO, lines, run } from "../helpers.js";
import { installTarball, lastingFolder, tool } from "./tools.js";

const cwd = lastingFolder();
await installTarball(cwd);

// One logger for each case, in one process. Each logs five records to a file of its own.
Deno.writeTextFileSync(
  `${cwd}/app.js`,
  `import fs from "node:fs";
  import process from "node:process";
  import { Logger } from "@tincture/tincture";
  const [folder, ending, url] = process.argv.slice(2);
  const later = (path, text) => new Promise((resolve) => setTimeout(resolve, 2)).then(() => fs.appendFileSync(path, text));
  const kinds = {
    path: (path) => path,
    write: (path) => ({ write: (text) => fs.appendFileSync(path, text) }),
    async_write: (path) => ({ write: (text) => later(path, text) }),
    async_fetch: (path) => ({ write: (body) => fetch(url + "?" + path, { method: "POST", body }).then((answer) => answer.text()) }),
    async_emit: (path) => ({ emit: ({ fields }) => later(path, JSON.stringify(fields) + "\\n") }),
    async_web: (path) => new WritableStream({ write: (bytes) => later(path, bytes) }),
    async_node: (path) => fs.createWriteStream(path),
    async_handle: (path) => fs.promises.open(path, "a"),
  };
  const options = Object.entries({ buffer: true, throttle: { limit: 2, seconds: 600 }, transform() {}, maxRecordSize: 1024 });
  const pairs = options.flatMap((a, i) => options.slice(i).map((b) => Object.fromEntries([a, b])));
  const loggers = [];
  for (const [kind, make] of Object.entries(kinds)) {
    for (const pair of pairs) {
      const path = folder + "/" + [kind, ...Object.keys(pair)].join("-");
      fs.writeFileSync(path, "");
      loggers.push(new Logger({ ...pair, formatter: "json", io: await make(path) }));
    }
  }
  for (const logger of loggers) for (let n = 1; n <= 5; n++) logger.info("Job", { n });
  await ({
    end() {},
    exit: () => process.exit(7),
    flush: () => Promise.all(loggers.map((each) => each.flush())).then(() => process.exit(7)),
    abort: () => loggers[0].abort(),
    error() { throw new Error("Boom"); },
    rejection: () => void Promise.reject(new Error("Boom")),
  })[ending]();`,
);

const RUNTIMES = {
  Deno: [DENO, "run", "-A"],
  "Deno 2.2": [tool("deno"), "run", "-A"],
  "Node 20": ["node"],
  "the newest Node": [tool("node")],
  Bun: [tool("bun")],
};
const STATUS = { end: 0, flush: 7, exit: 7, abort: 1, error: 1, rejection: 1 };

/** How many of its five records each file has or counts. */
function accounted(folder) {
  return Array.from(Deno.readDirSync(folder), ({ name }) => {
    const records = lines(Deno.readTextFileSync(`${folder}/${name}`))
      .map((line) => JSON.parse(line));
    const numbers = records.flatMap(({ n }) => n ?? []);
    assertEquals(new Set(numbers).size, numbers.length, name);
    // Requests that overlap may arrive in any order.
    if (!name.includes("fetch")) {
      assertEquals(numbers, numbers.toSorted(), name);
    }
    const count = records.reduce(
      (sum, each) => sum + (each.suppressed ?? 1),
      0,
    );
    // The count of three is one record.
    const missing = (name.includes("throttle") ? 3 : 5) - records.length;
    return { name, count, missing };
  });
}

for (const [name, [command, ...flags]] of Object.entries(RUNTIMES)) {
  Deno.test(`on ${name}, however the process ends, each record is written, counted or reported`, async () => {
    await using server = Deno.serve(
      { hostname: "127.0.0.1", port: 0, onListen() {} },
      async (request) => {
        const path = new URL(request.url).search.slice(1);
        const body = await request.text().catch(() => "");
        Deno.writeTextFileSync(path, body, { append: true });
        return new Response();
      },
    );
    const url = `http://127.0.0.1:${server.addr.port}/`;
    for (const [ending, status] of Object.entries(STATUS)) {
      const folder = Deno.makeTempDirSync({ dir: cwd });
      const { code, stderr } = await run(
        command,
        [...flags, "app.js", folder, ending, url],
        { cwd, env: { DENO_DIR: `${cwd}/cache-${name}` } },
      );
      const files = accounted(folder);
      const waits = ending === "end" || ending === "flush";
      const short = files.filter(({ name, count }) =>
        count !== 5 && (waits || !name.startsWith("async"))
      );
      assertEquals(
        [code, files.length, short],
        [status, 80, []],
        ending + stderr,
      );
      const reports = Array.from(
        stderr.matchAll(/^Logging failed: (\d+) records may be lost/gm),
        ([, count]) => Number(count),
      );
      const missing = files.reduce((sum, each) => sum + each.missing, 0);
      if (waits) assertEquals(stderr, "", ending);
      else {assert(
          reports.length === 1 && reports[0] >= missing,
          `${ending}: ${missing} ${stderr}`,
        );}
    }
  });
}

Deno.test("fifteen copies add one exit listener, and Node does not warn", async () => {
  const code = `import { cpSync } from "node:fs";
    const count = () => ["exit", "beforeExit"].map((name) => process.listenerCount(name));
    const before = count();
    for (let i = 0; i < 15; i++) {
      cpSync("node_modules/@tincture/tincture", "copy" + i, { recursive: true });
      const { configure, getLogger } = await import("./copy" + i + "/mod.js");
      configure({ buffer: true, throttle: { limit: 1, seconds: 60 }, formatter: "simple" });
      if (i === 14) for (const message of "aa") getLogger("app").info(message);
    }
    console.log(String(count().map((each, i) => each - before[i])));`;
  const { stdout, stderr } = await run("node", ["--input-type=module"], {
    cwd,
    input: code,
  });
  assertEquals([stdout, stderr], [
    "1,1\n[app] a\n[app] [1 suppressed] a\n",
    "",
  ]);
});

Deno.test("on Node, a handler that throws again loses no buffer", async () => {
  const code = `import { Logger } from "@tincture/tincture";
    const logger = new Logger({ id: "app", buffer: true, formatter: "simple" });
    process.on("uncaughtException", (error) => { logger.info("b"); throw error; });
    setTimeout(() => { logger.info("a"); throw new Error("Boom"); });`;
  const { stdout } = await run("node", ["--input-type=module"], {
    cwd,
    input: code,
  });
  assertEquals(stdout, "[app] a\n[app] b\n");
});
