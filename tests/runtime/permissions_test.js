import {
  assertEquals,
  assertFalse,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import {
  contents,
  DENO,
  folderTest,
  MOD,
  onTerminal,
  run,
  runScript,
  script,
} from "../helpers.js";

folderTest(
  "with no permission, a script logs in colour on a terminal and plainly in a pipe",
  async (folder) => {
    const path = script(folder, 'new Logger().info("Demo");', "its name.js");
    for (const flag of ["--no-prompt", ""]) {
      assertEquals(
        await onTerminal(`$DENO run ${flag} '${path}'`),
        "🟢 \x1b[32m[its name]\x1b[0m \x1b[32mDemo\x1b[0m\n",
      );
    }
    const { stdout, stderr } = await run(DENO, ["run", "--no-prompt", path]);
    assertEquals([stdout, stderr], ["🟢 [its name] Demo\n", ""]);
  },
);

Deno.test("the id is console in eval and on stdin", async () => {
  const code = `import { Logger } from "${MOD}"; new Logger().info("Demo");`;
  assertEquals((await run(DENO, ["eval", code])).stdout, "🟢 [console] Demo\n");
  assertEquals(
    (await run(DENO, ["run", "-"], { input: code })).stdout,
    "🟢 [console] Demo\n",
  );
});

folderTest(
  "one call logs colour to the terminal and JSON to a file",
  async (folder) => {
    const path = script(
      folder,
      'new Logger().addStream({ io: "log/a.log", formatter: "json" }).addStream({ io: "log/b.log" }).info("Demo");',
    );
    const shown = await onTerminal(`$DENO run --allow-write=log ${path}`, {
      cwd: folder,
      env: { FORCE_COLOR: "1" },
    });
    assertEquals(shown, "🟢 \x1b[32m[app]\x1b[0m \x1b[32mDemo\x1b[0m\n");
    const files = contents(`${folder}/log`);
    assertEquals([JSON.parse(files["a.log"][0]).message, files["b.log"]], [
      "Demo",
      ["🟢 [app] Demo"],
    ]);
  },
);

folderTest("FORCE_COLOR reaches stdout and stderr", async (folder) => {
  const code =
    'new Logger({ formatter: "color" }).addStream({ io: Deno.stderr }).info("a");';
  const { stdout, stderr } = await runScript(folder, code, [], {
    FORCE_COLOR: "1",
  });
  assertEquals(
    [stdout, stderr],
    Array(2).fill("\x1b[32m[app]\x1b[0m \x1b[32ma\x1b[0m\n"),
  );
});

folderTest(
  "a plain file needs write permission for itself alone",
  async (folder) => {
    const code =
      'const logger = new Logger({ io: "a.log" }); logger.info("a"); logger.reopen().info("b");';
    assertEquals(
      (await runScript(folder, code, ["--allow-write=a.log"])).stderr,
      "",
    );
    assertEquals(contents(folder)["a.log"], ["🟢 [app] a", "🟢 [app] b"]);
  },
);

folderTest(
  "a missing permission is named, and never asked for",
  async (folder) => {
    const cases = [
      ["", 'new Logger({ io: "a.log" })', /a\.log.*--allow-write/],
      [
        "--allow-write",
        'new Logger({ io: "a.log", age: 3 })',
        /Rotation needs --allow-read/,
      ],
      [
        "--allow-write",
        'new Logger({ io: "a.log" }).reread()',
        /a\.log.*--allow-read/,
      ],
      [
        "--allow-write=sub/a.log",
        'new Logger({ io: "sub/a.log" })',
        /sub\/.*--allow-write/,
      ],
    ];
    for (const [flags, call, expected] of cases) {
      const path = script(
        folder,
        `try { ${call}; } catch (error) { console.log(error.message); }`,
      );
      const shown = await onTerminal(`$DENO run ${flags} ${path}`, {
        cwd: folder,
      });
      assertMatch(shown, expected);
      assertFalse(shown.includes("Deno requests"));
    }
  },
);

folderTest("context and buffering need no permission", async (folder) => {
  const path = script(
    folder,
    'const l = new Logger({ buffer: true, color: false }); l.withContext({ tags: ["C"] }, () => l.info("a"));',
  );
  assertEquals(await onTerminal(`$DENO run ${path}`), "🟢 [app] [C] a\n");
});

Deno.test("importing touches nothing", async () => {
  const code = `const touched = [];
    for (const [owner, name] of [[globalThis, "addEventListener"], [globalThis, "setTimeout"], [Deno.permissions, "querySync"], [Deno.env, "get"], [Deno.stdout, "isTerminal"]]) {
      owner[name] = () => touched.push(name);
    }
    await import("${MOD}");
    console.log("touched: [" + touched + "]");`;
  assertStringIncludes((await run(DENO, ["eval", code])).stdout, "touched: []");
});
