import { assert, assertEquals, assertFalse } from "@std/assert";
import { existsSync, walkSync } from "@std/fs";
import { dirname, relative, resolve } from "node:path";
import { LEVELS, registry } from "../mod.ts";
import { DENO, ROOT, succeed } from "./helpers.js";

const LAYERS = Array.from(
  Deno.readTextFileSync(`${ROOT}docs/developing.md`).split("## Layout")[1]
    .split("\n## ")[0].matchAll(/^\| `([\w/]+)`/gm),
  ([, folder]) => folder,
);
const paths = (folder, ext) =>
  Array.from(
    walkSync(ROOT + folder, { includeDirs: false, exts: [ext] }),
    ({ path }) => path,
  );
// The table has a folder's parts before the folder.
const layerOf = (path) =>
  LAYERS.findIndex((folder) => path.startsWith(`${ROOT}src/${folder}/`));
const sources = new Map(
  paths("src", ".ts").map((
    path,
  ) => [
    path,
    Deno.readTextFileSync(path).replace(/\/\*[^]*?\*\/|^\s*\/\/.*/gm, ""),
  ]),
);
const importsOf = (path) =>
  Array.from(
    sources.get(path).matchAll(/ from "([^"]+)";$/gm),
    ([, name]) => name,
  );

Deno.test("imports stay inside the package, point up the layers and make no cycle", () => {
  const done = new Set();
  const visit = (path, trail) => {
    assertFalse(
      trail.includes(path),
      `A cycle: ${[...trail, path].join(" > ")}`,
    );
    if (done.has(path)) return;
    for (const name of importsOf(path)) {
      const target = resolve(dirname(path), name);
      assert(
        name.startsWith(".") && layerOf(target) <= layerOf(path),
        `${path} imports ${name}`,
      );
      visit(target, [...trail, path]);
    }
    done.add(path);
  };
  for (const path of sources.keys()) {
    assert(
      layerOf(path) >= 0,
      `docs/developing.md lacks the folder of ${path}`,
    );
    visit(path, []);
  }
});

Deno.test("only the runtime layer touches Deno or Node, and nothing evaluates code", () => {
  for (const [path, code] of sources) {
    assertFalse(/\beval\(|new Function|^await /m.test(code), path);
    if (layerOf(path) !== LAYERS.indexOf("runtime")) {
      assertFalse(/(?<!")\bDeno\.\w|"node:|\bprocess\.\w/.test(code), path);
    }
  }
});

const json = (name) => JSON.parse(Deno.readTextFileSync(ROOT + name));

Deno.test("deno.json and package.json have the same entry points", () => {
  const built = Object.entries(json("deno.json").exports).map((
    [name, path],
  ) => [name, path.replace(/^\.(.*)ts$/, "./dist/npm$1js")]);
  assertEquals(json("package.json").exports, Object.fromEntries(built));
});

Deno.test("an entry point loads only the folders that it needs", async () => {
  const folders = async (entry) => {
    const { modules } = JSON.parse(
      await succeed(DENO, ["info", "--json", entry], { cwd: ROOT }),
    );
    return new Set(
      modules.flatMap(({ local }) =>
        /^src\/(\w+)/.exec(relative(ROOT, local))?.[1] ?? []
      ),
    );
  };
  assertEquals(
    await folders("src/color/mod.ts"),
    new Set(["internal", "runtime", "color"]),
  );
  assertEquals(
    await folders("src/value/mod.ts"),
    new Set(["internal", "value"]),
  );
  const main = await folders("mod.ts");
  assertEquals(
    ["adapters", "testing", "cli"].filter((each) => main.has(each)),
    [],
  );
  assertFalse(
    (await succeed(DENO, ["info", "mod.ts"], { cwd: ROOT })).includes(
      "http/access_",
    ),
  );
});

const anchorsOf = (path) =>
  Array.from(
    Deno.readTextFileSync(path).matchAll(/^#+ (.*)/gm),
    ([, title]) =>
      title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-"),
  );

Deno.test("the links in the docs lead to a file and a heading", () => {
  const broken = [];
  for (const path of [`${ROOT}README.md`, ...paths("docs", ".md")]) {
    const links = Deno.readTextFileSync(path)
      .matchAll(/\]\((?!https?:)([\w./-]*)(?:#([\w-]+))?\)/g);
    for (const [link, file, anchor] of links) {
      const target = file ? resolve(dirname(path), file) : path;
      const found = existsSync(target) &&
        (!anchor || anchorsOf(target).includes(anchor));
      if (!found) broken.push(`${relative(ROOT, path)} ${link}`);
    }
  }
  assertEquals(broken, []);
});

Deno.test("the demo shows every formatter at every level, and the palette", async () => {
  const sections = (await succeed(DENO, ["task", "demo"], { cwd: ROOT })).trim()
    .split("\n\n").map((each) => each.split("\n"));
  const section = (name) =>
    sections.find(([heading]) => heading === name).slice(1);
  for (const name in registry.formatters) {
    assertEquals(section(name).length, LEVELS.length);
  }
  assert(section("palette").at(-1).endsWith("on_bright_white"));
});
