// The oldest Deno that we support, and the edge runtimes.
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { unpacked } from "../logger/files/archives.js";
import {
  folderTest,
  IMPORTS,
  lines,
  onTerminal,
  ROOT,
  script,
  succeed,
} from "../helpers.js";
import { bundle, tool, tools } from "./tools.js";

folderTest("Deno 2.2 checks the types, and never prompts", async (cwd) => {
  const env = { DENO_DIR: `${cwd}/cache` };
  await succeed(tool("deno"), [
    "check",
    "--no-config",
    ...Object.values(IMPORTS),
  ], { cwd, env });
  const line = `${tools}/node_modules/deno/deno run ${
    script(
      cwd,
      'new Logger({ buffer: true }).info("a"); getLogger().withContext({ n: 1 }, () => getLogger().info("b"));',
    )
  }`;
  assertMatch(
    await onTerminal(line, { env }),
    /^\x1b\[2m.* b {2}.*n=.*1\n🟢 \x1b\[32m\[app\].*\n$/,
  );
  assertMatch(
    await onTerminal(line, { env: { ...env, NO_COLOR: "1" } }),
    /^[^\x1b]* b {2}n=1\n🟢 \[app\] a\n$/,
  );
});

folderTest("Deno 2.2 rotates, compresses and reads", async (cwd) => {
  const options = { cwd, env: { DENO_DIR: `${cwd}/cache` } };
  const path = script(
    cwd,
    `const logger = new Logger({ io: "log/a.log", formatter: "json", age: 9, size: 1, compress: true });
    for (const message of "abc") logger.info(message);
    await logger.close();`,
  );
  await succeed(tool("deno"), ["run", "-A", path], options);
  const names = Object.keys(unpacked(`${cwd}/log`)).sort().reverse();
  assertEquals(names, ["a.log.1.gz", "a.log.0", "a.log"]);
  const shown = await succeed(tool("deno"), [
    "run",
    "--allow-read",
    IMPORTS["@tincture/tincture/cli"],
    "-f",
    "simple",
    ...names.map((name) => `log/${name}`),
  ], options);
  assertEquals(shown, "[app] a\n[app] b\n[app] c\n");
});

/** Runs a Node program where the tools are installed. */
function withTools(code) {
  return succeed("node", ["--input-type=module"], { cwd: tools, input: code });
}

const WORKER = `import { getLogger, Logger } from "./mod.ts";
  import { accessLog } from "./src/http/mod.ts";
  const [written, errors] = [[], []];
  const options = { formatter: "simple", id: "w", onError: (error) => errors.push(error.message) };
  const slowly = (name) => (text) => new Promise((resolve) => setTimeout(resolve, 100)).then(() => written.push(name + text));
  let logger;
  export default {
    fetch: accessLog(async (request) => {
      logger ??= new Logger({ ...options, io: { write: slowly("slow ") } })
        .addStream({ io: { write: (text) => written.push("buffered " + text) }, buffer: true });
      const path = new URL(request.url).pathname;
      logger.debug(path);
      if (path !== "/leaves") await logger.flush();
      getLogger("w").debug("Seen", { token: "s3cr3t" });
      return Response.json({ written, errors });
    }),
  };`;

Deno.test("on workerd, a request that ends holds up no later one, and LOG_LEVEL is read", async () => {
  const worker = await bundle(ROOT, WORKER);
  const shown = await withTools(`import { Miniflare } from "miniflare";
    const flare = new Miniflare({
      modules: true, script: ${
    JSON.stringify(worker)
  }, host: "127.0.0.1", cf: false,
      compatibilityDate: "2026-01-01", compatibilityFlags: ["nodejs_compat"], bindings: { LOG_LEVEL: "debug" },
    });
    let last;
    for (const path of ["leaves", "waits"]) last = await (await flare.dispatchFetch("http://localhost/" + path)).text();
    await new Promise((resolve) => setTimeout(resolve, 200));
    await flare.dispose();
    console.log(last);`);
  const records = lines(shown.replace(/\x1b\[\d+m/g, "")).filter(Boolean).map((
    line,
  ) => JSON.parse(line));
  const { written, errors } = records.pop();
  assertEquals(written, [
    "buffered [w] /leaves\n",
    "buffered [w] /waits\n",
    "slow [w] /waits\n",
  ]);
  assertStringIncludes(errors.join(), "its request ended first");
  assertEquals(records.map(({ message, token }) => token ?? message), [
    "[FILTERED]",
    "GET /leaves 200",
    "[FILTERED]",
    "GET /waits 200",
  ]);
  assertEquals(records[2].requestId, records[3].requestId);
});

Deno.test("Vercel's edge runtime, with the stub that Next.js puts in it, logs to the console", async () => {
  const page = await bundle(
    ROOT,
    `import { getLogger, Logger, Tone } from "./mod.ts";
    new Logger().info(new Tone().encode("a", "red"));
    getLogger("edge").withContext({ n: 1 }, () => Promise.resolve("b").then(getLogger("edge").info));`,
  );
  const [plain, shared] = lines(
    await withTools(`import { EdgeVM } from "@edge-runtime/vm";
    import { AsyncLocalStorage } from "node:async_hooks";
    const process = { env: {}, getBuiltinModule() { throw new Error("Not supported in the Edge Runtime"); } };
    new EdgeVM({ extend: (context) => Object.assign(context, { process, AsyncLocalStorage }) }).evaluate(${
      JSON.stringify(page)
    });`),
  );
  assertEquals([plain, JSON.parse(shared).n], ["🟢 [console] a", 1]);
});
