import {
  assert,
  assertEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { gzipSync } from "node:zlib";
import { configure, SimpleFormatter } from "../../../mod.ts";
import {
  capture,
  contents,
  DENO,
  folderTest,
  MOD,
  NOW,
  pause,
  ROOT,
  run,
  runScript,
  shell,
  SLOW,
} from "../../helpers.js";
import { unpacked } from "./archives.js";

const formatter = new SimpleFormatter("%<message>s");
const FORMATTER = 'formatter: new SimpleFormatter("%<message>s")';
const DAY = 86_400_000;
const names = (folder) => Object.keys(contents(folder)).sort();

/** Logs each message a step after the last, from June 16, 2024, and closes. */
async function logAll(
  folder,
  messages,
  options,
  step = 0,
  start = new Date(2024, 5, 16, 12).getTime(),
) {
  let now = start;
  const { logger, errors } = capture({
    io: `${folder}/app.log`,
    formatter,
    clock: () => now,
    ...options,
  });
  for (const message of messages) {
    logger.info(message);
    now += step;
  }
  await logger.close();
  assertEquals(errors, []);
}

function plant(folder, name, time = NOW, text = `${name}\n`) {
  Deno.writeFileSync(
    `${folder}/${name}`,
    name.endsWith(".gz") ? gzipSync(text) : new TextEncoder().encode(text),
  );
  Deno.utimeSync(`${folder}/${name}`, new Date(time), new Date(time));
}

folderTest(
  "keep deletes the oldest archives at start and after each rotation, and no stranger",
  async (folder) => {
    const strangers = [
      "app.log.bak",
      "app.log.2024-06-01.bak",
      "app.log.2024-99-99",
      "app.log.2024-6-1",
      "app.log.2024-06-01.0",
      "app.log.7",
      "app.logx.2024-06-01",
      "other.log.2024-06-01",
      "app.log.gz",
      "app.log.2999-01-01",
    ];
    for (
      const name of [
        ...strangers,
        "app.log.2019-01-01.gz",
        "app.log.2024-06-03",
        "app.log.2024-06-04.2",
        "app.log.2024-06-04.10",
      ]
    ) plant(folder, name, 0);
    Deno.mkdirSync(`${folder}/app.log.2024-06-02`);
    Deno.symlinkSync(`${folder}/app.log.bak`, `${folder}/app.log.2024-05-01`);
    const options = { age: "daily", keep: { files: 2 } };
    await logAll(folder, [], options);
    assertEquals(
      names(folder),
      [...strangers, "app.log", "app.log.2024-06-04.2", "app.log.2024-06-04.10"]
        .sort(),
    );
    await logAll(folder, "ab", options, DAY);
    assertEquals(
      names(folder),
      [...strangers, "app.log", "app.log.2024-06-04.10", "app.log.2024-06-16"]
        .sort(),
    );
    assert(
      Deno.lstatSync(`${folder}/app.log.2024-06-02`).isDirectory &&
        Deno.lstatSync(`${folder}/app.log.2024-05-01`).isSymlink,
    );
  },
);

folderTest(
  "a number that no rotation has reached is a stranger's",
  async (folder) => {
    const strangers = ["20260115", "1768469400", "2024", "20260115.gz"]
      .map((ending) => `app.log.${ending}`);
    for (const age of [5, 1e9]) {
      for (const name of strangers) plant(folder, name, 0);
      await logAll(folder, "abcde", { age, size: 1, keep: { files: 1 } });
      assertEquals(
        names(folder),
        ["app.log", "app.log.0", ...strangers].sort(),
      );
    }
  },
);

folderTest(
  "an archive with a wrong time does not expire before an older one",
  async (folder) => {
    [0, 9, 1, 9].forEach((days, number) =>
      plant(folder, `app.log.${number}`, NOW - days * DAY)
    );
    await logAll(folder, [], { age: 9, keep: { days: 2 } }, 0, NOW);
    assertEquals(names(folder), [
      "app.log",
      "app.log.0",
      "app.log.1",
      "app.log.2",
    ]);
  },
);

folderTest(
  "plain archives that were shifted past gzipped ones are still the newer",
  async (folder) => {
    plant(folder, "app.log.1.gz", NOW);
    plant(folder, "app.log.2.gz", NOW - 1000);
    await logAll(folder, "abcd", { age: 9, size: 1 });
    await logAll(folder, [], { age: 9, keep: { files: 3 } });
    assertEquals(names(folder), [
      "app.log",
      "app.log.0",
      "app.log.1",
      "app.log.2",
    ]);
  },
);

folderTest("keep limits the archives' age and total size", async (folder) => {
  for (const days of [0, 1, 2, 3]) {
    plant(folder, `app.log.${days}`, NOW - days * DAY, "123456789\n");
  }
  await logAll(folder, [], { age: 9, keep: { days: 2.5 } }, 0, NOW);
  assertEquals(names(folder), [
    "app.log",
    "app.log.0",
    "app.log.1",
    "app.log.2",
  ]);
  await logAll(folder, [], { age: 9, keep: { bytes: 29, files: 5 } }, 0, NOW);
  assertEquals(names(folder), ["app.log", "app.log.0", "app.log.1"]);
});

folderTest(
  "keep reaches the archives that a lower age has stranded, and steps around a link",
  async (folder) => {
    await logAll(folder, "abcde", { age: 5, size: 1 });
    await logAll(folder, "f", { age: 2, size: 1, keep: { files: 1 } });
    assertEquals(contents(folder), { "app.log": ["f"], "app.log.0": ["e"] });
    Deno.symlinkSync("elsewhere", `${folder}/app.log.1`);
    await logAll(folder, "g", { age: 9, size: 1, keep: { files: 2 } });
    assertEquals([contents(folder), Deno.readLinkSync(`${folder}/app.log.1`)], [
      { "app.log": ["g"], "app.log.0": ["f"], "app.log.2": ["e"] },
      "elsewhere",
    ]);
  },
);

for (
  const [suffix, kept] of [["%d-%b-%Y", ["01-Jul-2024", "30-Jun-2024"]], [
    "%a",
    ["Mon", "Sun"],
  ], ["%Y.%-m.%-d", ["2024.6.30", "2024.7.1"]]]
) {
  folderTest(
    `with the suffix ${suffix}, the newest archives stay`,
    async (folder) => {
      await logAll(folder, "abcdefghijklmnopq", {
        age: "daily",
        suffix,
        keep: { files: 2 },
      }, DAY);
      assertEquals(Object.values(contents(folder)).flat().sort(), [
        "o",
        "p",
        "q",
      ]);
      assertEquals(
        names(folder).slice(1),
        kept.map((each) => `app.log.${each}`),
      );
    },
  );
}

for (const buffer of [false, true]) {
  folderTest(
    `maxSize rotates within a period, and a freed name is not used again, with buffer: ${buffer}`,
    async (folder) => {
      await logAll(folder, "abcdefghijklm", {
        age: "daily",
        maxSize: 1,
        keep: { files: 2 },
        buffer,
      });
      assertEquals(contents(folder), {
        "app.log": ["m"],
        "app.log.2024-06-16.10": ["k"],
        "app.log.2024-06-16.11": ["l"],
      });
    },
  );
}

folderTest(
  "compress packs all but the newest, with their times and modes, and close waits",
  async (folder) => {
    plant(folder, "app.log.0", NOW);
    Deno.chmodSync(`${folder}/app.log.0`, 0o600);
    await logAll(folder, "abc", { age: 5, size: 1, compress: true });
    const { mtime, mode } = Deno.statSync(`${folder}/app.log.2.gz`);
    assertEquals([mtime.getTime(), mode & 0o777], [NOW, 0o600]);
    await logAll(folder, "de", { age: 5, size: 1, compress: true });
    assertEquals(unpacked(folder), {
      "app.log": ["e"],
      "app.log.0": ["d"],
      "app.log.1.gz": ["c"],
      "app.log.2.gz": ["b"],
      "app.log.3.gz": ["a"],
    });
  },
);

folderTest(
  "compression happens outside the logging call, and lets timers run",
  async (folder) => {
    plant(
      folder,
      "app.log.2024-06-01",
      NOW,
      Array.from({ length: 400_000 }, (_, i) => `${i}\n`).join(""),
    );
    plant(folder, "app.log.2024-06-02");
    const { logger } = capture({
      io: `${folder}/app.log`,
      age: "daily",
      compress: true,
    });
    logger.info("a");
    assertEquals(names(folder).length, 3);
    let [closed, seen] = [false, 0];
    logger.close().then(() => closed = true);
    for (; !closed; await pause(0)) {
      seen += [...Deno.readDirSync(folder)].some(({ name }) =>
        name.includes(".part.")
      );
    }
    assertEquals([seen > 2, unpacked(folder)["app.log.2024-06-01.gz"].length], [
      true,
      400_000,
    ]);
  },
);

folderTest(
  "a plain archive goes only if the packed one of its name has the same lines",
  async (folder) => {
    plant(folder, "app.log.0", NOW);
    for (const name of ["app.log.1", "app.log.1.gz"]) {
      plant(folder, name, NOW - 1000, "same\n");
    }
    plant(folder, "app.log.2", NOW - 2000, "mine\n");
    plant(folder, "app.log.2.gz", NOW - 3000, "else\n");
    await logAll(folder, "ab", { age: 9, size: 1, compress: true });
    assertEquals(unpacked(folder), {
      "app.log": ["b"],
      "app.log.0": ["a"],
      "app.log.1.gz": ["app.log.0"],
      "app.log.2.gz": ["same"],
      "app.log.3.gz": ["mine"],
      "app.log.4.gz": ["else"],
    });
  },
);

for (const rule of [{ age: 9, size: 1 }, { age: "daily", maxSize: 1 }]) {
  folderTest(
    `kill -9 after any step leaves every line readable, and the next start tidies up, with age: ${rule.age}`,
    SLOW,
    async (folder) => {
      const killedAt = async (step) => {
        const cwd = `${folder}/${step}`;
        Deno.mkdirSync(cwd);
        const { signal, stdout } = await runScript(
          cwd,
          `let steps = 0;
        for (const [owner, name] of [[Deno, "renameSync"], [Deno, "removeSync"], [Deno.FsFile.prototype, "lockSync"], [Deno.FsFile.prototype, "utimeSync"]]) {
          const real = owner[name];
          owner[name] = function (...args) { real.apply(this, args); if (++steps === ${step}) Deno.kill(Deno.pid, "SIGKILL"); };
        }
        const logger = new Logger({ io: "log/app.log", ...${
            JSON.stringify(rule)
          }, compress: true, ${FORMATTER} });
        for (const message of "abc") { logger.info(message); console.log(message); }
        await logger.close();`,
        );
        const accepted = stdout.match(/\w/g) ?? [];
        const found = (wanted) =>
          Object.values(unpacked(`${cwd}/log`, wanted)).flat().sort();
        assertEquals([...new Set(found(/^app/))], accepted, `step ${step}`);
        await logAll(
          `${cwd}/log`,
          [],
          { ...rule, compress: true },
          0,
          Date.now(),
        );
        assertEquals(
          [
            found(),
            names(`${cwd}/log`).filter((name) => name[0] === "."),
          ],
          [accepted, []],
          `step ${step}`,
        );
        return signal;
      };
      const signals = [];
      while (signals.every(Boolean)) {
        const steps = Array.from(
          { length: 8 },
          (_, i) => signals.length + i + 1,
        );
        signals.push(...await Promise.all(steps.map(killedAt)));
      }
      assert(signals.indexOf(null) >= 12);
    },
  );
}

const OLD_RELEASE = "d82c8ac";
const hasHistory =
  (await shell(`git -C ${ROOT} cat-file -e ${OLD_RELEASE}`)).code === 0;

for (
  const [rule, more] of [["age: 1000, size: 20000", ""], [
    'age: "daily", clock: () => (Date.now() - START) * 1_000_000',
    "maxSize: 20000,",
  ]]
) {
  folderTest(
    `processes that compress share a file with those of an old release, with ${
      rule.slice(0, 12)
    }${hasHistory ? "" : ` (needs commit ${OLD_RELEASE} in git's history)`}`,
    async (cwd) => {
      // The bundles' copy of the tests lies in a folder of the checkout.
      const { stderr } = await shell(
        `mkdir old && git -C "$(git -C ${ROOT} rev-parse --show-toplevel)" archive ${OLD_RELEASE} src mod.ts | tar -x -C old`,
        { cwd },
      );
      assertEquals(stderr, "");
      const old = `${cwd}/old/mod.ts`;
      const start = Date.now();
      const results = await Promise.all([..."abcd"].map((who) => {
        Deno.writeTextFileSync(
          `${cwd}/${who}.js`,
          `import { Logger, SimpleFormatter } from "${who < "c" ? old : MOD}";
        const START = ${start};
        const logger = new Logger({ io: "log/app.log", ${FORMATTER}, ${rule}, ${
            who < "c" ? "" : `${more} compress: true, keep: { files: 1000 }`
          } });
        for (let i = 0; i < 3000; i++) {
          logger.info("${who}" + i + "é".repeat(20));
          if (i % 10 === 0) await new Promise((resolve) => setTimeout(resolve, 3));
        }
        await logger.close();`,
        );
        return run(DENO, ["run", "-A", `${who}.js`], { cwd });
      }));
      assertEquals(results.map(({ stderr }) => stderr), ["", "", "", ""]);
      const files = unpacked(`${cwd}/log`);
      const written = Object.values(files).flat();
      assertEquals([written.length, new Set(written).size], [12_000, 12_000]);
      assert(
        Object.keys(files).some((name) => name.endsWith(".gz")) &&
          Object.keys(files).every((name) => name[0] !== "."),
      );
    },
    { ignore: SLOW.ignore || !hasHistory },
  );
}

folderTest(
  "an archive that cannot be deleted is reported once, and logging goes on",
  (folder) => {
    const remove = Deno.removeSync;
    Deno.removeSync = (path) =>
      /\.log\.\d+$/.test(path) ? Deno.readFileSync(folder) : remove(path);
    try {
      const { logger, errors } = capture({
        io: `${folder}/app.log`,
        formatter,
        age: 9,
        size: 1,
        keep: { files: 1 },
      });
      for (const message of "abcd") logger.info(message);
      logger.close();
      assertEquals([names(folder).length, errors.length], [4, 1]);
      assertStringIncludes(errors[0].message, "Cannot delete an archive");
    } finally {
      Deno.removeSync = remove;
    }
  },
);

for (const keep of [undefined, { files: 9 }]) {
  folderTest(
    `what a killed process had hidden for deletion goes, and only that, ${
      keep ? "with" : "without"
    } keep`,
    async (folder) => {
      const others = [".app.log.older", ".deleted.0a1b2c3d.web.log.1"];
      const ours = [
        ".app.log.old",
        ".app.log.old.1",
        ".deleted.0a1b2c3d.app.log.1",
      ];
      for (const name of [...others, ...ours]) plant(folder, name);
      await logAll(folder, "ab", { age: 3, size: 1, keep });
      assertEquals(names(folder), [...others, "app.log", "app.log.0"]);
    },
  );
}

folderTest(
  "a limit that is wrong, or that would do nothing, is refused before anything is deleted",
  (folder) => {
    const io = `${folder}/app.log`;
    plant(folder, "app.log.0");
    const mistakes = [
      [{ age: 3, keep: 5 }, "keep options: 5"],
      [{ age: 3, keep: { file: 5 } }, '"file"'],
      [{ age: 3, keep: { days: "7" } }, 'keep.days: "7"'],
      [{ age: 3, keep: { files: NaN } }, "keep.files: NaN"],
      [{ age: 3, keep: { bytes: null } }, "keep.bytes: null"],
      [{ keep: { files: 1 } }, "age for keep"],
      [{ compress: true }, "age for keep or compress"],
      [{ age: 3, maxSize: 9 }, "age for maxSize"],
    ];
    for (const [options, words] of mistakes) {
      assertThrows(() => capture({ io, ...options }), TypeError, words);
    }
    assertThrows(() =>
      configure({
        age: 3,
        keep: { files: 0 },
        streams: [{ io }, { io: "/dev/null/a" }],
      })
    );
    assert(names(folder).includes("app.log.0"));
  },
);

folderTest(
  "one record that is dated ahead expires no recent archive",
  async (folder) => {
    let days = -3;
    const { logger, errors } = capture({
      io: `${folder}/app.log`,
      formatter: "simple",
      age: "daily",
      keep: { days: 14 },
      clock: () => Date.now() + days * 86_400_000,
    });
    for (days of [-3, -2, -1, 0, 20, 0]) logger.info(days);
    await logger.close();
    assertEquals([Object.values(unpacked(folder)).flat().length, errors], [
      6,
      [],
    ]);
  },
);

folderTest(
  "a backup with a time after its date is no archive, and a long run of numbers is",
  async (folder) => {
    const kept = ["14.143000", "14.2026", "15.1201", "15.1202"];
    for (const ending of [...kept, "14", "15.1200"]) {
      Deno.writeTextFileSync(`${folder}/app.log.2024-06-${ending}`, "a\n");
    }
    await capture({ io: `${folder}/app.log`, age: "daily", keep: { files: 2 } })
      .logger.close();
    assertEquals(Object.keys(unpacked(folder)).sort(), [
      "app.log",
      ...kept.map((ending) => `app.log.2024-06-${ending}`),
    ]);
  },
);
