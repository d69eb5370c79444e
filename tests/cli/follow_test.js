import { assertEquals, assertMatch } from "@std/assert";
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
import { collect } from "./reader.js";

/**
 * Follows files while `write` runs. Gives the lines that were printed, once `count`
 * are there, and the warnings.
 */
async function follow(cwd, args, count, write) {
  const child = new Deno.Command(DENO, {
    args: ["run", "--allow-read", CLI, "-F", ...args],
    cwd,
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
    ...environment(),
  }).spawn();
  const { text, reading } = collect(child);
  const until = async (holds) => {
    for (let waited = 0; !holds() && waited < 15_000; waited += 10) {
      await pause(10);
    }
  };
  const seen = (wanted) => until(() => lines(text.stdout).length >= wanted);
  try {
    await until(() => text.stdout || text.stderr);
    await write({ seen, child });
    await seen(count);
    // A line that is doubled would come before this one.
    Deno.writeTextFileSync(`${cwd}/${args.at(-1)}`, "end\n", { append: true });
    await until(() => text.stdout.endsWith("end\n"));
  } finally {
    child.kill("SIGKILL");
    await Promise.all([...reading, child.status]);
  }
  return [lines(text.stdout.replace(/end\n$/, "")), text.stderr];
}

/** A test whose cases run side by side, each in its folder, as they mostly wait. */
function casesTest(title, cases, action, options = {}) {
  Deno.test(
    title,
    options,
    (test) =>
      Promise.all(
        Object.entries(cases).map(([name, value]) =>
          test.step({
            name,
            sanitizeOps: false,
            sanitizeResources: false,
            sanitizeExit: false,
            async fn() {
              const cwd = Deno.realPathSync(Deno.makeTempDirSync());
              try {
                await action(cwd, value);
              } finally {
                Deno.removeSync(cwd, { recursive: true });
              }
            },
          })
        ),
      ),
  );
}

/** Gives a function that has logrotate rotate log/app.log. */
function logrotate(cwd, directives) {
  Deno.writeTextFileSync(
    `${cwd}/config`,
    `${cwd}/log/app.log {\nrotate 20\n${directives.join("\n")}\n}\n`,
    { mode: 0o644 },
  );
  return () =>
    succeed("logrotate", ["--force", "--state", "state", "config"], { cwd });
}

const formatter = new SimpleFormatter("%<message>s");
const DAY = 86_400_000;
const numbers = (count) => Array.from({ length: count }, (_, i) => `line ${i}`);

const rules = {
  "by size": { age: 999, size: 500 },
  "by day, with maxSize": { age: "daily", maxSize: 500, suffix: "%d-%b-%Y" },
  "by size, compressed": { age: 999, size: 1000, compress: true },
  "by day, compressed": { age: "daily", compress: true },
};

casesTest(
  "--follow loses and doubles nothing across our rotation",
  rules,
  async (cwd, rule) => {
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
    assertEquals(shown, [all, ""]);
  },
);

casesTest(
  "--follow takes a suffix of digits for a date, and follows a link",
  {
    "%Y.%m.%d": ["%Y.%m.%d", 5],
    "%d": ["%d", 12],
    "%j": ["%j", 5],
    "%-d": ["%-d", 4],
    "%-d, into the next month": ["%-d", 30],
  },
  async (cwd, [suffix, day]) => {
    Deno.mkdirSync(`${cwd}/volume`);
    Deno.symlinkSync("volume/real.log", `${cwd}/app.log`);
    let now = new Date(2024, 5, day - 3, 12).getTime();
    const { logger } = capture({
      io: `${cwd}/app.log`,
      formatter,
      clock: () => now,
      age: "daily",
      maxSize: 100,
      suffix,
    });
    for (let i = 0; i < 3; i++, now += DAY) logger.info("an earlier day");
    const all = numbers(100);
    logger.info(all[0]);
    const shown = await follow(cwd, ["app.log"], 100, async ({ seen }) => {
      for (let i = 1; i < all.length; i++) {
        if (i < 4 || i === 50) now += DAY;
        if (i === 3) await seen(3);
        logger.info(all[i]);
      }
      logger.close();
    });
    assertEquals(shown, [all, ""]);
  },
);

casesTest(
  "--follow loses and doubles nothing across logrotate's",
  Object.fromEntries([
    "create",
    "copytruncate",
    "create, compress",
    "copytruncate, compress",
    "create, compress, delaycompress",
  ].map((name) => [name, name.split(", ")])),
  async (cwd, directives) => {
    const rotate = logrotate(cwd, directives);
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
          await rotate();
          // Sometimes it waits on an empty file, and sometimes it is rotations behind.
          await (i % 300 === 0 ? seen(i + 1).then(() => pause(150)) : pause(5));
        }
        await logger.close();
      },
    );
    assertEquals(shown, [all, ""]);
  },
  { ignore: lacks("logrotate") },
);

folderTest(
  "--follow doubles nothing between copytruncate's copy and its cut",
  async (cwd) => {
    const write = (ending, text) =>
      Deno.writeTextFileSync(`${cwd}/app.log${ending}`, text);
    write("", "a\n");
    const shown = await follow(cwd, ["app.log"], 3, async ({ child, seen }) => {
      child.kill("SIGSTOP");
      write(".2", "a\nb\n");
      write("", "c\n");
      write(".1", "c\n");
      child.kill("SIGCONT");
      await seen(2);
      // Time to read both, if it would.
      await pause(150);
      write("", "");
    });
    assertEquals(shown, [["a", "b", "c"], ""]);
  },
);

const XZ = ["compress", "compresscmd /usr/bin/xz"];

