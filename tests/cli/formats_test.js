import { assert, assertEquals, assertMatch } from "@std/assert";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { JsonFormatter } from "../../mod.ts";
import fc from "../fast_check.js";
import { capture, folderTest, lines, SEED, shared, SLOW } from "../helpers.js";
import { read, reader } from "./reader.js";

const PARTS = ["-t", "%<at(%s.%L)>s|%<level>s|%<id>s|%<message>s|%<fields>s"];
const [MS, ISO, T] = [
  1790000000123,
  "2026-09-21T14:13:20.123Z",
  "1790000000.123",
];

async function check(cases) {
  assertEquals(await read(PARTS, Object.keys(cases)), Object.values(cases));
}

Deno.test("a user's field is never taken for the logger's own", () =>
  check({
    [`{"level":"info","time":${MS},"name":"a","at":"router","msg":"m"}`]:
      `${T}|INFO|a|m|_at=router`,
    '{"level":"info","at":"router","msg":"m"}': "|INFO||m|_at=router",
    [`{"level":50,"time":${MS},"level":12,"time":153,"msg":"theirs","gone":null,"msg":"m"}`]:
      `${T}|ERROR||m|msg=theirs gone=null time=153 _level=12`,
    [`{"level":30, "n" : 1, "n":{"a":"}\\","},"msg":"m"}`]:
      '|INFO||m|n={"a":"}\\","} _n=1',
    [`{"level":"info","message":"m","time":153,"timestamp":"${ISO}"}`]:
      `${T}|INFO||m|time=153`,
    [`{"@timestamp":"${ISO}","level":"INFO","message":"m","logger":"a","name":"Ann"}`]:
      `${T}|INFO|a|m|name=Ann`,
    [`{"logger":"a","level":"WARN","time":"${ISO}","message":"m","id":42,"at":1,"name":"Ann","msg":"x"}`]:
      `${T}|WARN|a|m|id=42 at=1 name=Ann msg=x`,
    '{"id":"a","level":"INFO","at":"2026-09-21 14:13:20.123"}': `${T}|INFO|a||`,
    '{"level":"info","time":"2026-09-21 23:13:20.123"}': `${T}|INFO|||`,
  }));

Deno.test("the usual names, words and units are read by rule", async () => {
  await check({
    [`{"severity":"WARNING","timestamp":"${ISO}","message":"m"}`]:
      `${T}|WARN||m|`,
    [`{"log":{"level":"error","logger":"a"},"@timestamp":"${ISO}","message":"m"}`]:
      `${T}|ERROR|a|m|`,
    [`{"__REALTIME_TIMESTAMP":"${MS}456","PRIORITY":"4","_SYSTEMD_UNIT":"a","MESSAGE":[109]}`]:
      `${T}|WARN|a|m|`,
    '{"level":"dpanic","ts":1790000000.1234,"logger":"a","msg":"m"}':
      `${T}|ERROR|a|m|`,
    [`{"level":35,"ts":${MS}456789}`]: `${T}|INFO|||`,
    'time=2026-09-21T16:13:20.123456789+02:00 level=INFO+4 msg="a \\"b\\"" n=7 zip=007 url=/a?b=c empty=':
      `${T}|WARN||a "b"|n=7 zip=007 url="/a?b=c" empty=""`,
  });
  const words = {
    silly: "DEBUG",
    http: "DEBUG",
    notice: "INFO",
    err: "ERROR",
    crit: "FATAL",
    emerg: "FATAL",
    PANIC: "FATAL",
    "WARN-1": "INFO",
  };
  assertEquals(
    await read(
      ["-t", "%<level>s"],
      Object.keys(words).map((level) => JSON.stringify({ level })),
    ),
    Object.values(words),
  );
});

Deno.test("a record behind a prefix shows its source, and a long one is joined", async () => {
  const record = '{"level":40,"msg":"m"}';
  const docker = (log) => JSON.stringify({ log, stream: "stderr", time: ISO });
  const input = [
    `web-1  | ${record}`,
    `\x1b[36mweb_1  |\x1b[0m ${ISO} level=warn msg=m`,
    `${ISO} ${record}`,
    `[pod/shop-5d/web] ${record}`,
    `${ISO} stdout P ${record.slice(0, 9)}`,
    `${ISO} stderr F plain`,
    `${ISO} stdout F ${record.slice(9)}`,
    docker(record.slice(0, 5)),
    docker(`${record.slice(5)}\n`),
    docker("  at here\n"),
    "db-1   | ready",
    `${ISO} stdout P never ended`,
  ];
  assertEquals(await read(PARTS, input), [
    "|WARN||[source=web-1] m|",
    `${T}|WARN||[source=web_1] m|`,
    `${T}|WARN||m|`,
    "|WARN||[source=pod/shop-5d/web] m|",
    `${ISO} stderr F plain`,
    `${T}|WARN||[source=stdout] m|`,
    `${T}|WARN||[source=stderr] m|`,
    "  at here",
    "db-1   | ready",
    input.at(-1),
  ]);
});

Deno.test("prose stays prose", async () => {
  const prose = [
    "Set level=debug to see more",
    "level=debug is what you want",
    "level=info",
    "a=1 b=2",
    'level=info msg="never closed',
    "level=loud a=1",
    'Got {"level":30,"msg":"m"}',
    "{level: 30}",
    "a | b",
    '{"level":"off"}',
    '{"level":3}',
    '{"level":30,}',
    '{"level":30,"a":[1,]}',
    '{"log":"a","user":1}',
  ];
  const { stdout, stderr } = await reader(["-l", "fatal"], prose.join("\n"));
  assertEquals(lines(stdout), prose);
  assertMatch(stderr, /could not judge 5 lines/);
});

