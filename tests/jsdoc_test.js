// The examples in the JSDoc. `deno test --doc` would load the library anew for each.
import { assert } from "@std/assert";
import { walkSync } from "@std/fs";
import { relative } from "node:path";
import { configure } from "../mod.ts";
import { DENO, lastingFolder, ROOT, SOURCES, succeed } from "./helpers.js";

const EXAMPLE = /^ *\* ```ts\n([^]*?)^ *\* ```$/gm;

const folder = lastingFolder();
const sources = [
  { path: `${ROOT}mod.ts` },
  ...walkSync(`${ROOT}src`, { includeDirs: false, exts: [".ts"] }),
];
const examples = sources.flatMap(({ path }) => {
  const text = Deno.readTextFileSync(path);
  return Array.from(text.matchAll(EXAMPLE), ({ 1: code, index }) => {
    const line = text.slice(0, index).split("\n").length;
    const name = `${relative(ROOT, path)}:${line}`;
    const file = `${folder}/${name.replace(/\W/g, "_")}.ts`;
    Deno.writeTextFileSync(
      file,
      code.replace(/^ *\* ?/gm, "").replace(
        /(?<=from ")@tincture\/tincture[\w/]*/g,
        (entry) => SOURCES[entry],
      ),
    );
    return { name, file };
  });
});

Deno.test("every example compiles", async () => {
  const fences = sources.flatMap(({ path }) =>
    Deno.readTextFileSync(path).match(/```ts/g) ?? []
  );
  assert(examples.length > 100 && examples.length === fences.length);
  await succeed(DENO, ["check", ...examples.map(({ file }) => file)], {
    cwd: folder,
  });
});

for (const { name, file } of examples) {
  Deno.test(`the example at ${name} runs`, async () => {
    configure();
    await import(`file://${file}`);
  });
}
