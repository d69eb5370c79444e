// The package as its users get it.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { existsSync } from "@std/fs";
import process from "node:process";
import { gzipSync } from "node:zlib";
import {
  contents,
  DENO,
  folderTest,
  IMPORTS,
  install,
  lacks,
  lines,
  MOD,
  ROOT,
  run,
  shell,
  succeed,
} from "../helpers.js";
import { jsrNpmPackage } from "./jsr_npm_package.js";
import { bundle, copy, installTarball, tool } from "./tools.js";

const ENDINGS = { end: 0, exit: 3, abort: 1, throw: 1, reject: 1 };
const POINT = "#<Point @x=1, @y=2>";

async function checkApp(command, args, cwd) {
  for (const [ending, status] of Object.entries(ENDINGS)) {
    if (existsSync(`${cwd}/log`)) {
      Deno.removeSync(`${cwd}/log`, { recursive: true });
    }
    const { code, stdout, stderr } = await run(command, [...args, ending], {
      cwd,
    });
    const messages = [POINT, "a,red", "[CONTEXT] 1", "last"];
    assertEquals([code, lines(stdout)], [
      status,
      messages.map((each) => `🟢 [app] ${each}`),
    ], `${command} ${ending}: ${stderr}`);
    const { "buffered.log": buffered, ...rotated } = contents(`${cwd}/log`);
    assertEquals(rotated, {
      "rotating.log": messages.slice(2),
      "rotating.log.0": messages.slice(0, 2),
    });
    const records = buffered.map((line) => JSON.parse(line));
    assertEquals([records.length, records[1].url, records[1].headers], [
      4,
      "http://localhost/?token=[FILTERED]",
      { token: "[FILTERED]" },
    ]);
  }
}

const ENTRIES = Object.keys(IMPORTS);

/** A loose alarm, in gzipped bytes, for a bundle that has taken in another library. */
const SIZE_ALARMS = { Tone: 11_000, Wholeable: 10_000, getLogger: 60_000 };

async function checkShaking(cwd, from) {
  for (const [name, alarm] of Object.entries(SIZE_ALARMS)) {
    const { length } = gzipSync(
      await bundle(
        cwd,
        `import { ${name} } from "${from}"; console.log(${name});`,
        "--minify",
      ),
    );
    assert(
      length > 2000 && length < alarm,
      `${name} takes ${length} bytes gzipped`,
    );
  }
}

async function checkEntries(cwd) {
  const code = ENTRIES.map((name, i) => `export * as entry${i} from "${name}";`)
    .join("\n");
  for (const name of ["entries.js", "entries.ts"]) {
    Deno.writeTextFileSync(`${cwd}/${name}`, code);
  }
  for (const runtime of ["node", tool("bun")]) {
    await succeed(runtime, ["entries.js"], { cwd });
  }
  await checkShaking(cwd, "@tincture/tincture");
  assertStringIncludes(
    await bundle(cwd, 'import "@tincture/tincture/cli";'),
    "--formatter NAME",
  );
}

Deno.test("a bundle from the checkout has only the library that it uses", () =>
  checkShaking(ROOT, "./mod.ts"));

async function checkInstalled(cwd, cli) {
  await checkEntries(cwd);
  copy("app.js", cwd);
  copy("consumer.ts", cwd);
  for (const runtime of ["node", tool("node"), tool("bun")]) {
    await checkApp(runtime, ["app.js"], cwd);
    const input = '{"level":30,"time":0,"name":"api","msg":"Hello"}\n';
    assertEquals(
      await succeed(runtime, [
        `node_modules/@tincture/tincture/${cli}`,
        "-f",
        "simple",
      ], { cwd, input }),
      "[api] Hello\n",
    );
    const code =
      'import("@tincture/tincture").then(({ Logger }) => new Logger().info("Demo"))';
    assertEquals(
      await succeed(runtime, ["-e", code], { cwd }),
      "🟢 [console] Demo\n",
    );
  }
  for (const target of ["es2022", "esnext"]) {
    await succeed(tool("tsc"), [
      "--strict",
      "--declaration",
      "--outDir",
      "out",
      "--module",
      "nodenext",
      "--target",
      target,
      "consumer.ts",
      "entries.ts",
    ], { cwd });
  }
}

