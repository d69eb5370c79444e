// Each folder beside this file holds the logs of one release. Those tested here have
// six records each. Such a log's name gives its formatter and its rotation, and ends
// in "shared" if the shared logger wrote it, with compression.
import { assert, assertEquals } from "@std/assert";
import { configure, getLogger } from "../../mod.ts";
import {
  capture,
  CLI,
  DENO,
  folderTest,
  inZone,
  lines,
  ROOT,
  succeed,
} from "../helpers.js";
import { unpacked } from "../logger/files/archives.js";

const HERE = `${ROOT}tests/released`;
const LAST_RECORD = new Date("2024-06-16T12:05Z");
const RULES = { size: { age: 9, size: 300 }, day: { age: "daily" } };

/** The files' names, oldest first. */
function inOrder(folder, rule) {
  const archives = Object.keys(unpacked(folder)).filter((name) =>
    name !== "app.log"
  ).sort();
  return [...rule === "size" ? archives.reverse() : archives, "app.log"];
}

for (
  const release of [...Deno.readDirSync(HERE)].filter((each) =>
    each.isDirectory
  )
) {
  for (const { name } of Deno.readDirSync(`${HERE}/${release.name}`)) {
    const [formatter, rule, shared] = name.split("-");
    if (!rule) continue;
    folderTest(
      `the ${name} logs of ${release.name} are appended to, rotated and read`,
      (folder) =>
        inZone("UTC", async () => {
          const source = `${HERE}/${release.name}/${name}`;
          const all = (from) =>
            inOrder(from, rule).flatMap((file) => unpacked(from)[file]);
          await succeed("cp", ["-r", `${source}/.`, folder]);
          Deno.utimeSync(`${folder}/app.log`, LAST_RECORD, LAST_RECORD);
          let now = LAST_RECORD.getTime();
          const errors = [];
          const options = {
            io: `${folder}/app.log`,
            formatter,
            clock: () => now,
            onError: (error) => errors.push(error),
            ...RULES[rule],
          };
          if (shared) configure({ ...options, compress: true });
          const logger = shared ? getLogger("shop") : capture(options).logger;
          for (let n = 6; n < 12; n++, now += 8 * 3_600_000) {
            logger.info(`Record ${n}`);
          }
          if (shared) configure();
          await logger.close();

          assertEquals([all(folder).slice(0, 6), errors], [all(source), []]);
          assert(inOrder(folder, rule).length > inOrder(source, rule).length);
          const shown = await succeed(DENO, [
            "run",
            "--allow-read",
            CLI,
            "-f",
            formatter,
            ...inOrder(folder, rule),
          ], { cwd: folder });
          assertEquals(lines(shown), all(folder));
          assertEquals(
            lines(
              await succeed(DENO, [
                "run",
                "--allow-read",
                CLI,
                "-f",
                "simple",
                "--level",
                "error",
                ...inOrder(folder, rule),
              ], { cwd: folder }),
            )[0],
            "[shop] [WEB] Record 3",
          );
          assertEquals(
            shown.match(/Record \d+/g),
            Array.from({ length: 12 }, (_, n) => `Record ${n}`),
          );
        }),
    );
  }
}
