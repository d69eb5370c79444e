import { assert, assertEquals } from "@std/assert";
import {
  contents,
  DENO,
  folderTest,
  run,
  runScript,
  script,
  SLOW,
} from "../../helpers.js";

const FORMATTER = 'formatter: new SimpleFormatter("%<message>s")';
const COUNT = 3000;

const sharing = {
  "by size": "age: 1000, size: 8000",
  "by size, buffered": "age: 1000, size: 8000, buffer: true",
  // A day passes every 30 ms, at the same moment for all.
  "by day": 'age: "daily", clock: () => (Date.now() - START) * 2_880_000',
};

for (const [name, options] of Object.entries(sharing)) {
  folderTest(
    `four processes that rotate one file ${name} leave each line once and whole`,
    SLOW,
    async (folder) => {
      const path = script(
        folder,
        `const START = ${Date.now()};
      const logger = new Logger({ io: "log/app.log", ${FORMATTER}, ${options} });
      for (let i = 0; i < ${COUNT}; i++) {
        logger.info(Deno.args[0] + i + "é".repeat(20));
        if (i % 20 === 0) await new Promise((resolve) => setTimeout(resolve, 1));
      }`,
      );
      const results = await Promise.all(
        [..."abcd"].map((who) =>
          run(DENO, ["run", "-A", path, who], { cwd: folder })
        ),
      );
      assertEquals(results.map(({ stderr }) => stderr), ["", "", "", ""]);
      const files = contents(`${folder}/log`);
      const expected = [..."abcd"].flatMap((who) =>
        Array.from({ length: COUNT }, (_, i) => who + i + "é".repeat(20))
      );
      assertEquals(Object.values(files).flat().sort(), expected.sort());
      assert(Object.keys(files).length > 3);
      assertEquals(
        Object.keys(files).filter((each) =>
          each.startsWith(".") || files[each].length === 0
        ),
        [],
      );
    },
  );
}

folderTest(
  "a process killed in the middle of a rotation blocks nobody",
  async (folder) => {
    const start =
      `const logger = new Logger({ io: "log/app.log", age: 9, size: 1, ${FORMATTER} });`;
    const killed = await runScript(
      folder,
      `${start}
    for (const message of "abc") logger.info(message);
    const rename = Deno.renameSync;
    Deno.renameSync = (from, to) => { rename(from, to); Deno.kill(Deno.pid, "SIGKILL"); };
    logger.info("never accepted");`,
    );
    assertEquals(killed.signal, "SIGKILL");
    assert(
      Object.keys(contents(`${folder}/log`)).some((name) =>
        name.startsWith(".app.log.lock.")
      ),
    );
    assertEquals(
      (await runScript(folder, `${start} logger.info("d");`)).stderr,
      "",
    );
    assertEquals(contents(`${folder}/log`), {
      "app.log": ["d"],
      "app.log.0": ["c"],
      "app.log.1": ["b"],
      "app.log.3": ["a"],
    });
  },
);
