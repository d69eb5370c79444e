import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { existsSync } from "@std/fs";
import { SimpleFormatter } from "../../../mod.ts";
import {
  capture,
  contents,
  folderTest,
  inZone,
  lacks,
  NOW,
  pause,
  runScript,
  succeed,
} from "../../helpers.js";

const formatter = new SimpleFormatter("%<message>s");

/** A logger on app.log whose `at` logs a message at a given time. */
function rotating(folder, options) {
  let now = NOW;
  const made = capture({
    io: `${folder}/app.log`,
    formatter,
    clock: () => now,
    ...options,
  });
  const at = (time, message) => {
    now = new Date(time).getTime();
    made.logger.info(message);
  };
  return { ...made, at };
}

folderTest(
  "a deleted or moved file is made again, with its folder",
  async (folder) => {
    const { logger, errors } = rotating(`${folder}/log`);
    logger.info("a");
    Deno.renameSync(`${folder}/log/app.log`, `${folder}/moved`);
    await pause(5);
    logger.info("b");
    assertEquals([contents(folder), contents(`${folder}/log`)], [{
      moved: ["a"],
    }, { "app.log": ["b"] }]);
    Deno.removeSync(`${folder}/log`, { recursive: true });
    logger.reopen();
    assert(existsSync(`${folder}/log/app.log`));
    logger.close();
    assertEquals(errors, []);
  },
);

folderTest(
  "a relative path stays put when the directory changes",
  async (folder) => {
    await runScript(
      folder,
      'const logger = new Logger({ io: "a.log" }); Deno.mkdirSync("b"); Deno.chdir("b"); logger.reopen().info("a");',
    );
    assertEquals(contents(folder)["a.log"], ["🟢 [app] a"]);
  },
);

folderTest(
  "a record does not join a line that a crash left unfinished",
  (folder) => {
    Deno.writeTextFileSync(`${folder}/app.log`, "whole\nhal");
    for (const message of "ab") {
      using logger = rotating(folder).logger;
      logger.info(message);
    }
    assertEquals(contents(folder)["app.log"], ["whole", "hal", "a", "b"]);
  },
);

folderTest(
  "age 1 keeps two files, and unrelated files are never touched",
  (folder) => {
    const others = Object.fromEntries(
      [
        "app.log.1",
        "app.log.00",
        "app.log.0.gz",
        "app.logx.0",
        ".app.log.lock.txt",
      ].map((name) => [name, [name]]),
    );
    for (const name in others) {
      Deno.writeTextFileSync(
        `${folder}/${name}`,
        name,
      );
    }
    using logger = rotating(folder, { age: 1, size: 1 }).logger;
    for (const message of "abc") logger.info(message);
    assertEquals(contents(folder), {
      ...others,
      "app.log": ["c"],
      "app.log.0": ["b"],
    });
  },
);

folderTest("two loggers on one file count each other's bytes", (folder) => {
  using one = rotating(folder, { age: 9, size: 5 }).logger;
  using two = rotating(folder, { age: 9, size: 5 }).logger;
  [..."abcdefg"].forEach((message, i) => [one, two][i % 2].info(message));
  assertEquals(contents(folder), {
    "app.log": ["g"],
    "app.log.0": [..."def"],
    "app.log.1": [..."abc"],
  });
});

folderTest(
  "Berlin's 25-hour day is one day",
  (folder) =>
    inZone("Europe/Berlin", () => {
      const { logger, at } = rotating(folder, { age: "daily" });
      at("2024-10-27T00:00+02:00", "first");
      at("2024-10-27T23:59:59.999+01:00", "last");
      at("2024-10-28T00:00+01:00", "next");
      logger.close();
      assertEquals(contents(folder), {
        "app.log": ["next"],
        "app.log.2024-10-27": ["first", "last"],
      });
    }),
);

folderTest(
  "after an idle week, the archive is named for when it was written",
  (folder) => {
    for (
      const [time, message] of [["2024-06-03T12:00", "old"], [
        "2024-06-11T12:00",
        "new",
      ]]
    ) {
      const { logger, at } = rotating(folder, {
        age: "daily",
        suffix: "%F_%H%M%S",
      });
      at(time, message);
      logger.close();
    }
    assertEquals(contents(folder), {
      "app.log": ["new"],
      "app.log.2024-06-03_235959": ["old"],
    });
  },
);

folderTest("an empty file is not archived", (folder) => {
  Deno.writeTextFileSync(`${folder}/app.log`, "");
  Deno.utimeSync(`${folder}/app.log`, 0, 0);
  using logger = rotating(folder, { age: "monthly" }).logger;
  logger.info("a");
  assertEquals(contents(folder), { "app.log": ["a"] });
});

for (const buffer of [false, true]) {
  folderTest(
    `a record that straddles midnight goes by its own time, with buffer: ${buffer}`,
    (folder) => {
      let now = new Date("2024-06-16T23:59:59.998").getTime();
      const { logger } = rotating(folder, {
        age: "daily",
        buffer,
        clock: () => now++,
        formatter: new SimpleFormatter("%<at(%d %T.%L)>s"),
      });
      for (let i = 0; i < 3; i++) logger.info();
      logger.close();
      assertEquals(contents(folder), {
        "app.log": ["17 00:00:00.000"],
        "app.log.2024-06-16": ["16 23:59:59.998", "16 23:59:59.999"],
      });
    },
  );
}

