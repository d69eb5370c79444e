// Writes what users install, into dist/ or the given folder: jsr/ and npm/.
// A runtime loads a few bundles several times as fast as many small modules.
import { filesIn } from "./files_in.ts";
import { run } from "./run_command.ts";

/**
 * JSR makes its npm package by writing each `x.ts` as `x.js`, so a source beside
 * its bundle would replace that bundle.
 */
const SOURCES = "sources";

const root = new URL("..", import.meta.url);
const out = Deno.args[0] ?? "dist";
Deno.chdir(root);

function write(path: string, text: string, mode?: number): void {
  Deno.mkdirSync(path.replace(/[^/]*$/, ""), { recursive: true });
  Deno.writeTextFileSync(path, text, { mode });
}

const read = (path: string): string => Deno.readTextFileSync(path);
const json = (value: object): string => JSON.stringify(value, null, 2) + "\n";
const asJs = (path: string): string => path.replace(/ts$/, "js");

/** JSR takes a bundle's types and documentation from the source that this names. */
function selfTypes(source: string): string {
  const depth = source.split("/").length - 1;
  const top = "../".repeat(depth) || "./";
  return `/* @ts-self-types="${top}${SOURCES}/${source}" */\n`;
}

/**
 * The bundler calls a class that names itself `_Name`. Its own remedy, `--keep-names`,
 * adds a call to each class, and no later bundler could then drop one.
 */
function restoreClassNames(code: string): string {
  const names = Array.from(
    code.matchAll(/^var (\w+) = class _\1\b/gm),
    ([, name]) => name,
  );
  return names.reduce(
    (text, name) => text.replace(new RegExp(`\\b_${name}\\b`, "g"), name),
    code,
  );
}

const { name, version, license, exports } = JSON.parse(read("deno.json"));
const entries: string[] = Object.values(exports);
const [jsr, npm, work] = ["jsr", "npm", "work"].map((each) => `${out}/${each}`);
for (const folder of [jsr, npm, work]) {
  Deno.mkdirSync(folder, { recursive: true });
  Deno.removeSync(folder, { recursive: true });
  Deno.mkdirSync(folder);
}

run(
  Deno.execPath(),
  "bundle",
  "--code-splitting",
  "--outdir",
  `${work}/bundles`,
  ...entries,
);
for (const path of filesIn(`${work}/bundles`)) {
  const code = restoreClassNames(read(`${work}/bundles/${path}`));
  const source = entries.find((entry) => asJs(entry) === `./${path}`);
  const types = source ? selfTypes(source.slice("./".length)) : "";
  write(`${jsr}/${path}`, types + code);
  // npm runs a `bin` by its first line.
  if (source === exports["./cli"]) {
    write(`${npm}/${path}`, `#!/usr/bin/env node\n${code}`, 0o755);
  } else write(`${npm}/${path}`, code);
}

for (const path of ["mod.ts", ...filesIn("src", "src/")]) {
  write(`${jsr}/${SOURCES}/${path}`, read(path));
}
write(
  `${jsr}/deno.json`,
  json({
    name,
    version,
    license,
    exports: Object.fromEntries(
      Object.keys(exports).map((key) => [key, asJs(exports[key])]),
    ),
    lock: false,
    // The checkout's .gitignore would leave all of this out.
    publish: { exclude: ["!."] },
  }),
);

run(
  Deno.execPath(),
  "pack",
  "--allow-dirty",
  "--no-source-maps",
  "--output",
  `${work}/types.tgz`,
);
run("tar", "-xzf", `${work}/types.tgz`, "-C", work);
for (const path of filesIn(`${work}/package`)) {
  if (path.endsWith(".d.ts")) {
    write(`${npm}/${path}`, read(`${work}/package/${path}`));
  }
}
// The checkout's manifest is for git installs, which have to build first.
const { scripts: _, files: __, ...manifest } = JSON.parse(
  read("package.json").replaceAll("./dist/npm/", "./"),
);
write(`${npm}/package.json`, json(manifest));

for (const path of ["README.md", "LICENSE"]) {
  for (const folder of [jsr, npm]) write(`${folder}/${path}`, read(path));
}
Deno.removeSync(work, { recursive: true });
