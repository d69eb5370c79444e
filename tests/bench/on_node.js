import { pack, succeed } from "../helpers.js";

/** Runs the logger's races on Node, against the packed package. */
export async function onNode(scratch, pattern) {
  const cwd = `${scratch}/node`;
  Deno.mkdirSync(cwd);
  const peers = [];
  for (const name of ["peers.js", "race.js", "logger_races.js"]) {
    const code = Deno.readTextFileSync(new URL(name, import.meta.url))
      .replace("../../mod.ts", "@tincture/tincture")
      .replace(
        /"npm:((.+)@.+)"/g,
        (_, pinned, bare) => (peers.push(pinned), `"${bare}"`),
      );
    Deno.writeTextFileSync(`${cwd}/${name}`, code);
  }
  Deno.writeTextFileSync(`${cwd}/package.json`, '{ "type": "module" }');
  Deno.writeTextFileSync(
    `${cwd}/main.js`,
    `import { loggerRaces } from "./logger_races.js";
    import { raceAll } from "./race.js";
    console.log(JSON.stringify([process.version, await raceAll(loggerRaces("."), ${pattern})]));`,
  );

  await succeed("npm", ["install", await pack(cwd), ...peers], { cwd });
  return JSON.parse(await succeed("node", ["main.js"], { cwd }));
}