folderTest(
  "a late record from another logger causes no second rotation",
  async (folder) => {
    const [one, two] = [
      rotating(folder, { age: "daily" }),
      rotating(folder, { age: "daily" }),
    ];
    two.at("2024-06-16T12:00", "old");
    one.at("2024-06-17T00:00", "new");
    await pause(5);
    two.at("2024-06-16T23:59:59.999", "late");
    two.at("2024-06-17T00:01", "next");
    for (const { logger } of [one, two]) logger.close();
    assertEquals(contents(folder), {
      "app.log": ["new", "late", "next"],
      "app.log.2024-06-16": ["old"],
    });
  },
);

folderTest(
  "a refused rename costs one report and no archive, and is tried again",
  (folder) => {
    const { logger, at, errors } = rotating(folder, { age: 3, size: 1 });
    for (const message of "abc") at(NOW, message);
    // Root may rename anything, so the refusal has to be staged.
    const rename = Deno.renameSync;
    Deno.renameSync = (from, to) => {
      if (from.endsWith("app.log")) {
        throw new Deno.errors.PermissionDenied("Refused");
      }
      rename(from, to);
    };
    try {
      [..."def"].forEach((message, i) => at(NOW + i * 2000, message));
    } finally {
      Deno.renameSync = rename;
    }
    assertEquals(contents(folder), {
      "app.log": [..."cdef"],
      "app.log.0": ["b"],
      "app.log.1": ["a"],
    });
    at(NOW + 9000, "g");
    logger.close();
    assertEquals(contents(folder), {
      "app.log": ["g"],
      "app.log.0": [..."cdef"],
      "app.log.1": ["b"],
    });
    assertEquals(errors.length, 1);
    assertStringIncludes(errors[0].message, "Refused");
  },
);

folderTest(
  "a folder in an archive's place is reported and left alone",
  (folder) => {
    Deno.mkdirSync(`${folder}/app.log.0`);
    const { logger, errors } = rotating(folder, { age: 2, size: 1 });
    for (const message of "abc") logger.info(message);
    logger.close();
    assertEquals([contents(folder), errors.length], [
      { "app.log": [..."abc"] },
      1,
    ]);
  },
);

for (const days of [20, -20]) {
  for (const restart of [false, true]) {
    folderTest(
      `one record that is ${days} days off does not upset the rotation, with restart: ${restart}`,
      (folder) => {
        const options = { age: "daily", keep: { files: 9 } };
        let { logger, at } = rotating(folder, options);
        at("2024-06-15T12:00", "a");
        at("2024-06-16T12:00", "b");
        at(new Date(2024, 5, 16 + days), "off");
        if (restart) {
          logger.close();
          ({ logger, at } = rotating(folder, options));
        }
        at("2024-06-16T13:00", "c");
        at("2024-06-17T12:00", "d");
        at("2024-06-18T12:00", "e");
        logger.close();
        const ofTheDay = days > 0
          ? {
            "app.log.2024-06-16": ["b"],
            "app.log.2024-06-16.1": ["off", "c"],
          }
          : restart
          ? {
            "app.log.2024-06-15.1": ["b", "off"],
            "app.log.2024-06-16": ["c"],
          }
          : { "app.log.2024-06-16": ["b", "off", "c"] };
        assertEquals(contents(folder), {
          "app.log.2024-06-15": ["a"],
          ...ofTheDay,
          "app.log.2024-06-17": ["d"],
          "app.log": ["e"],
        });
      },
    );
  }
}

for (const mode of [0o600, 0o666]) {
  folderTest(
    `the new file and every archive keep the mode ${mode.toString(8)}`,
    async (folder) => {
      Deno.writeTextFileSync(`${folder}/app.log`, "");
      Deno.chmodSync(`${folder}/app.log`, mode);
      const { logger } = rotating(folder, { age: 9, size: 1, compress: true });
      for (const message of "abc") logger.info(message);
      await logger.close();
      assertEquals(
        ["", ".0", ".1.gz"].map((ending) =>
          Deno.statSync(`${folder}/app.log${ending}`).mode & 0o777
        ),
        [mode, mode, mode],
      );
    },
  );
}

folderTest(
  "a link stays, and the file that it leads to is rotated",
  (folder) => {
    Deno.mkdirSync(`${folder}/volume`);
    Deno.symlinkSync("volume/real.log", `${folder}/app.log`);
    const { logger, errors } = rotating(folder, { age: 3, size: 1 });
    for (const message of "abcd") logger.info(message);
    logger.close();
    assertEquals(
      [Deno.readLinkSync(`${folder}/app.log`), contents(folder), errors],
      ["volume/real.log", {}, []],
    );
    assertEquals(contents(`${folder}/volume`), {
      "real.log": ["d"],
      "real.log.0": ["c"],
      "real.log.1": ["b"],
    });
  },
);

for (const method of ["create", "copytruncate"]) {
  folderTest(`logrotate works beside us, with ${method}`, async (folder) => {
    Deno.writeTextFileSync(
      `${folder}/config`,
      `${folder}/log/app.log {\n rotate 3\n ${method}\n}\n`,
      { mode: 0o644 },
    );
    const { logger, errors } = rotating(`${folder}/log`);
    for (const message of "ab") {
      logger.info(message);
      await succeed("logrotate", [
        "--force",
        "--state",
        `${folder}/state`,
        `${folder}/config`,
      ]);
    }
    logger.info("c");
    logger.close();
    assertEquals([contents(`${folder}/log`), errors], [{
      "app.log": ["c"],
      "app.log.1": ["b"],
      "app.log.2": ["a"],
    }, []]);
  }, { ignore: lacks("logrotate") });
}
