import { check, median } from "./race.js";

const RUNS = 61;
const here = (path) => new URL(path, import.meta.url);

/** Whole processes, in turns. Each time is what a run takes above the empty one beside it. */
export function startup(scratch) {
  const [logtape] = /npm:@logtape[^"]+/.exec(
    Deno.readTextFileSync(here("peers.js")),
  );
  const programs = Object.entries({
    empty: "",
    getLogger: `import { getLogger } from "${
      here("../../mod.ts")
    }"; getLogger("app").info("Demo");`,
    Tone: `import { Tone } from "${
      here("../../src/color/mod.ts")
    }"; console.log(new Tone().encode("Demo", "red"));`,
    LogTape:
      `import { configureSync, getConsoleSink, getLogger } from "${logtape}";
      configureSync({
        sinks: { console: getConsoleSink() },
        loggers: [{ category: "app", sinks: ["console"] }, { category: ["logtape", "meta"], lowestLevel: "fatal" }],
      });
      getLogger("app").info("Demo");`,
  });
  for (const [name, code] of programs) {
    Deno.writeTextFileSync(`${scratch}/${name}.js`, code);
  }
  const rounds = Array.from(
    { length: RUNS },
    () =>
      programs.map(([name, code]) => {
        const start = performance.now();
        const { stdout } = new Deno.Command(Deno.execPath(), {
          args: ["run", `${name}.js`],
          cwd: scratch,
        }).outputSync();
        check(
          !code || new TextDecoder().decode(stdout).includes("Demo"),
          `${name} logged nothing`,
        );
        return (performance.now() - start) * 1e6;
      }),
  );
  const [logger, tone, peer] = [1, 2, 3].map((i) => ({
    name: programs[i][0],
    time: median(rounds.map((times) => times[i] - times[0])),
  }));
  return [
    { name: "`mod.ts`, and a line from `getLogger`", sides: [logger, peer] },
    { name: "`./tone`, and a coloured line", sides: [tone, peer] },
  ];
}