casesTest(
  "--follow says what it has missed of logrotate's",
  {
    "create, xz": [
      ["create", ...XZ],
      "abd",
      /^[^\n]*app.log.1.xz" are missed.*\n$/,
    ],
    "create, xz named .gz": [
      ["create", ...XZ, "compressext .gz"],
      "abd",
      /^[^\n]*app.log.1.gz" are missed.*\n$/,
    ],
    "copytruncate, xz": [["copytruncate", ...XZ], "ad", /truncated.* missed/],
    "create, olddir": [
      ["create", "olddir ../old"],
      "abd",
      /moved away.* missed/,
    ],
    "copytruncate, olddir": [
      ["copytruncate", "olddir ../old"],
      "ad",
      /truncated.* missed/,
    ],
  },
  async (cwd, [directives, expected, warning]) => {
    const rotate = logrotate(cwd, directives);
    Deno.mkdirSync(`${cwd}/old`);
    using logger = capture({ io: `${cwd}/log/app.log`, formatter }).logger;
    logger.info("a");
    const [shown, warnings] = await follow(
      cwd,
      ["log/app.log"],
      expected.length,
      async ({ child }) => {
        child.kill("SIGSTOP");
        for (const message of "bc") {
          logger.info(message);
          await rotate();
        }
        logger.info("d");
        child.kill("SIGCONT");
      },
    );
    assertEquals(shown, [...expected]);
    assertMatch(warnings, warning);
  },
  { ignore: lacks("logrotate") || lacks("xz") },
);

folderTest(
  "--follow goes on after --tail, and tells of what it cannot judge",
  async (cwd) => {
    const append = (text) =>
      Deno.writeTextFileSync(`${cwd}/a.log`, text, { append: true });
    append('a\nb\n{"n":1}\n');
    const args = ["-n", "2", "-l", "warn", "a.log"];
    const [shown, warnings] = await follow(
      cwd,
      args,
      5,
      () => append("c\nd\ne\n"),
    );
    assertEquals(shown, ["b", '{"n":1}', "c", "d", "e"]);
    assertMatch(warnings, /^tincture: The filter could not judge 1 line .*\n$/);
  },
);

/** Writes while the reader is stopped, so that it all falls between two looks. */
function burst(child, io, all) {
  child.kill("SIGSTOP");
  using logger = capture({ io, formatter, age: 50, size: 100 }).logger;
  for (const line of all) logger.info(line);
  child.kill("SIGCONT");
}

/** An archive from before the reader's time. */
function oldArchive(path) {
  Deno.writeTextFileSync(path, "old\n");
  Deno.utimeSync(path, new Date(NOW), new Date(NOW));
}

casesTest(
  "--follow waits for a file, and reads the archives that came with it",
  {
    "in a folder that is not there": ["log/app.log", () => {}],
    "beside an old archive": [
      "app.log",
      (cwd) => oldArchive(`${cwd}/app.log.0`),
    ],
    "behind a link": ["app.log", (cwd) => {
      oldArchive(`${cwd}/real.log.0`);
      Deno.symlinkSync("real.log", `${cwd}/app.log`);
    }],
  },
  async (cwd, [name, prepare]) => {
    prepare(cwd);
    const all = numbers(40);
    const [shown, warnings] = await follow(
      cwd,
      [name],
      all.length,
      ({ child }) => burst(child, `${cwd}/${name}`, all),
    );
    assertEquals(shown, all);
    assertMatch(warnings, /^tincture: In ".*app.log": .*Waiting for it.\n$/);
  },
);

folderTest(
  "--follow goes where a link is pointed, and doubles nothing",
  async (cwd) => {
    const point = (target) => {
      Deno.symlinkSync(target, `${cwd}/next`);
      Deno.renameSync(`${cwd}/next`, `${cwd}/app.log`);
    };
    const append = (text) =>
      Deno.writeTextFileSync(`${cwd}/app.log`, `${text}\n`, { append: true });
    oldArchive(`${cwd}/b.log.0`);
    append("a");
    const all = numbers(120);
    const shown = await follow(
      cwd,
      ["app.log"],
      123,
      async ({ child, seen }) => {
        child.kill("SIGSTOP");
        Deno.renameSync(`${cwd}/app.log`, `${cwd}/a.log`);
        point("a.log");
        append("b");
        child.kill("SIGCONT");
        await seen(2);
        append("c");
        await seen(3);
        point("b.log");
        burst(child, `${cwd}/app.log`, all);
      },
    );
    assertEquals(shown, [["a", "b", "c", ...all], ""]);
  },
);

folderTest(
  "--follow reads a log's own archives once, and no stranger",
  async (cwd) => {
    const write = (ending, text) =>
      Deno.writeTextFileSync(`${cwd}/app.log${ending}`, text);
    Object.entries({ ".1": "a\n", ".0": "b\n", "": "", "-2.log": "c\n" })
      .forEach((each) => write(...each));
    const args = ["app.log.1", "./app.log.0", "app.log-2.log", "app.log"];
    const all = numbers(40);
    const shown = await follow(cwd, args, 44, async ({ child, seen }) => {
      await seen(3);
      for (const ending of ["-3.log", "-3", ".1.bak"]) {
        write(ending, "stranger\n");
      }
      write("-2.log", "c\nd\n");
      await seen(4);
      burst(child, `${cwd}/app.log`, all);
    });
    assertEquals(shown, [[..."abcd", ...all], ""]);
  },
);

folderTest(
  "--follow waits for the end of a line, and for a writer that has not seen the rotation",
  async (cwd) => {
    const append = (name, text) =>
      Deno.writeTextFileSync(`${cwd}/${name}`, text, { append: true });
    append("a.log", "one\ntw");
    append("b.log", "");
    const [shown] = await follow(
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