Deno.test("our own lines come back unchanged, and logfmt reads as its JSON does", async () => {
  const fields = fc.dictionary(
    fc.constantFrom(
      "id",
      "at",
      "time",
      "msg",
      "name",
      "level",
      "severity",
      "a b",
      "n",
    ),
    fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.string({ unit: "binary" })),
  );
  const samples = fc.sample(fields, { ...SEED, numRuns: 100 });
  const written = (options) => {
    using out = shared(options);
    const plain = capture(options);
    for (const each of samples) {
      for (const log of [out.log, plain.logger]) {
        log.warn("M", each, { tags: ["T", { p: 1 }] });
      }
    }
    return lines(out.take() + plain.take());
  };
  const json = [{}, { datetimeFormat: "%T" }, {
    keys: { id: "app", level: "severity", at: "when", message: "msg" },
  }, { formatter: new JsonFormatter("%<message>s") }]
    .flatMap((options) => written({ formatter: "json", ...options }));
  assertEquals(await read(["-f", "json"], json), json);
  const { logger, take } = capture({ formatter: "json", tags: ["T"] });
  logger.addStream({ formatter: "property" }).error('a "b"\n', {
    "k=%": [1, { x: "é" }],
    n: -1.5,
    ok: true,
    text: "1.0",
  }, new Error("Boom"));
  const [asJson, asProperty] = lines(take());
  assertEquals(await read(["-f", "json"], [asProperty]), [asJson]);
});

folderTest(
  "gzip is known by its content, and a cut-off one gives what it holds",
  async (cwd) => {
    const all = Array.from({ length: 50_000 }, (_, i) => `line ${i}`);
    const packed = gzipSync(`${all.join("\n")}\n`);
    Deno.writeFileSync(
      `${cwd}/a.log`,
      Buffer.concat([packed, gzipSync(Buffer.from("joined"))]),
    );
    assertEquals(await read(["a.log"], undefined, cwd), [...all, "joined"]);
    assertEquals(
      (await reader([], gzipSync(Buffer.from("\ufeffé", "utf16le")))).stdout,
      "é\n",
    );
    for (
      const damaged of [
        packed.subarray(0, packed.length / 2),
        packed.subarray(0, -3),
        Buffer.concat([packed, Buffer.from("other bytes")]),
      ]
    ) {
      const { code, stdout, stderr } = await reader([], damaged);
      const whole = lines(stdout).slice(0, -1);
      assertEquals([code, whole.length > 20_000, whole], [
        1,
        true,
        all.slice(0, whole.length),
      ]);
      assertMatch(
        stderr,
        /^tincture: Cannot read standard input: Its gzip data is cut off or damaged.*\n$/,
      );
    }
  },
);

const PIECES = [
  '{"level":30',
  '{"level":"DEBUG"',
  '{"id":"a","level":"INFO"',
  ',"msg":"m"',
  ',"level":50',
  ',"level_name":"ERROR"',
  ',"\\u006cevelname":"ERROR"',
  ',"severity":"ERROR"',
  ',"a":',
  "{",
  "}",
  "}",
  "[",
  "]",
  ",",
  "1",
  "01",
  "1e9",
  '"',
  '"x"',
  '"x":',
  "\\",
  "\\u",
  "null",
  " ",
  "level=warn",
  "=",
  "a=",
  '"tags"',
  ',"tags":[{"a":1}]',
  ',"time":',
  ',"__proto__":',
  ',"log":{"level":1}',
  ',"MESSAGE":[{}]',
  "\x1b",
  "web | ",
  "2026-01-01T00:00:00Z ",
  "12345678901234567890",
];

Deno.test(
  "no line stops the reader, and its shortcut for --level changes nothing",
  SLOW,
  async () => {
    const line = fc.tuple(
      fc.constantFrom(...PIECES.slice(0, 3), "level=info ", ""),
      fc.array(fc.constantFrom(...PIECES), { maxLength: 6 }),
      fc.constantFrom("}", "}", ""),
    );
    const input = fc.sample(line, { ...SEED, numRuns: 60_000 }).map((parts) =>
      parts.flat().join("")
    ).filter((each) => each.trim());
    input.push(
      `{"level":30,"a":${"[".repeat(100_000)}${"]".repeat(100_000)}}`,
      `level=info a=${"[".repeat(100_000)}${"]".repeat(100_000)}`,
      `{"level":30${',"a":1'.repeat(5000)}}`,
    );
    const [all, high] = await Promise.all(
      [[], ["-l", "warn"]].map(async (args) => {
        const { code, stdout } = await reader(
          ["-t", "@%<level>s", ...args],
          input.join("\n"),
        );
        assertEquals(code, 0);
        return lines(stdout);
      }),
    );
    assertEquals([all.length, high], [
      input.length,
      all.filter((each) => each !== "@DEBUG" && each !== "@INFO"),
    ]);
    assert(high.length < all.length - 5000);
    for (const formatter of ["json", "pretty"]) {
      assertEquals(
        (await read(["-f", formatter, "--hide", "a.x"], input)).length,
        input.length,
      );
    }
  },
);
