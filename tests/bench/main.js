// Prints the tables of docs/performance.md. Arguments: the sections to run
// (startup, release, deno, node, http, reader, search, scale), and --only=PATTERN for some of the races.
import { format as bytes } from "@std/fmt/bytes";
import { green, red, setColorEnabled } from "@std/fmt/colors";
import { cpus } from "node:os";
import { DENO, ROOT, succeed } from "../helpers.js";
import { denoServers, nodeServers } from "./http.js";
import { libraryRaces } from "./library_races.js";
import { loggerRaces } from "./logger_races.js";
import { nodeProject, onNode } from "./on_node.js";
import { median, raceAll } from "./race.js";
import { JOBS } from "./scale.js";
import { readerRaces } from "./reader.js";
import { releaseRaces } from "./release_races.js";
import { searchTimes } from "./search.js";
import { startupOnDeno, startupOnNode } from "./startup.js";

const only = new RegExp(
  Deno.args.find((arg) => arg.startsWith("--only="))?.slice(7) ?? "",
);
const scratch = Deno.makeTempDirSync();

let made;
const project = () => made ??= nodeProject(scratch);

function duration(ns) {
  const [unit, size] = ns >= 1e6
    ? ["ms", 1e6]
    : ns >= 1e3
    ? ["µs", 1e3]
    : ["ns", 1];
  return `${Number((ns / size).toPrecision(3))} ${unit}`;
}

function table(title, head, rows) {
  console.log(`\n## ${title}\n`);
  for (const row of [head, head.map(() => "---"), ...rows]) {
    console.log(`| ${row.join(" | ")} |`);
  }
}

/** Each race and peer, with its cell for each runtime. */
const results = new Map();

function note(runtime, races) {
  for (const { name, sides: [ours, ...peers] } of races) {
    for (const peer of peers) {
      const ratio = peer.time / ours.time;
      const key = `${name} | ${peer.name}`;
      const cell = `${(ratio >= 1 ? green : red)(`${ratio.toFixed(2)}x`)} (${
        duration(ours.time)
      })`;
      results.set(key, { ...results.get(key), [runtime]: cell });
    }
  }
}

async function growth(job) {
  const runs = [[], []];
  for (let round = 0; round < 5; round++) {
    for (const [index, size] of ["100000", "1000000"].entries()) {
      const args = [
        "run",
        "-A",
        "--v8-flags=--expose-gc",
        `${ROOT}tests/bench/scale.js`,
        job,
        size,
      ];
      runs[index].push(JSON.parse(await succeed(DENO, args)));
    }
  }
  const cell = (key, show) => {
    const [small, large] = runs.map((each) =>
      median(each.map((run) => run[key]))
    );
    return `${show(small)} → ${show(large)} (${(large / small).toFixed(1)}x)`;
  };
  return [job, cell("time", duration), cell("memory", bytes)];
}

const sections = {
  // First, as starting a process gets slower once this one has a large heap.
  async startup() {
    note("deno", await startupOnDeno(scratch));
    note("node", await startupOnNode(await project()));
  },
  release: async () => note("deno", await releaseRaces(scratch)),
  deno: async () =>
    note(
      "deno",
      await raceAll([...loggerRaces(scratch), ...libraryRaces], only),
    ),
  node: async () => note("node", await onNode(await project(), only)),
  async http() {
    note("deno", await denoServers(scratch));
    note("node", await nodeServers(await project()));
  },
  async reader() {
    const [onDeno, onNode] = await readerRaces(await project());
    note("deno", onDeno);
    note("node", onNode);
  },
  search() {
    const row = (
      [piece, small, large],
    ) => [
      `\`${piece}\``,
      duration(small),
      duration(large),
      `${(large / small).toFixed(1)}x`,
    ];
    table(
      "Searching text for secrets",
      ["Repeated", "100 KB", "1 MB", "Ratio"],
      searchTimes().map(row),
    );
  },
  async scale() {
    const rows = [];
    for (const job in JOBS) rows.push(await growth(job));
    table("From 100,000 to a million", ["Job", "Time", "Memory kept"], rows);
  },
};

setColorEnabled(Deno.stdout.isTerminal());
console.log(`${cpus()[0].model}, ${cpus().length} cores, ${Deno.build.target}`);
const chosen = Deno.args.filter((arg) => !arg.startsWith("--only="));
try {
  for (const name of chosen.length > 0 ? chosen : Object.keys(sections)) {
    if (!(name in sections)) {
      throw new Error(
        `Unknown section: "${name}". Use any of: ${
          Object.keys(sections).join(", ")
        }.`,
      );
    }
    await sections[name]();
  }
  const node = (await succeed("node", ["--version"])).trim().slice(1);
  table(
    "Races",
    ["Race", "Peer", `Deno ${Deno.version.deno}`, `Node ${node}`],
    Array.from(results, ([key, { deno = "", node = "" }]) => [key, deno, node]),
  );
} finally {
  Deno.removeSync(scratch, { recursive: true });
}
