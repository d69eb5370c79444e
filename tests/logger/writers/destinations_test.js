import {
  assert,
  assertEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { createWriteStream } from "node:fs";
import { Writable } from "node:stream";
import { pathToFileURL } from "node:url";
import { SimpleFormatter } from "../../../mod.ts";
import {
  capture,
  contents,
  folderTest,
  lines,
  pause,
  script,
  shell,
} from "../../helpers.js";

const formatter = new SimpleFormatter("%<message>s");
const decode = (bytes) => new TextDecoder().decode(bytes);
const LONG = "é日😀x".repeat(20_000);

folderTest(
  "a path, file URL, FsFile, WritableStream and Node writable all get the text",
  async (folder) => {
    const open = (name) =>
      Deno.openSync(`${folder}/${name}`, {
        create: true,
        write: true,
        read: true,
      });
    const [file, web, node] = [
      open("file"),
      open("web").writable,
      createWriteStream(`${folder}/node`),
    ];
    const { logger, errors } = capture({ formatter, io: file });
    for (
      const io of [
        `${folder}/path`,
        pathToFileURL(`${folder}/u r%l`),
        `${pathToFileURL(folder)}/text`,
        web,
        node,
      ]
    ) {
      logger.addStream({ io, mode: true });
    }
    logger.info("é");
    assertEquals(logger.reread(), "é\n");
    logger.info("b");
    await logger.close();
    // This throws if the logger has closed, or still locks, what it did not open.
    await web.close();
    const names = ["file", "web", "node", "path", "u r%l", "text"];
    assertEquals([contents(folder), errors], [
      Object.fromEntries(names.map((name) => [name, ["é", "b"]])),
      [],
    ]);
    file.close();
    assert(!node.writableEnded);
    await new Promise((resolve) => node.close(resolve));
  },
);

Deno.test("a locked WritableStream is refused", () => {
  const io = new WritableStream();
  io.getWriter();
  assertThrows(() => capture({ io }), TypeError, "locked");
});

Deno.test("a long line reaches a writer that takes five bytes a call, and keeps them", () => {
  const pieces = [];
  let calls = 0;
  const writeSync = (bytes) => {
    if (++calls % 20_000 === 0) throw new Deno.errors.WouldBlock();
    pieces.push(bytes.subarray(0, 5));
    return pieces.at(-1).length;
  };
  const { logger, errors } = capture({ formatter, io: { writeSync } });
  for (const message of ["first", LONG, "last"]) logger.info(message);
  assertEquals([
    decode(Uint8Array.from(pieces.flatMap((piece) => [...piece]))),
    errors,
  ], [`first\n${LONG}\nlast\n`, []]);
});

Deno.test("a line that a fault cut short is finished before the next", () => {
  let [room, written] = [8, ""];
  const writeSync = (bytes) => {
    if (room === 0) throw new Error("Full");
    const count = Math.min(room, bytes.length);
    room -= count;
    written += decode(bytes.subarray(0, count));
    return count;
  };
  const { logger, errors } = capture({ formatter, io: { writeSync } });
  for (const message of ["one", "second", "lost"]) logger.info(message);
  room = 100;
  logger.info("last");
  assertEquals([written, errors.length], ["one\nsecond\nlast\n", 1]);
});

for (
  const [kind, prefix] of [["blocking", ""], [
    "non-blocking",
    "perl -MFcntl -e 'fcntl(STDOUT, F_SETFL, O_NONBLOCK); exec @ARGV'",
  ]]
) {
  folderTest(
    `long lines reach a slow reader intact through a ${kind} pipe`,
    async (folder) => {
      const path = script(
        folder,
        `for (const buffer of [false, true]) {
        const logger = new Logger({ buffer, formatter: new SimpleFormatter("%<message>s") });
        logger.info("${LONG}");
        for (let i = 0; i < 100; i++) logger.info("é".repeat(i * 37 + 1));
      }`,
      );
      const slowly =
        "perl -e 'while (sysread(STDIN, $b, 9000)) { print $b; select(undef, undef, undef, 0.003) }'";
      const { stdout, stderr } = await shell(
        `${prefix} $DENO run ${path} | ${slowly}`,
      );
      const expected = [
        LONG,
        ...Array.from({ length: 100 }, (_, i) => "é".repeat(i * 37 + 1)),
      ];
      assertEquals(stderr, "");
      assert(
        stdout === [...expected, ...expected, ""].join("\n"),
        `Got ${stdout.length} characters`,
      );
    },
  );
}

folderTest(
  "a closed pipe costs one report, and the other streams go on",
  async (folder) => {
    const path = script(
      folder,
      'const logger = new Logger().addStream({ io: "a.log" }); for (let i = 0; i < 20000; i++) logger.info(i);',
    );
    const { code, stdout, stderr } = await shell(
      `$DENO run -A ${path} | head -1`,
      { cwd: folder },
    );
    assertEquals([code, stdout, stderr.match(/Logging failed/g).length], [
      0,
      "🟢 [app] 0\n",
      1,
    ]);
    assertEquals(contents(folder)["a.log"].length, 20_000);
  },
);

Deno.test("a full disk costs one report, buffered or not", {
  ignore: Deno.build.os !== "linux",
}, () => {
  for (const buffer of [false, true]) {
    const { logger, take, errors } = capture({ formatter });
    logger.addStream({ io: "/dev/full", buffer });
    for (const level of ["info", "error", "info", "error"]) logger[level]("a");
    logger.close();
    assertEquals([lines(take()).length, errors.map(({ code }) => code)], [4, [
      "ENOSPC",
    ]]);
  }
});

folderTest(
  "a file that was full takes whole lines again when there is room",
  async (folder) => {
    const path = script(
      folder,
      `const errors = [];
    const logger = new Logger({ io: "a.log", onError: (error) => errors.push(error.code) });
    for (let i = 0; i < 20000; i++) logger.info("x".repeat(99));
    Deno.truncateSync("a.log");
    await new Promise((resolve) => setTimeout(resolve, 5));
    logger.info("again");
    console.log(errors.length + " report");`,
    );
    const { stdout } = await shell(
      `trap '' XFSZ; ulimit -f 1024; DENO_DIR=cache $DENO run -A --no-code-cache ${path}`,
      { cwd: folder },
    );
    assertEquals([stdout, contents(folder)["a.log"]], ["1 report\n", [
      "🟢 [app] again",
    ]]);
  },
);

const stalling = {
  WritableStream: (write) => new WritableStream({ write }),
  "Node writable": (write) =>
    new Writable({ write: (chunk, _, done) => write(chunk).then(done) }),
  "async writer": (write) => ({ write }),
};

for (const [kind, make] of Object.entries(stalling)) {
  Deno.test(`a stalled ${kind} has a bounded queue, and its drops are counted`, async () => {
    const gate = Promise.withResolvers();
    let written = 0;
    const { logger, errors } = capture({
      formatter,
      io: make(() => gate.promise.then(() => void written++)),
    });
    for (let i = 0; i < 300; i++) logger.info("x".repeat(100_000));
    await pause(1);
    assertStringIncludes(errors.splice(0).join(), "stalled with 16 MiB");
    const flushed = logger.flush();
    gate.resolve();
    await flushed;
    assertEquals([written, errors.map(({ dropped }) => dropped)], [168, [132]]);
    logger.info("more");
    await logger.flush();
    assertEquals(written, 169);
  });
}

Deno.test("a Node writable's error is reported and does not end the process", async () => {
  const { logger, errors } = capture({
    io: new Writable({
      write: (_chunk, _encoding, done) => done(new Error("Boom")),
    }),
  });
  logger.info("a");
  await logger.flush();
  logger.info("b");
  await logger.flush();
  assertEquals(errors.map(({ message }) => message), ["Boom"]);
});
