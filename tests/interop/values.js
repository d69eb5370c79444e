// Value objects with the libraries that take a Standard Schema, and in each console.
import { assertEquals } from "@std/assert";
import { folderTest, port, ROOT, succeed } from "../helpers.js";
import { SHOWN } from "../value/console_cases.js";
import { copy, installTarball, tool } from "./tools.js";

folderTest(
  "Hono and tRPC take schemaOf, and the manual's server answers as shown",
  async (cwd) => {
    await installTarball(
      cwd,
      "@hono/standard-validator@0.4.1",
      "@standard-schema/spec@1.1.0",
      "@trpc/server@11.25.2",
      "@types/node@26.6.12",
      "hono@5.0.3",
      "zod@4.6.7",
    );
    const page = Deno.readTextFileSync(`${ROOT}docs/validation.md`);
    const [, server, prose, refusal] =
      /```js\n([^]*?)```([^]*?)```json\n([^]*?)```/.exec(page);
    Deno.writeTextFileSync(`${cwd}/app.ts`, server);
    copy("values_app.ts", cwd);
    const flags =
      "--strict --skipLibCheck --module nodenext --target es2022 --types node";
    await succeed(tool("tsc"), [...flags.split(" "), "values_app.ts"], { cwd });
    const bodies = prose.match(/(?<=`)\{.*?\}(?=`)/g);
    for (const runtime of ["node", tool("bun")]) {
      const answers = await succeed(runtime, ["values_app.js", ...bodies], {
        cwd,
      });
      assertEquals(JSON.parse(answers), [[201, { items: 1 }], [
        400,
        JSON.parse(refusal),
      ]]);
    }
  },
);

folderTest(
  "each runtime's console shows a long object with a member a line",
  async (cwd) => {
    await installTarball(cwd, ...port(cwd, "value/console_cases.js"));
    Deno.writeTextFileSync(
      `${cwd}/show.js`,
      `import { cases, order } from "./console_cases.js";
    for (const check of Object.values(cases)) check();
    console.log(order);
    console.log({ order: order.with({ lines: [] }) });`,
    );
    const nested = SHOWN.replace(/\[\n[^]*?\]/, "[]").replaceAll("\n", "\n  ");
    // These open two levels, where Deno opens four.
    const shallow = SHOWN.replaceAll("#<Money @cents=5>", "[Money]");
    for (
      const [[command, ...args], expected] of [
        [["node"], `${shallow}\n{\n  order: ${nested}\n}\n`],
        [[tool("node")], `${shallow}\n{\n  order: ${nested}\n}\n`],
        [[tool("bun")], `${shallow}\n{\n  order: ${nested},\n}\n`],
        [[tool("deno"), "run", "-A"], `${SHOWN}\n{\n  order: ${nested}\n}\n`],
      ]
    ) {
      assertEquals(
        await succeed(command, [...args, "show.js"], { cwd }),
        expected,
        command,
      );
    }
  },
);
