import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import pino from "npm:pino@10.4.0";
import {
  capture,
  CLI,
  DENO,
  environment,
  folderTest,
  lines,
  NOW,
  onTerminal,
  ROOT,
  run,
  shell,
  SLOW,
} from "../helpers.js";

const env = { TZ: "UTC" };
const cli = (args, input, flags = []) =>
  run(DENO, ["run", "--no-prompt", ...flags, CLI, ...args], { input, env });

function sample(formatter) {
  const { logger, take } = capture({ formatter, tags: ["WEB"] });
  logger.debug("Sävëd 😀", { user: 7, name: "Jill", msg: "m", time: 1 });
  logger.any(
    "Failed",
    Object.assign(new Error("Boom"), { stack: "Error: Boom\n    at here" }),
  );
  return take();
}

const PRETTY =
  `2024-06-16 21:09:38.896 DEBUG demo [WEB] Sävëd 😀  user=7 name=Jill msg=m time=1
2024-06-16 21:09:38.896 ANY   demo [WEB] Failed
  Error: Boom
      at here
`;

Deno.test("our records are printed with their own time, with no permission", async () => {
  assertEquals(await cli([], sample("json")), {
    code: 0,
    signal: null,
    stdout: PRETTY,
    stderr: "",
  });
  for (const formatter of ["json", "property", "emoji"]) {
    assertEquals(
      (await cli(["--formatter", formatter], sample("json"))).stdout,
      sample(formatter),
    );
  }
});

Deno.test("pino's records are read", async () => {
  let input = "";
  const options = {
    name: "api",
    level: "trace",
    base: {},
    timestamp: () => `,"time":${NOW}`,
  };
  const logger = pino(options, { write: (line) => input += line });
  for (const level of ["trace", "debug", "info", "warn", "fatal"]) {
    logger[level]({ id: 7 }, level);
  }
  logger.error(
    Object.assign(new TypeError("Boom"), {
      stack: "TypeError: Boom\n    at here",
    }),
  );
  const { stdout } = await cli([
    "-t",
    "%<at>s %<id>s %<level>s %<message>s %<fields>s",
    "--level=info",
  ], input);
  const head = "2024-06-16 21:09:38 +0000 api";
  assertEquals(lines(stdout), [
    `${head} INFO info _id=7`,
    `${head} WARN warn _id=7`,
    `${head} FATAL fatal _id=7`,
    `${head} ERROR Boom`,
    "  err: TypeError: Boom",
    "      at here",
  ]);
});

Deno.test("times and long numbers are kept, and never invented", async () => {
  const records = [
    '"at":"2024-06-16 15:09:38 -0600"',
    '"time":1718572178',
    '"at":"01/02/2024"',
    '"n":12345678901234567890',
  ];
  const { stdout } = await cli(
    ["-t", "%<at>s|%<fields>s"],
    records.map((each) => `{"level":"INFO",${each}}\n`).join(""),
  );
  assertEquals(lines(stdout), [
    "2024-06-16 21:09:38 +0000|",
    "2024-06-16 21:09:38 +0000|",
    "01/02/2024|",
    "|n=12345678901234567890",
  ]);
});

Deno.test("a line that is not a record passes through as text, at any level", async () => {
  const input =
    '  plain %<id>s\n{"level":"INFO"\n{"a":1}\n[1]\n{"level":"loud"}\n';
  assertEquals(
    (await cli(["-l", "fatal"], input + "\x1b[1ma\x1b[2J")).stdout,
    input + "a\\x1b[2J\n",
  );
});

Deno.test("files as people save them give the same result", async () => {
  const clean = sample("json");
  const utf16 = (text) => Buffer.from(text, "utf16le");
  const variants = [
    "\ufeff" + clean,
    clean.replaceAll("\n", "\r\n"),
    "\n \n" + clean.replaceAll("\n", "\n\r\n"),
    clean.trimEnd(),
    clean.replace("\n", "\n\ufeff"),
    utf16("\ufeff" + clean.replaceAll("\n", "\r\n")),
    utf16("\ufeff" + clean).swap16(),
    utf16(clean),
  ];
  for (const input of variants) {
    assertEquals((await cli([], input)).stdout, PRETTY);
  }
});