folderTest(
  "the repository, installed by its git URL, runs on Node and Bun, and compiles under tsc --strict",
  async (folder) => {
    await install(folder, `git+file://${ROOT}`);
    await checkInstalled(folder, "dist/npm/src/cli/main.js");
  },
);

folderTest(
  "so does the tarball, which has no install script, and whose reader is the bin tincture",
  async (cwd) => {
    await installTarball(cwd);
    await checkInstalled(cwd, "src/cli/main.js");
    const manifest = Deno.readTextFileSync(
      `${cwd}/node_modules/@tincture/tincture/package.json`,
    );
    assertEquals(JSON.parse(manifest).scripts, undefined);
    const zipped =
      "(echo level=info msg=a | gzip; echo level=warn msg=b | gzip)";
    for (
      const command of [
        "npx --no tincture",
        `${tool("bun")} node_modules/.bin/tincture`,
      ]
    ) {
      assertEquals(
        (await shell(`${zipped} | ${command}`, { cwd })).stdout,
        "INFO   a\nWARN   b\n",
      );
    }
  },
);

folderTest(
  "so does the npm package that JSR makes, which has no sideEffects field",
  async (cwd) => {
    await install(cwd, await jsrNpmPackage());
    await checkInstalled(cwd, "src/cli/main.js");
  },
);

/** Prints the modules that load with the entry point that is its argument. */
const LIST_MODULES = `import module from "node:module";
  const loaded = [];
  if (!process.versions.bun) module.registerHooks({ load: (url, context, next) => (loaded.push(url), next(url, context)) });
  await import(process.argv[2]);
  // Bun has ES modules in this cache too.
  console.log([...loaded, ...Object.keys(module.createRequire(import.meta.url).cache)].join("\\n"));`;

folderTest(
  "from the npm package that JSR makes, Node and Bun load a few bundles and no source",
  async (cwd) => {
    await install(cwd, await jsrNpmPackage());
    Deno.writeTextFileSync(`${cwd}/list.js`, LIST_MODULES);
    for (const runtime of [tool("node"), tool("bun")]) {
      for (const entry of ENTRIES) {
        const loaded = lines(
          await succeed(runtime, ["list.js", entry], { cwd }),
        )
          .flatMap((path) => path.split("/@tincture/tincture/")[1] ?? []);
        const chunks = loaded.filter((path) => /^chunk-\w+\.js$/.test(path));
        assert(
          loaded.length === chunks.length + 1 && loaded.length <= 20,
          `${entry} loads ${loaded.length} modules: ${loaded.join(" ")}`,
        );
      }
    }
  },
);

folderTest("Deno, Node and Bun can share one rotating file", async (cwd) => {
  await installTarball(cwd);
  Deno.writeTextFileSync(
    `${cwd}/share.js`,
    `import { Logger, SimpleFormatter } from "./node_modules/@tincture/tincture/mod.js";
    const logger = new Logger({ io: "log/app.log", age: 1000, size: 2000, formatter: new SimpleFormatter("%<message>s") });
    for (let i = 0; i < 4000; i++) {
      logger.info(process.argv[2] + " " + i);
      if (i % 10 === 0) await new Promise((resolve) => setTimeout(resolve, 1));
    }`,
  );
  const commands = [["node"], ["node"], [tool("bun")], [DENO, "run", "-A"]];
  const results = await Promise.all(
    commands.map(([command, ...args], i) =>
      run(command, [...args, "share.js", `${i}`], { cwd })
    ),
  );
  assertEquals(results.map(({ stderr }) => stderr), ["", "", "", ""]);
  const written = Object.values(contents(`${cwd}/log`)).flat();
  assertEquals([written.length, new Set(written).size], [16_000, 16_000]);
});

folderTest(
  "a Node process killed in the middle of a rotation blocks nobody",
  async (cwd) => {
    await installTarball(cwd);
    Deno.writeTextFileSync(
      `${cwd}/kill.js`,
      `import fs from "node:fs";
    import { Logger } from "@tincture/tincture";
    if (process.argv[2]) fs.renameSync = () => process.kill(process.pid, "SIGKILL");
    const logger = new Logger({ io: "log/app.log", age: 9, size: 1 });
    logger.info("a");
    logger.info("b");`,
    );
    assertEquals(
      (await run("node", ["kill.js", "die"], { cwd })).signal,
      "SIGKILL",
    );
    assertEquals((await run("node", ["kill.js"], { cwd })).stderr, "");
    assertEquals(Object.keys(contents(`${cwd}/log`)).sort(), [
      "app.log",
      "app.log.0",
      "app.log.1",
    ]);
  },
);

