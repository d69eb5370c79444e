import { assert, assertEquals, assertMatch } from "@std/assert";
import {
  CLI,
  DENO,
  environment,
  folderTest,
  lines,
  pause,
  succeed,
} from "../helpers.js";
import { collect, read, reader } from "./reader.js";

const MESSAGE = ["-t", "%<message>s"];
const record = (msg, time) => JSON.stringify({ level: 30, time, msg }) + "\n";

/** A reader whose standard input is a pipe that stays open. */
function start(args, cwd) {
  const child = new Deno.Command(DENO, {
    args: [
      "run",
      "--no-prompt",
      ...cwd ? ["--allow-read"] : [],
      CLI,
      ...MESSAGE,
      ...args,
    ],
    cwd,
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
    ...environment(),
  }).spawn();
  const { text, reading } = collect(child);
  const input = child.stdin.getWriter();
  const close = () => input.close().catch(() => {});
  let running = true;
  const ended = Promise.all([child.status, ...reading]).then(([status]) => {
    running = false;
    return [status.signal ?? status.code, lines(text.stdout)];
  });
  return {
    text,
    ended,
    close,
    write: (line) => input.write(new TextEncoder().encode(line)),
    interrupt: () => child.kill("SIGINT"),
    async until(name, part, meanwhile = () => {}) {
      for (let waited = 0; !text[name].includes(part); waited += 10) {
        assert(running && waited < 30_000, `No ${part} in ${text[name]}`);
        await meanwhile();
        await pause(10);
      }
    },
    async [Symbol.asyncDispose]() {
      if (running) child.kill("SIGKILL");
      await Promise.all([ended, close()]);
    },
  };
}

Deno.test("the first Ctrl-C reads on to the pipe's end, with no permission", async () => {
  await using run = start([]);
  await run.write(record("up"));
  await run.until("stdout", "up");
  run.interrupt();
  await run.until("stderr", "Ctrl-C again");
  await run.write(record("down"));
  await run.close();
  assertEquals(await run.ended, [0, ["up", "down"]]);
});

Deno.test("a second Ctrl-C quits", async () => {
  await using run = start([]);
  await run.write(record("up"));
  await run.until("stdout", "up");
  run.interrupt();
  await run.until("stderr", "Ctrl-C again");
  run.interrupt();
  assertEquals(await run.ended, ["SIGINT", ["up"]]);
});

folderTest("Ctrl-C quits at once under -F on a file", async (cwd) => {
  Deno.writeTextFileSync(`${cwd}/a.log`, record("up"));
  await using run = start(["-F", "a.log"], cwd);
  await run.until("stdout", "up");
  run.interrupt();
  assertEquals(await run.ended, ["SIGINT", ["up"]]);
});

folderTest(
  "-F follows a file beside a named pipe, and Ctrl-C ends with that pipe",
  async (cwd) => {
    await succeed("mkfifo", ["pipe"], { cwd });
    Deno.writeTextFileSync(`${cwd}/a.log`, record("file"));
    await using run = start(["-F", "pipe", "a.log"], cwd);
    {
      using pipe = await Deno.open(`${cwd}/pipe`, { write: true });
      const write = (text) =>
        pipe.write(new TextEncoder().encode(record(text)));
      await write("up");
      await run.until("stdout", "file");
      run.interrupt();
      await run.until("stderr", "Ctrl-C again");
      await write("down");
    }
    assertEquals(await run.ended, [0, ["up", "file", "down"]]);
  },
);

Deno.test("-F -n on an open pipe prints the last records, and goes on", async () => {
  await using run = start(["-F", "-n", "2"]);
  await run.write([..."abcde"].map((each) => record(each)).join(""));
  await run.until("stdout", "e");
  await run.write(record("f"));
  await run.until("stdout", "f");
  await run.close();
  assertEquals(await run.ended, [0, ["d", "e", "f"]]);
});

Deno.test("-F -n catches up with a pipe that is never quiet", async () => {
  await using run = start(["-F", "-n", "2"]);
  let count = 0;
  await run.until("stdout", "\n", () => run.write(record(String(++count))));
  await run.close();
  const [, shown] = await run.ended;
  assertEquals(
    shown,
    shown.map((_, i) => String(count - shown.length + 1 + i)),
  );
});

folderTest("--merge orders records within a millisecond", async (cwd) => {
  const at = (nanos) => record(nanos, `2026-01-15T09:30:00.100${nanos}Z`);
  Deno.writeTextFileSync(`${cwd}/a.log`, at("000002") + at("900000"));
  Deno.writeTextFileSync(`${cwd}/b.log`, at("000001") + at("200000"));
  assertEquals(
    await read([...MESSAGE, "--merge", "a.log", "b.log"], undefined, cwd),
    ["000001", "000002", "200000", "900000"],
  );
});

folderTest("* and ? are expanded in a name that is no file", async (cwd) => {
  const names = [
    "a/app.log",
    "a/app.log.1",
    "a/appxlog",
    "a/.app.log",
    "b/app.log",
    "b/(1)+.txt",
    "b/x?",
    "b/xy",
  ];
  for (const folder of "ab") Deno.mkdirSync(`${cwd}/${folder}`);
  for (const name of names) Deno.writeTextFileSync(`${cwd}/${name}`, name);
  const cases = {
    "a/app.log*": ["a/app.log", "a/app.log.1"],
    "?/*.log": ["a/app.log", "b/app.log"],
    [`${cwd}/b/(?)+.txt`]: ["b/(1)+.txt"],
    "b/x?": ["b/x?"],
  };
  const { code, stdout, stderr } = await reader(
    [...Object.keys(cases), "a/*.gz"],
    undefined,
    cwd,
  );
  assertEquals([code, lines(stdout)], [1, Object.values(cases).flat()]);
  assertMatch(stderr, /^tincture: Cannot read "a\/\*\.gz": [^\n]+\n$/);
});
