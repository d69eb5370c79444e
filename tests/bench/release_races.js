// An earlier release's sources against today's, in one process.
import * as today from "../../mod.ts";
import { ROOT, shell } from "../helpers.js";
import { check } from "./race.js";
import { bindings, MESSAGES, usual } from "./records.js";

/** The fastest release on small records. */
const RELEASE = "6e7a403";
const [ROUNDS, COUNT] = [150, 6000];

const json = ({ Logger }, io) =>
  new Logger({ id: "shop", level: "info", formatter: "json", io });

const LOGGERS = {
  "A small record": json,
  "A small record, masked"({ configure, getLogger }, io) {
    configure({ level: "info", io });
    return getLogger("shop");
  },
  "A child's record": (copy, io) => json(copy, io).child(bindings(5)),
};

// A loop each, so that neither side's calls are seen at the other's call site.
const LOOPS = [
  (logger) => {
    for (let i = 0; i < COUNT; i++) logger.info(MESSAGES[i % 6], usual(i));
  },
  (logger) => {
    for (let i = 0; i < COUNT; i++) logger.info(MESSAGES[i % 6], usual(i));
  },
];

/** Short rounds in turn, and the best of each. */
export async function releaseRaces(scratch) {
  const cwd = Deno.makeTempDirSync({ dir: scratch });
  const { code, stderr } = await shell(
    `git -C "${ROOT}" archive ${RELEASE} mod.ts src | tar -x`,
    { cwd },
  );
  check(code === 0, stderr);
  const copies = [today, await import(`file://${cwd}/mod.ts`)];
  return Object.entries(LOGGERS).map(([name, make]) => {
    const sides = ["Tincture", RELEASE].map((name, i) => {
      const side = { name, time: Infinity, lines: 0 };
      side.logger = make(copies[i], { write: () => void side.lines++ });
      return side;
    });
    for (let round = 0; round < ROUNDS; round++) {
      for (const [i, side] of sides.entries()) {
        const start = performance.now();
        LOOPS[i](side.logger);
        const time = (performance.now() - start) * 1e6 / COUNT;
        side.time = Math.min(side.time, time);
      }
    }
    check(
      sides.every(({ lines }) => lines === ROUNDS * COUNT),
      "records are missing",
    );
    return { name, sides };
  });
}
