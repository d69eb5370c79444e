import { assertStringIncludes } from "@std/assert";
import { DENO, folderTest, MOD, ROOT, run, SLOW, succeed } from "../helpers.js";

Deno.test("the type checker accepts right uses and rejects wrong ones", async () => {
  await succeed(DENO, ["check", "tests/value/typed.ts"], { cwd: ROOT });
});

folderTest(
  "the error for a bare schema points to member.of",
  SLOW,
  async (cwd) => {
    Deno.writeTextFileSync(
      `${cwd}/slip.ts`,
      `import { Wholeable } from "${MOD}";
    import { z } from "npm:zod@4.6.7";
    Wholeable({ a: z.string() });`,
    );
    const { stderr } = await run(DENO, ["check", "slip.ts"], { cwd });
    assertStringIncludes(stderr, "Wrap a schema or type in member.of");
  },
);

folderTest(
  "a JSR package can export a whole class as the manual shows",
  SLOW,
  async (folder) => {
    const manual = Deno.readTextFileSync(`${ROOT}docs/wholeable.md`);
    const [, code] = /## Exporting from a JSR package[^]*?```ts\n([^]*?)```/
      .exec(manual);
    await succeed("cp", ["-r", `${ROOT}src`, `${ROOT}mod.ts`, folder]);
    Deno.writeTextFileSync(
      `${folder}/person.ts`,
      code.replace("@tincture/tincture", "./mod.ts"),
    );
    const config = {
      name: "@example/person",
      version: "1.0.0",
      license: "MIT",
      exports: "./person.ts",
    };
    Deno.writeTextFileSync(`${folder}/deno.json`, JSON.stringify(config));
    const { stderr } = await run(DENO, ["publish", "--dry-run"], {
      cwd: folder,
    });
    assertStringIncludes(stderr, "Dry run complete");
  },
);
