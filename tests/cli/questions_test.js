import { assertEquals, assertStringIncludes } from "@std/assert";
import { CLI, folderTest, lines, shell, SLOW } from "../helpers.js";
import { read, reader } from "./reader.js";

const MESSAGE = ["-t", "%<message>s"];
const LOG = [
  "banner",
  '{"level":30,"time":"2026-01-14T14:59:59Z","name":"api","msg":"a","res":{"status":200},"ms":9,"tags":["WEB"],"id":12345678901234567890}',
  '{"level":50,"time":"2026-01-14T15:00:00Z","name":"db","msg":"b timeout","res":{"status":503},"ms":100,"process.pid":7}',
  "    at here",
  'web | time=2026-01-16T00:00:00Z level=warn msg=c ms=slow user="Ann B" gone=null',
];
const [A, B, C] = [["[WEB] a"], ["b timeout", "    at here"], [
  "[source=web] c",
]];

Deno.test("--where, --since and --until choose records, and text goes with the one before it", async () => {
  const cases = [
    [["res.status>=500"], B],
    [["ms<10"], A],
    [["ms=100.0"], B],
    [["ms != 9"], [...B, ...C]],
    [["message~time"], B],
    [["user='Ann B'"], C],
    [["level>=warning"], [...B, ...C]],
    [["level=30"], A],
    [["logger=api"], A],
    [["tags=WEB"], A],
    [["process.pid=7"], B],
    [["source=web"], C],
    [["gone=null"], C],
    [["id=12345678901234567890"], A],
    [["_id>12345678901234567889"], A],
    [["ms>1", "res.status<300"], A],
  ].map((
    [expressions, expected],
  ) => [expressions.flatMap((each) => ["--where", each]), expected]).concat([
    [["--since", "2026-01-15"], [...B, ...C]],
    [["--until=2026-01-14T14:59:59Z"], A],
    [["--since", "2026-01-15 00:00", "--until", "2026-01-15T12:00+02:00"], B],
    [["--where", "ms!=", "--level", "error"], B],
  ]);
  const found = await Promise.all(
    cases.map(([args]) => read([...MESSAGE, ...args], LOG)),
  );
  cases.forEach(([args, expected], i) =>
    assertEquals(found[i], expected, args.join(" "))
  );
});

Deno.test("an age counts back from now, and each container's text goes with its own record", async () => {
  const ago = (minutes) =>
    JSON.stringify({
      level: 30,
      time: Date.now() - minutes * 60_000,
      msg: `${minutes}`,
    });
  assertEquals(
    await read(
      [...MESSAGE, "--since", "2h", "--until", "15m"],
      [121, 119, 16, 14].map(ago),
    ),
    ["119", "16"],
  );
  const mixed = [
    'a | {"level":50,"n":1}',
    'b | {"level":50,"n":2}',
    "a |   at one",
    "b |   at two",
  ];
  assertEquals(await read([...MESSAGE, "--where", "n=1"], mixed), [
    "[source=a]",
    "a |   at one",
  ]);
});

Deno.test("a record with no level is filtered and printed as it was, and what cannot be judged is counted", async () => {
  const log = [
    '{"status": 500}',
    '{"time":"2026-01-14T00:00:00Z", "status":502}',
    '{"EdgeStartTimestamp":"2026-01-16T00:00:00Z","status":200}',
    "ts=2026-01-16T00:00:00Z status=503",
    "text",
  ];
  const cases = [
    [["--where", "status>=500"], [0, 1, 3, 4], ""],
    [["--since", "2026-01-15"], [2, 3, 4], "1 line with no time"],
    [["-l", "error"], [0, 1, 2, 3, 4], "4 lines with no level"],
    [
      ["--where", "level>=warn", "--where", "status=200"],
      [],
      "1 line with no level",
    ],
  ];
  await Promise.all(cases.map(async ([args, kept, warning]) => {
    const { code, stdout, stderr } = await reader(args, log.join("\n"));
    assertEquals(
      [
        code,
        lines(stdout),
        stderr.replace(/^.* judge (.*) that .* --keys .*\n$/, "$1"),
      ],
      [0, kept.map((i) => log[i]), warning],
    );
  }));
});