folderTest(
  "on Node and Bun, a long line survives a slow pipe, and a closed one is reported once",
  async (cwd) => {
    await installTarball(cwd);
    Deno.writeTextFileSync(
      `${cwd}/pipe.js`,
      'import { Logger } from "@tincture/tincture"; const logger = new Logger(); for (let i = 0; i < 5; i++) logger.info("é日".repeat(40000));',
    );
    for (const runtime of ["node", tool("bun")]) {
      const { stdout } = await shell(`${runtime} pipe.js | (sleep 0.3; cat)`, {
        cwd,
      });
      assert(stdout === `🟢 [pipe] ${"é日".repeat(40_000)}\n`.repeat(5));
      const { code, stderr } = await shell(`${runtime} pipe.js | head -1`, {
        cwd,
      });
      assertEquals([code, stderr.match(/Logging failed/g).length], [0, 1]);
    }
  },
);

async function compile(cwd, env) {
  const code = Deno.readTextFileSync(new URL("app.js", import.meta.url));
  Deno.writeTextFileSync(
    `${cwd}/app.js`,
    code.replace("@tincture/tincture", MOD),
  );
  await succeed(DENO, [
    "compile",
    "--allow-read",
    "--allow-write",
    "--output",
    "app",
    "app.js",
  ], { cwd, env });
}

// Deno itself stands in for the base program, so this result cannot be run.
folderTest("deno compile embeds the whole package", async (cwd) => {
  await compile(cwd, { DENORT_BIN: DENO });
  assertEquals(
    await succeed("grep", ["-acm1", "function periodRotation", "app"], { cwd }),
    "1\n",
  );
});

// The real base program comes from Deno's site, and is not on npm.
folderTest("deno compile makes a working program", async (cwd) => {
  await compile(cwd);
  await checkApp(`${cwd}/app`, [], cwd);
}, { ignore: !Deno.env.get("TEST_COMPILE") });

folderTest("a bundle logs to the console of a real browser", async (cwd) => {
  await installTarball(cwd);
  Deno.writeTextFileSync(
    `${cwd}/page.js`,
    `import { configure, getLogger, Logger } from "@tincture/tincture";
    import { consoleSink } from "@tincture/tincture/adapters";
    configure({ io: consoleSink() });
    getLogger().error("Up 5%d, token=abc123", { user: 7 }, new TypeError("Boom"));
    const logger = new Logger().addStream({ formatter: "property", buffer: true });
    logger.withContext({ tags: ["PAGE"] }, () => logger.info("100%d"));
    try { new Logger({ io: "a.log" }); } catch (error) { logger.warn(error.message); }
    logger.flush();`,
  );
  await succeed(tool("esbuild"), [
    "page.js",
    "--bundle",
    "--outfile=bundle.js",
    "--log-level=warning",
  ], { cwd });
  Deno.writeTextFileSync(
    `${cwd}/index.html`,
    '<meta charset="utf-8"><script src="bundle.js"></script>',
  );
  const flags =
    "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update disable-sync dump-dom enable-logging=stderr"
      .split(" ").concat(
        `user-data-dir=${cwd}/profile`,
        process.getuid?.() === 0 ? ["no-sandbox"] : [],
      );
  const { stderr } = await run("chromium", [
    ...flags.map((flag) => `--${flag}`),
    `file://${cwd}/index.html`,
  ]);
  const logged = lines(stderr).filter((line) => line.includes("CONSOLE")).join(
    "\n",
  );
  for (
    const words of [
      "🟢 [console] [PAGE] 100%d",
      "id=console level=INFO",
      "This runtime has no files",
      // Its log shows the format before the developer tools have read it.
      "Up 5%%d, token=[FILTERED] [object Object]",
    ]
  ) assertStringIncludes(logged, words);
}, { ignore: lacks("chromium") });