folderTest(
  "named files are read in order, and a missing one fails without stopping the rest",
  async (folder) => {
    Deno.writeTextFileSync(`${folder}/a.log`, "a");
    const { code, stdout, stderr } = await cli(
      [`${folder}/none.log`, `${folder}/a.log`, "-"],
      "b",
      ["--allow-read"],
    );
    assertEquals([code, stdout], [1, "a\nb\n"]);
    assertMatch(
      stderr,
      /^tincture: Cannot read ".*none.log": No such file.*\n$/,
    );
    assertMatch(
      await onTerminal(`$DENO run ${CLI} ${folder}/a.log`),
      /^tincture: .*--allow-read\.\n$/,
    );
  },
);

Deno.test("text in a legacy code page is shown, with one warning", async () => {
  const { code, stdout, stderr } = await cli(
    [],
    Buffer.from("café 1\ncafé 2\n", "latin1"),
  );
  assertEquals([code, stdout], [0, "caf\ufffd 1\ncaf\ufffd 2\n"]);
  assertMatch(
    stderr,
    /^tincture: In standard input: Some bytes are not UTF-8.*\n$/,
  );
});

Deno.test("bad usage gets a message and status 2", async () => {
  const mistakes = [
    [["--colour"], '"--colour"'],
    [["--level"], "no value"],
    [["-l", "loud"], '"loud"'],
    [["-f", "fancy"], '"fancy"'],
    [["-t", "%<a:rde>s"], '"rde"'],
  ];
  for (const [args, words] of mistakes) {
    const { code, stdout, stderr } = await cli(args, "");
    assertEquals([code, stdout, lines(stderr).length], [2, "", 1]);
    assertStringIncludes(stderr, words);
  }
});

Deno.test("it has help, and the package's version", async () => {
  assertStringIncludes((await cli(["--help"])).stdout, "--formatter NAME");
  for (const file of ["deno.json", "package.json"]) {
    assertEquals(
      (await cli(["--version"])).stdout,
      `${JSON.parse(Deno.readTextFileSync(ROOT + file)).version}\n`,
    );
  }
});

Deno.test("a line over 64 MB is named and skipped", SLOW, async () => {
  const { code, stdout, stderr } = await cli(
    [],
    `a\n${"é".repeat(33 * 1024 * 1024)}\nb\n`,
  );
  assertEquals([code, stdout], [1, "a\nb\n"]);
  assertStringIncludes(stderr, "Line 2 is over 64 MB");
});

Deno.test(
  "it streams in a small heap, and ends quietly on a closed pipe",
  SLOW,
  async () => {
    const line = JSON.stringify({ level: "INFO", message: "x".repeat(400) });
    const reader = `$DENO run --v8-flags=--max-old-space-size=32 ${CLI}`;
    const { stdout, stderr } = await shell(
      `yes '${line}' | ${reader} | head -300000 | wc -l; echo \${PIPESTATUS[1]}`,
    );
    assertEquals([stdout.trim(), stderr], ["300000\n0", ""]);
  },
);

Deno.test("a line is printed as soon as it arrives", async () => {
  const child = new Deno.Command(DENO, {
    args: ["run", CLI],
    stdin: "piped",
    stdout: "piped",
    ...environment(),
  }).spawn();
  const [writer, reader] = [child.stdin.getWriter(), child.stdout.getReader()];
  await writer.write(new TextEncoder().encode("a\n"));
  assertEquals(new TextDecoder().decode((await reader.read()).value), "a\n");
  await writer.close();
  await reader.cancel();
  await child.status;
});
