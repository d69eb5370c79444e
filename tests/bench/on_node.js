import { install, pack, port, succeed } from "../helpers.js";

/** Makes a Node project of the benchmark's programs and the packed package. */
export async function nodeProject(scratch) {
  const cwd = `${scratch}/node`;
  Deno.mkdirSync(cwd);
  const programs = [
    "peers",
    "race",
    "records",
    "access_race",
    "logger_races",
    "cpu_time",
    "node_server",
  ]
    .map((name) => `bench/${name}.js`);
  await install(
    cwd,
    await pack(cwd),
    ...port(cwd, ...programs),
    "pino-pretty@13.2.0",
  );
  return cwd;
}

/** Runs the logger's races on Node. */
export async function onNode(cwd, pattern) {
  Deno.writeTextFileSync(
    `${cwd}/main.js`,
    `import { loggerRaces } from "./logger_races.js";
    import { raceAll } from "./race.js";
    console.log(JSON.stringify(await raceAll(loggerRaces("."), ${pattern})));`,
  );
  return JSON.parse(await succeed("node", ["main.js"], { cwd }));
}
