// The package through a `jsr:` import, from a stand-in for the registry.
import {
  assert,
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import {
  build,
  DENO,
  folderTest,
  IMPORTS,
  lines,
  ROOT,
  run,
  succeed,
} from "../helpers.js";
import { serveJsr } from "../jsr_stand_in.js";

const JSR = "jsr:@tincture/tincture";

function jsrTest(name, action, version) {
  folderTest(name, async (cwd) => {
    await using registry = serveJsr(`${await build()}/jsr`, version);
    const options = {
      cwd,
      env: { JSR_URL: registry.url, DENO_DIR: `${cwd}/cache` },
    };
    const write = (file, code) =>
      Deno.writeTextFileSync(`${cwd}/${file}`, code);
    await action({ registry, options, write });
  });
}

jsrTest(
  "a first run makes at most 25 requests, and needs no permission",
  async ({ registry, options, write }) => {
    write(
      "app.ts",
      `import { getLogger } from "${JSR}"; getLogger().info("Demo");`,
    );
    assertEquals(
      JSON.parse(await succeed(DENO, ["run", "--no-prompt", "app.ts"], options))
        .message,
      "Demo",
    );
    assert(registry.requests.length <= 25, registry.requests.join("\n"));
  },
);

jsrTest(
  "each entry point has its source's exports under their own names, and all share one logger",
  async ({ options, write }) => {
    const names = (url) =>
      `Object.entries(await import("${url}")).map(([key, value]) => [key, value.name])`;
    write(
      "app.js",
      `import { configure, getLogger, Logger, registry } from "${JSR}";
    import { accessLog } from "${JSR}/http";
    import { asConsole } from "${JSR}/adapters";
    import { recordLogs } from "${JSR}/testing";
    console.log(JSON.stringify([${
        Object.keys(IMPORTS).map((name) => names(`jsr:${name}`))
      }]));
    console.log(JSON.stringify([${Object.values(IMPORTS).map(names)}]));
    configure({ caller: true });
    registry.addFilter("pin");
    const logs = recordLogs();
    accessLog(() => (asConsole(getLogger()).log("Hi", { pin: 1 }), new Response()))(new Request("http://localhost/"));
    const [{ pin, caller, requestId }, access] = logs.entries.map(({ fields }) => fields);
    console.log(pin, caller.split("/").pop(), requestId === access.requestId, getLogger() instanceof Logger, getLogger().inspect());`,
    );
    const [built, source, last] = lines(
      await succeed(DENO, ["run", "-A", "app.js"], {
        ...options,
        env: { ...options.env, NO_COLOR: "1" },
      }),
    );
    assertEquals(JSON.parse(built), JSON.parse(source));
    assertMatch(
      last,
      /^\[FILTERED\] app\.js:10 true true #<Logger .*@formatter=JsonFormatter,/,
    );
  },
);

jsrTest(
  "the types come from the sources, and reject a wrong use",
  async ({ options, write }) => {
    write(
      "consumer.ts",
      Deno.readTextFileSync(`${ROOT}tests/interop/consumer.ts`).replaceAll(
        '"@tincture/',
        '"jsr:@tincture/',
      ),
    );
    write(
      "entries.ts",
      Object.keys(IMPORTS).map((name, i) =>
        `export * as entry${i} from "jsr:${name}";`
      ).join("\n"),
    );
    await succeed(DENO, ["check", "consumer.ts", "entries.ts"], options);
    write(
      "wrong.ts",
      `import { configure } from "${JSR}"; configure({ nulls: "yes" });`,
    );
    assertStringIncludes(
      (await run(DENO, ["check", "wrong.ts"], options)).stderr,
      "TS2322",
    );
  },
);

jsrTest(
  "a version of today is refused, unless --minimum-dependency-age=0 lifts that",
  async ({ options, write }) => {
    write("deno.json", "{}");
    write(
      "app.ts",
      `import { Logger } from "${JSR}"; new Logger().info("Demo");`,
    );
    const pinned = `${JSR}@${
      JSON.parse(Deno.readTextFileSync(`${ROOT}deno.json`)).version
    }/cli`;
    for (
      const args of [["add", JSR], ["run", "app.ts"], ["run", pinned, "--help"]]
    ) {
      const { code, stderr } = await run(DENO, args, options);
      assertEquals(code, 1);
      assertMatch(stderr, /minimum dependency|only pre-release versions/);
    }
    const lifted = "--minimum-dependency-age=0";
    await succeed(DENO, ["add", lifted, JSR], options);
    assertEquals(
      await succeed(DENO, ["run", lifted, "app.ts"], options),
      "🟢 [app] Demo\n",
    );
  },
  { createdAt: new Date() },
);

jsrTest("the reader runs", async ({ options }) => {
  const input = '{"level":30,"time":0,"name":"api","msg":"Hello"}\n';
  assertEquals(
    await succeed(DENO, ["run", `${JSR}/cli`, "-f", "simple"], {
      ...options,
      input,
    }),
    "[api] Hello\n",
  );
});

Deno.test("every symbol of every entry point is documented, as JSR counts them", async () => {
  const cwd = `${await build()}/jsr`;
  const entries = Object.values(
    JSON.parse(Deno.readTextFileSync(`${cwd}/deno.json`)).exports,
  );
  const modules = Object.values(
    JSON.parse(await succeed(DENO, ["doc", "--json", ...entries], { cwd }))
      .nodes,
  );
  const symbols = modules.flatMap(({ symbols }) => symbols);
  assert(
    symbols.length > 100 && modules.every(({ module_doc }) => module_doc.doc),
  );
  assertEquals(
    symbols.filter(({ declarations }) =>
      !declarations.some(({ jsDoc }) => jsDoc?.doc)
    ).map(({ name }) => name),
    [],
  );
});
