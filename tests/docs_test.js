import { assert, assertEquals } from "@std/assert";
import { ensureDirSync, walkSync } from "@std/fs";
import { basename } from "node:path";
import { DENO, folderTest, IMPORTS, ROOT, run, succeed } from "./helpers.js";

/** An example, and the `text` block straight after it, which is its output. */
const EXAMPLE = /^```ts\n([^]*?)^```\n(?:\n```text\n([^]*?)^```)?/gm;
const withoutTimes = (text) =>
  text.replace(/\d{4}-\d\d-\d\d[T ][\d:.]+( ?[+-][\d:]+)?/g, "TIME");

folderTest(
  "the examples in the docs compile, run and print what they show",
  async (folder) => {
    const pages = [
      { path: `${ROOT}README.md` },
      ...walkSync(`${ROOT}docs`, { includeDirs: false, exts: [".md"] }),
    ];
    const examples = pages.flatMap(({ path }) =>
      Array.from(
        Deno.readTextFileSync(path).matchAll(EXAMPLE),
        ([, code, shown], i) => ({
          cwd: `${folder}/${basename(path)}-${i}`,
          code,
          shown,
        }),
      )
    );
    Deno.writeTextFileSync(
      `${folder}/deno.json`,
      JSON.stringify({ imports: IMPORTS, lock: false }),
    );
    for (const { cwd, code } of examples) {
      ensureDirSync(cwd);
      Deno.writeTextFileSync(`${cwd}/app.ts`, code);
    }
    await succeed(DENO, [
      "check",
      ...examples.map(({ cwd }) => `${cwd}/app.ts`),
    ], { cwd: folder });
    for (const { cwd, shown } of examples) {
      const { code, stdout, stderr } = await run(DENO, [
        "run",
        "-A",
        "--quiet",
        "app.ts",
      ], { cwd });
      assertEquals([code, stderr], [0, ""], cwd);
      if (shown) assertEquals(withoutTimes(stdout), withoutTimes(shown), cwd);
    }
    assert(examples.length > 10);
  },
);
