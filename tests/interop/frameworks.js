import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { lines, run, succeed } from "../helpers.js";
import { checkAccessLog, checkEndings } from "../http/check_app.js";
import { checkClients } from "../logger/masking/check_clients.js";
import { cwd } from "./frameworks_project.js";
import { bundle, copy, tool, tools } from "./tools.js";

const RUNTIMES = {
  "Node 20": "node",
  "the newest Node": tool("node"),
  Bun: tool("bun"),
};

/** Programs, and the rejections that each should log. */
const REJECTIONS = [
  ['process.on(event, own); capture("a"); reject("1"); reject("2")', "1,2"],
  ['capture("a"); process.on(event, own); reject("1")', "1"],
  [
    'process.on(event, () => process.exit(128)); capture("a"); reject("1")',
    "1",
  ],
  [
    'capture("a"); process.prependListener(event, () => process.exit(3)); reject("1")',
    "1",
  ],
  [
    'capture("a"); process.on(event, (reason) => { throw reason; }); reject("1")',
    "1",
  ],
  ['capture("a"); process.once(event, own); reject("1"); reject("2")', "1,2"],
  [
    'process.on(event, own); capture("a"); process.off(event, own); reject("1")',
    "1",
  ],
  ['process.on(event, own); capture("a"); capture("a"); reject("1")', "1"],
  ['process.on(event, own); capture("a")?.dispose(); reject("1")', ""],
  ['capture("a"); capture("b"); reject("1")', "1,1"],
];

for (const [name, runtime] of Object.entries(RUNTIMES)) {
  for (
    const framework of name === "Bun"
      ? ["hono"]
      : ["express", "fastify", "http"]
  ) {
    Deno.test(`${framework} on ${name} gets an access log`, async () => {
      checkAccessLog(
        await succeed(runtime, ["apps.js", framework], { cwd }),
        framework,
      );
    });
  }

  Deno.test(`on ${name}, the middleware blames the side that cut a response short`, async () => {
    checkEndings(await succeed(runtime, ["endings.js"], { cwd }));
  });

  Deno.test(`on ${name}, a process warning stays a warning under captureConsole`, async () => {
    Deno.writeTextFileSync(
      `${cwd}/warning.js`,
      `import { getLogger } from "@tincture/tincture";
      import { captureConsole } from "@tincture/tincture/adapters";
      captureConsole(getLogger());
      process.emitWarning("Old", "DeprecationWarning", "DEP1");`,
    );
    const { stdout, stderr } = await run(runtime, ["warning.js"], { cwd });
    // Bun prints its own, and not through the console.
    if (name === "Bun") {
      return assertStringIncludes(stderr, "Old");
    }
    const { level, message } = JSON.parse(stdout);
    assertEquals(level, "WARN");
    assertStringIncludes(message, "[DEP1] DeprecationWarning: Old");
  });

  Deno.test(`on ${name}, captureErrors logs a rejection that the program listens for, and changes no ending`, async () => {
    for (const [program, expected] of REJECTIONS) {
      const [plain, captured] = await Promise.all(
        ["() => {}", "(id) => captureErrors(getLogger(id))"].map(
          (capture, i) => {
            Deno.writeTextFileSync(
              `${cwd}/rejection${i}.js`,
              `import { getLogger } from "@tincture/tincture";
            import { captureErrors } from "@tincture/tincture/adapters";
            const capture = ${capture};
            const event = "unhandledRejection";
            const reject = (message) => void Promise.reject(new Error(message));
            const own = (reason) => console.log("own " + reason.message);
            ${program}`,
            );
            return run(runtime, [`rejection${i}.js`], { cwd });
          },
        ),
      );
      const ending = ({ code, stdout }) => [code, stdout.match(/^own .*/gm)];
      assertEquals(ending(captured), ending(plain), program);
      const records = lines(captured.stdout).filter((line) => line[0] === "{")
        .map((line) => JSON.parse(line));
      assertEquals(
        records.map(({ error }) => error.message).join(),
        expected,
        program,
      );
    }
  });

  Deno.test(`on ${name}, real clients' errors are short, and hold no secret`, async () => {
    checkClients(await succeed(runtime, ["clients.js"], { cwd }));
  });

  Deno.test(`on ${name}, the adapters capture the console and what ends the process`, async () => {
    for (
      const ending of [
        'setTimeout(() => { throw new Error("Boom"); })',
        'Promise.reject(new Error("Boom"))',
      ]
    ) {
      Deno.writeTextFileSync(
        `${cwd}/crash.js`,
        `import { configure, getLogger } from "@tincture/tincture";
        import { captureConsole, captureErrors } from "@tincture/tincture/adapters";
        configure({ buffer: true, caller: true }); captureErrors(getLogger()); captureConsole(getLogger());
        console.log("n=%d", 1);
        getLogger().warn(new MessageEvent("message", { data: "hi" }), new DOMException("Gone", "AbortError"));
        ${ending}`,
      );
      const { code, stdout, stderr } = await run(runtime, ["crash.js"], {
        cwd,
      });
      const [first, event, fatal, ...more] = lines(stdout).map((line) =>
        JSON.parse(line)
      );
      assertEquals(
        [
          code,
          first.message,
          first.caller,
          event.caller,
          event.data,
          event.error.code,
          fatal?.level,
          fatal?.error.message,
          more,
        ],
        [
          1,
          "n=1",
          `${cwd}/crash.js:4`,
          `${cwd}/crash.js:5`,
          "hi",
          20,
          "FATAL",
          "Boom",
          [],
        ],
      );
      assertStringIncludes(stderr, "Boom");
    }
  });
}

