// The npm package that JSR makes of a published version, by the rules of
// api/src/npm/tarball.rs in jsr-io/jsr (at ba17475b). It has no source maps.
import { ensureDirSync, walkSync } from "@std/fs";
import { dirname, posix } from "node:path";
import { build, DENO, lastingFolder, succeed } from "../helpers.js";
import { tool } from "./tools.js";

const SELF_TYPES = /@ts-self-types="(.+?)"/;

/** Each file of a folder, as its path there and its text. */
function filesOf(folder) {
  return Array.from(walkSync(folder, { includeDirs: false }), ({ path }) => [
    path.slice(folder.length + 1),
    Deno.readTextFileSync(path),
  ]);
}

/** The JavaScript of each TypeScript file. */
async function transpiled(cwd, paths) {
  const out = lastingFolder();
  await succeed(tool("esbuild"), [...paths, "--outbase=.", `--outdir=${out}`], {
    cwd,
  });
  return filesOf(out);
}

/** `deno pack` writes declarations with the same "fast check" as JSR. */
async function declarations(cwd) {
  const out = lastingFolder();
  await succeed(DENO, [
    "pack",
    "--allow-dirty",
    "--no-source-maps",
    "--output",
    `${out}/types.tgz`,
  ], { cwd });
  await succeed("tar", ["-xzf", "types.tgz"], { cwd: out });
  return filesOf(`${out}/package`).filter(([path]) => path.endsWith(".d.ts"));
}

function importingJs([path, code]) {
  return [
    path,
    code.replace(/((?:from |import\(?) ?"\.[^"]*)\.ts"/g, '$1.js"'),
  ];
}

function manifest(published) {
  const { name, version, exports } = JSON.parse(published.get("deno.json"));
  const conditions = (path) => {
    const [, types] = SELF_TYPES.exec(published.get(posix.normalize(path)));
    const source = posix.join(dirname(path), types);
    return { types: `./_dist/${source.replace(/ts$/, "d.ts")}`, default: path };
  };
  return JSON.stringify({
    name: `@jsr/${name.slice(1).replace("/", "__")}`,
    version,
    type: "module",
    dependencies: {},
    exports: Object.fromEntries(
      Object.entries(exports).map(([key, path]) => [key, conditions(path)]),
    ),
  });
}

async function pack() {
  const folder = `${await build()}/jsr`;
  const published = new Map(filesOf(folder));
  const sources = [...published].filter(([path]) => path.endsWith(".ts"));
  // Of two files with one path, the later stays.
  const files = new Map([
    ...published,
    ...sources.map(importingJs),
    ...(await transpiled(folder, sources.map(([path]) => path))).map(
      importingJs,
    ),
    ...(await declarations(folder)).map((
      [path, code],
    ) => [`_dist/${path}`, code]),
    ["package.json", manifest(published)],
  ]);
  const cwd = lastingFolder();
  for (const [path, text] of files) {
    ensureDirSync(dirname(`${cwd}/package/${path}`));
    Deno.writeTextFileSync(`${cwd}/package/${path}`, text);
  }
  await succeed("tar", ["-czf", "jsr.tgz", "package"], { cwd });
  return `@tincture/tincture@file:${cwd}/jsr.tgz`;
}

let packed;

/** What to give `npm install` for that package, under the alias that `jsr add` gives it. */
export function jsrNpmPackage() {
  return packed ??= pack();
}
