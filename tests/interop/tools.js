import { pack, succeed } from "../helpers.js";

const TOOLS = ["bun@1.5.0", "typescript@7.1.2", "esbuild@0.28.2"];
const tools = Deno.makeTempDirSync();
addEventListener("unload", () => Deno.removeSync(tools, { recursive: true }));
await install(tools, ...TOOLS);
export const tool = (name) => `${tools}/node_modules/.bin/${name}`;

export async function install(cwd, ...packages) {
  Deno.writeTextFileSync(`${cwd}/package.json`, '{ "type": "module" }');
  await succeed("npm", ["install", ...packages], { cwd });
}

export async function installTarball(cwd) {
  await install(cwd, await pack(cwd));
}

export function copy(name, folder) {
  Deno.copyFileSync(new URL(name, import.meta.url), `${folder}/${name}`);
}