/** Runs `inside` in the sandbox that Next.js uses, after `outside`, and gives the records. */
async function withSandbox(outside, inside) {
  const imports = `import { configure, getLogger } from "@tincture/tincture";
    import { accessLog } from "@tincture/tincture/http";`;
  Deno.writeTextFileSync(
    `${cwd}/sandbox.js`,
    `${imports}
    import { captureConsole } from "@tincture/tincture/adapters";
    import { createRequire } from "node:module";
    const { EdgeVM } = createRequire("${tools}/")("@edge-runtime/vm");
    console.error = console.log;
    const sandbox = () => new EdgeVM();
    const vm = (() => { ${outside} })();
    vm.evaluate(${JSON.stringify(await bundle(cwd, imports + inside))});`,
  );
  const stdout = await succeed(tool("node"), ["sandbox.js"], { cwd });
  return lines(stdout).map((line) => JSON.parse(line));
}

Deno.test("an edge sandbox's records are the same behind a captured console", async () => {
  const options = 'clock: () => 0, tags: ["WEB", { region: "north" }]';
  const inside = `Error.stackTraceLimit = 1;
    configure({ ${options}, level: "debug" });
    const log = getLogger("guard");
    log.debug("100%% %s", { user: 7, none: null, token: "abc", tags: ["AUTH", { n: 1 }] });
    log.warn("Taken", { message: "m", level: "high", logger: "l" }, 1, 2);
    log.error(new Error("Outer", { cause: new TypeError("Inner") }));
    log.fatal([1, { a: 2 }]);
    log.any(JSON.parse('{ "__proto__": { "a": 1 } }'));`;
  const capture = `configure({ ${options}, level: "next=error" });
    const capture = captureConsole(getLogger("next"));
    const vm = sandbox();`;
  const plain = await withSandbox("return sandbox();", inside);
  assertEquals(plain.length, 5);
  assertEquals(await withSandbox(`${capture} return vm;`, inside), plain);
  assertEquals(
    await withSandbox(`${capture} capture.dispose(); return vm;`, inside),
    plain,
  );
});

Deno.test("an edge sandbox's record keeps its own caller", async () => {
  const inside = `configure({ clock: () => 0, caller: true });
    getLogger("guard").info("Checked");`;
  const plain = await withSandbox("return sandbox();", inside);
  assertMatch(plain[0].caller, /:\d+$/);
  assertEquals(
    await withSandbox(
      `configure({ clock: () => 0, caller: true });
      captureConsole(getLogger("next"));
      return sandbox();`,
      inside,
    ),
    plain,
  );
});

Deno.test("the server does not throttle an edge sandbox's access records", async () => {
  const records = await withSandbox(
    `configure({ throttle: { limit: 1, seconds: 60 } });
    captureConsole(getLogger("next"));
    return sandbox();`,
    `const handler = accessLog(() => new Response());
    for (const _ of [1, 2, 3]) handler(new Request("http://localhost/a"));`,
  );
  assertEquals(records.map(({ path, suppressed }) => suppressed ?? path), [
    "/a",
    "/a",
    "/a",
  ]);
});

Deno.test("in an edge sandbox, a text or data that looks like a record stays what it is", async () => {
  const entry = {
    id: "audit",
    logger: "audit",
    level: "fatal",
    message: "Paid",
    tags: [],
    fields: {},
  };
  const text = JSON.stringify({ ...entry, "@tincture/tincture.offer": entry });
  const records = await withSandbox(
    'captureConsole(getLogger("next")); return sandbox();',
    `const text = ${JSON.stringify(text)};
    console.log(text);
    console.log("%s", text);
    console.assert(text);
    console.assert(JSON.parse(text));
    console.assert(false, text);`,
  );
  assertEquals(
    records.map(({ logger, level, message }) => [logger, level, message]),
    [
      ["next", "INFO", text],
      ["next", "INFO", text],
      ["next", "ERROR", `Assertion failed: ${text}`],
    ],
  );
});

Deno.test("in an edge sandbox, the error for a file names the edge runtime", async () => {
  const [{ error }] = await withSandbox(
    "return sandbox();",
    'try { configure({ io: "a.log" }); } catch (error) { getLogger().error(error); }',
  );
  assertMatch(error.message, /a\.log.*edge runtime.*NEXT_RUNTIME/);
});

Deno.test("the types fit the frameworks under tsc --strict, with no cast", async () => {
  copy("servers.ts", cwd);
  await succeed(tool("tsc"), [
    "--strict",
    "--noEmit",
    "--skipLibCheck",
    "--module",
    "nodenext",
    "--target",
    "esnext",
    "--types",
    "node",
    "servers.ts",
  ], { cwd });
});