folderTest("a filter says once that it has dropped a text log", async (cwd) => {
  Deno.writeTextFileSync(
    `${cwd}/a`,
    "2026-01-15 09:30:00.000 INFO demo a\nb\n",
  );
  Deno.writeTextFileSync(`${cwd}/b`, "c\n");
  const { code, stdout, stderr } = await reader(
    [...MESSAGE, "--since", "2026-01-16", "a", "b", "-"],
    LOG.join("\n"),
    cwd,
  );
  assertEquals([code, lines(stdout), lines(stderr).length], [0, C, 1]);
  assertStringIncludes(stderr, '3 lines of text, as no line of "a" or "b" is');
});

Deno.test("--tail gives the last records that match, each with its text", async () => {
  const cases = [
    [["-n", "2"], [...B, ...C]],
    [["--tail=9"], ["banner", ...A, ...B, ...C]],
    [["-n", "1", "--where", "res.status>0"], B],
    [["-n", "0"], []],
  ];
  await Promise.all(
    cases.map(async ([args, expected]) =>
      assertEquals(await read([...MESSAGE, ...args], LOG), expected)
    ),
  );
});

Deno.test(
  "--tail holds no more than it prints, also of endless text after a record",
  SLOW,
  async () => {
    const { stdout, stderr } = await shell(
      `(echo '{"level":30}'; seq -f '%0400.0f' 150000) |
    $DENO run --v8-flags=--max-old-space-size=32 ${CLI} -n 2`,
    );
    assertEquals([lines(stdout).map(Number), stderr], [[149_999, 150_000], ""]);
  },
);

Deno.test("--hide leaves fields out, but --where still sees them", async () => {
  const args = [
    "-t",
    "%<message>s %<fields>s",
    "--hide",
    "ms, res.status",
    "--hide=process.pid,source",
    "--where",
    "ms!=9",
  ];
  assertEquals(await read(args, LOG), [
    "b timeout res={}",
    "    at here",
    'c user="Ann B" gone=null',
  ]);
});

Deno.test("a bad expression or time exits 2, with an example", async () => {
  const mistakes = [
    ...["status", "=1", "a==1", "a=>1", "a<", ""].map((
      each,
    ) => ["--where", each, "res.status>=500"]),
    ["--where", "level=loud", "debug"],
    ["--tail", "-1", "20"],
    ["--keys", "colour=c", "level=s"],
    ["--keys", "level=", "level=s"],
    ...["yesterday", "01/02/2026", "2026-02-30", "15"].map((
      each,
    ) => ["--since", each, "15m"]),
  ];
  for (const [flag, value, example] of mistakes) {
    const { code, stdout, stderr } = await reader([flag, value], "");
    assertEquals([code, stdout, lines(stderr).length], [2, "", 1]);
    assertStringIncludes(stderr, example);
  }
});

folderTest(
  "--merge interleaves by time, and keeps a stack with its record",
  async (cwd) => {
    const at = (second, msg) =>
      JSON.stringify({ level: 30, time: 1790000000 + second, msg });
    Deno.writeTextFileSync(
      `${cwd}/a`,
      [
        at(1, "a1"),
        at(3, "a3"),
        "  at a3",
        '{"level":30,"msg":"untimed"}',
        at(5, "a5"),
      ].join("\n"),
    );
    Deno.writeTextFileSync(
      `${cwd}/b`,
      ["banner", at(2, "b2"), at(3, "b3"), "  at b3", at(4, "b4")].join("\n"),
    );
    Deno.writeTextFileSync(`${cwd}/empty`, "");
    assertEquals(
      await read([...MESSAGE, "--merge", "empty", "a", "b", "-"], [
        "ts=1790000004.5 level=info msg=c",
      ], cwd),
      [
        "banner",
        "a1",
        "b2",
        "b3",
        "  at b3",
        "a3",
        "  at a3",
        "untimed",
        "b4",
        "c",
        "a5",
      ],
    );
  },
);

folderTest(
  "--merge streams large and gzipped files in a small heap",
  SLOW,
  async (cwd) => {
    const write = (step) =>
      `seq ${
        1790000000 + step
      } 2 ${1790300000} | sed 's/.*/{"level":30,"time":&,"msg":"& ${
        "x".repeat(300)
      }"}/'`;
    const { stdout, stderr } = await shell(
      `${write(0)} > a; ${write(1)} | gzip > b
    $DENO run --allow-read --v8-flags=--max-old-space-size=32 ${CLI} -t '%.10<message>s' --merge a b | cmp - <(seq 1790000000 1790300000) && echo same`,
      { cwd },
    );
    assertEquals([stdout, stderr], ["same\n", ""]);
  },
);
