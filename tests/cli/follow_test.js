import { assertEquals } from "@std/assert";
import { SimpleFormatter } from "../../mod.ts";
import {
  capture,
  CLI,
  DENO,
  environment,
  folderTest,
  lacks,
  lines,
  NOW,
  pause,
  succeed,
} from "../helpers.js";

/** Follows files while `write` runs, and gives what was printed, once `count` lines are there. */
async function follow(cwd, args, count, write) {
  const child = new Deno.Command(DENO, {
    args: ["run", "--allow-read", CLI, "-F", ...args],
    cwd,
    stdin: "null",
    stdout: "piped",
    ...environment(),
  }).spawn();
  let text = "";
  const reading = child.stdout.pipeThrough(new TextDecoderStream()).pipeTo(
    new WritableStream({ write: (chunk) => void (text += chunk) }),
  );
  const seen = async (wanted) => {
    for (
      let waited = 0;
      lines(text).length < wanted && waited < 15_000;
      waited += 20
    ) await pause(20);
  };
  try {
    await seen(1);
    await write({ seen, child });
    await seen(count);
    // Time for a line to be doubled.
    await pause(400);
  } finally {
    child.kill("SIGKILL");
    await Promise.all([reading, child.status]);
  }
  return lines(text);
}

const formatter = new SimpleFormatter("%<message>s");
const numbers = (count) => Array.from({ length: count }, (_, i) => `line ${i}`);

const rules = {
  "by size": { age: 999, size: 500 },
  "by day, with maxSize": { age: "daily", maxSize: 500, suffix: "%d-%b-%Y" },
  "by size, compressed": { age: 999, size: 1000, compress: true },
  "by day, compressed": { age: "daily", compress: true },
};

for (const [name, rule] of Object.entries(rules)) {
  folderTest(
    `--follow loses and doubles nothing across our rotation ${name}`,
    async (cwd) => {
      let now = NOW;
      const { logger } = capture({
        io: `${cwd}/app.log`,
        formatter,
        clock: () => now,
        ...rule,
      });
      const all = numbers(3000);
      logger.info(all[0]);
      const shown = await follow(
        cwd,
        ["app.log"],
        all.length,
        async ({ child }) => {
          for (let i = 1; i < all.length; i++) {
            // It sleeps through many rotations, and the compression of its file.
            if (i === 1000) child.kill("SIGSTOP");
            if (i === 2000) await pause(600).then(() => child.kill("SIGCONT"));
            if (i % 10 === 0) await pause(2);
            now += 600_000;
            logger.info(all[i]);
          }
          await logger.close();
          Deno.writeTextFileSync(`${cwd}/app.log.bak`, "a stranger\n");
        },
      );
      assertEquals(shown, all);
    },
  );
}

for (
  const method of [
    "create",
    "copytruncate",
    "create\ncompress",
    "copytruncate\ncompress",
    "create\ncompress\ndelaycompress",
  ]
) {
  folderTest(
    `--follow loses and doubles nothing across logrotate's ${
      method.replaceAll("\n", ", ")
    }`,
    async (cwd) => {
      Deno.writeTextFileSync(
        `${cwd}/config`,
        `${cwd}/log/app.log {\nrotate 20\n${method}\n}\n`,
        { mode: 0o644 },
      );
      const { logger } = capture({ io: `${cwd}/log/app.log`, formatter });
      const all = numbers(900);
      logger.info(all[0]);
      const shown = await follow(
        cwd,
        ["log/app.log"],
        all.length,
        async ({ seen }) => {
          for (let i = 1; i < all.length; i++) {
            logger.info(all[i]);
            if (i % 100 !== 0) continue;
            await succeed("logrotate", [
              "--force",
              "--state",
              "state",
              "config",
            ], { cwd });
            // Sometimes it waits on an empty file, and sometimes it is rotations behind.
            await (i % 300 === 0
              ? seen(i + 1).then(() => pause(150))
              : pause(5));
          }
          await logger.close();
        },
      );
      assertEquals(shown, all);
    },
    { ignore: lacks("logrotate") },
  );
}

folderTest(
  "--follow waits for the end of a line, and for a writer that has not seen the rotation",
  async (cwd) => {
    const append = (name, text) =>
      Deno.writeTextFileSync(`${cwd}/${name}`, text, { append: true });
    append("a.log", "one\ntw");
    append("b.log", "");
    const shown = await follow(
      cwd,
      ["--merge", "a.log", "b.log"],
      6,
      async ({ seen }) => {
        append("a.log", "o\n");
        await seen(2);
        append("b.log", "three\n");
        Deno.renameSync(`${cwd}/a.log`, `${cwd}/a.log-20260115`);
        await pause(250);
        append("a.log", "four\n");
        await seen(4);
        append("a.log-20260115", "five\n");
        await seen(5);
        Deno.writeTextFileSync(`${cwd}/b.log`, "a longer line, after a cut\n");
      },
    );
    assertEquals(shown, [
      "one",
      "two",
      "three",
      "four",
      "five",
      "a longer line, after a cut",
    ]);
  },
);
