import {
  assert,
  assertEquals,
  assertFalse,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { inspect } from "node:util";
import { otelSink, Registry } from "../../../mod.ts";
import fc from "../../fast_check.js";
import {
  capture,
  folderTest,
  FORMATTERS,
  record,
  runScript,
  script,
  SEED,
  sharedRecord,
  shell,
  SLOW,
} from "../../helpers.js";
import {
  ORDINARY_KEYS,
  ORDINARY_TEXTS,
  SECRET_KEYS,
  SECRET_TEXTS,
} from "./corpus.js";

const F = "[FILTERED]";

/** Gives the function that masks one message. */
function masker(options = { maskSecrets: true }) {
  let last;
  const { logger } = capture({
    io: { emit: (entry) => last = entry.message },
    ...options,
  });
  return (text) => (logger.info(text), last);
}

Deno.test("path filters mask from the record's fields, in any case", () => {
  const filters = [
    "req.headers.cookie",
    "*.pin",
    "cards[*].number",
    'headers["x-api.key"]',
    "list[1]",
    "all.*",
    "error.card",
    "a[",
  ];
  const given = {
    Req: { headers: new Headers({ Cookie: "s", accept: "a" }), cookie: "a" },
    card: { PIN: "s", deep: { pin: "a" } },
    pin: "a",
    cards: new Set([{ number: "s", name: "a" }]),
    headers: { "X-Api.Key": "s" },
    list: ["a", "s"],
    all: { one: "s", two: { n: "s" } },
    mixed: new Map([["pin", "s"], [{}, "a"]]),
    "req.headers.cookie": "s",
    "a[": "s",
    tags: [{ pair: { pin: "s" } }],
  };
  const text = JSON.stringify(
    record(
      { filters },
      given,
      ...[1, 2].map(() => Object.assign(new Error(), { card: "s" })),
    ),
  );
  assertEquals([text.match(/"s"/g), text.match(/"a"/g).length], [null, 7]);
});

Deno.test("an error's toJSON stands in for its own fields", () => {
  const form = (toJSON) => {
    const error = Object.assign(new Error("declined", { cause: "why" }), {
      card: "4111",
      errors: ["4111"],
      toJSON,
    });
    const { stack, ...rest } = record({}, error).error;
    assertEquals(stack, error.stack);
    return rest;
  };
  const kept = { name: "Error", message: "declined", cause: "why" };
  assertEquals(form(() => ({ code: 7, message: "other" })), {
    ...kept,
    code: 7,
  });
  assertEquals(form(() => "short"), { ...kept, toJSON: "short" });
  assertEquals(form(() => JSON.parse("{")), {
    ...kept,
    toJSON: "[Unreadable]",
  });
});

Deno.test("built-in keys are matched by their last words, and their neighbours stay", () => {
  const masked = (keys) =>
    keys.filter((key) => sharedRecord({ [key]: "value" })[key] === F);
  assertEquals([masked(SECRET_KEYS), masked(ORDINARY_KEYS)], [SECRET_KEYS, []]);
  assertEquals(
    sharedRecord({ hasPassword: true, token: null, secret: undefined, otp: 1 }),
    { hasPassword: true, token: null, otp: F },
  );
  assertEquals(record({}, { password: "a", note: "token=a" }), {
    password: "a",
    note: "token=a",
  });
});

Deno.test("in text, only the secret is masked", () => {
  const mask = masker();
  const wrong = SECRET_TEXTS.flatMap((text) => {
    const [plain, expected] = [
      text.replace(/[«»]/g, ""),
      text.replace(/«[^»]*»/g, F),
    ];
    return mask(plain) === expected && (mask(expected) === expected)
      ? []
      : [mask(plain), mask(expected)];
  });
  assertEquals(wrong, []);
  assertEquals(
    masker({ maskSecrets: true, filters: ["pin"] })('pin=1&a=2 {"PIN":3}'),
    `pin=${F}&a=2 {"PIN":${F}}`,
  );
  assertEquals(
    masker({ maskSecrets: true, filters: ["пароль", "密码", "pin code"] })(
      '«Пароль=a {"密码":"b","pin code":1} user.пароль=c имя=d',
    ),
    `«Пароль=${F} {"密码":"${F}","pin code":${F}} user.пароль=${F} имя=d`,
  );
});

Deno.test("a filter does not yield to prose, an outcome or a path", () => {
  const mask = masker({
    maskSecrets: true,
    filters: ["fullName", "recovery_phrase", "city", "pwd"],
  });
  for (
    const text of [
      "fullName: «Ann Smith»\nrecovery_phrase: «abandon ability able about»",
      "fullName: «Mildred»\ncity: «New York»",
      'fullName: «["Ann"] Smith»',
      "{ city: «Reading», n: 1 } PWD=«/srv/app»",
      "Read recovery_phrase: «/home/ann/words1» twice",
    ]
  ) {
    assertEquals(mask(text.replace(/[«»]/g, "")), text.replace(/«.*?»/g, F));
  }
});

Deno.test("ordinary text comes through unchanged", () => {
  const mask = masker();
  assertEquals(
    ORDINARY_TEXTS.map(mask).filter((text) => !ORDINARY_TEXTS.includes(text)),
    [],
  );
});

Deno.test("addSecret masks that very text everywhere, for loggers that exist", () => {
  const registry = new Registry();
  const mask = masker({ registry });
  const secret = 'p@ss "wö/rd\\&1';
  registry.addSecret(secret).addSecret(undefined).addSecret("1234567")
    .addSecret("567890");
  const spellings = [
    secret,
    JSON.stringify(secret).slice(1, -1),
    encodeURIComponent(secret),
    encodeURI(secret),
    String(new URLSearchParams({ a: secret })).slice(2),
  ];
  assertEquals(
    spellings.map((text) => mask(`<${text}>`)),
    spellings.map(() => `<${F}>`),
  );
  assertEquals(mask("a1234567890b token=c"), `a${F}b token=c`);
  assertEquals(mask("\x1b[1m1234\x1b[0m567\x1b[0m"), `\x1b[1m${F}\x1b[0m`);
  registry.addSecret("FILTER");
  assertEquals(mask(`FILTER ${F}`), `${F} ${F}`);
  assertEquals(
    record({ registry }, {
      args: ["AUTH", secret],
      n: 1234567,
      big: 1234567n,
      [secret]: 1,
      by: new Map([[secret, 1], ["567890", 2]]),
    }),
    { args: ["AUTH", F], n: F, big: F, [F]: 1, by: { [F]: 2, [`${F} 2`]: 1 } },
  );
});

Deno.test("no getter, error or inspection gives a secret back", () => {
  const registry = new Registry().addSecret("hunter2");
  const { logger } = capture({ registry, tags: ["hunter2"] });
  const shown = [
    inspect(registry, { showHidden: true, getters: true, depth: 9 }),
    JSON.stringify(registry.defaults),
    logger.inspect(),
  ];
  for (const bad of ["hunte", 12345678, ["hunter2"], ""]) {
    shown.push(
      assertThrows(() => registry.addSecret(bad), TypeError, "at least 6")
        .stack,
    );
  }
  assertFalse(/hunte|12345678/.test(shown.join()));
});

folderTest("a fault's report is masked too", async (folder) => {
  const { stderr } = await runScript(
    folder,
    'configure({ io: { write() { throw new Error("POST /?token=s3cr3t"); } } }); getLogger().info();',
    [],
  );
  assertStringIncludes(stderr, `Logging failed: Error: POST /?token=${F}\n`);
});

Deno.test("a secret that is planted anywhere reaches no formatter, sink or OpenTelemetry", () => {
  const [SECRET, KNOWN] = ["s3cr3tValue", "kn0wn Value"];
  const plants = [
    { password: SECRET },
    { x_api_key: [SECRET] },
    new Map([["Set-Cookie", SECRET]]),
    new Headers({ authorization: SECRET }),
    `postgres://ann:${SECRET}@db/x`,
    new URL(`http://localhost/?access_token=${SECRET}`),
    `a=1&token=${SECRET}`,
    JSON.stringify({ body: JSON.stringify({ secret: SECRET }) }),
    `Bearer ${SECRET}`,
    KNOWN,
    { [KNOWN]: 1 },
    Symbol(KNOWN),
    new RegExp(KNOWN),
  ];
  const wrappers = [
    (v) => [1, v],
    (v) => ({ v }),
    (v) => ({ message: v }),
    (v) => ({ tags: [v] }),
    (v) => ({ level: v }),
    (v) => new Set([v]),
    (v) => new Map([[v, 1]]),
    (v) => new Map([["k", v]]),
    (v) => ({ toJSON: () => v }),
    (v) => new CustomEvent("e", { detail: v }),
    (v) =>
      new Error(typeof v === "string" ? `Failed at ${v}` : "Failed", {
        cause: v,
      }),
    (v) => new AggregateError([v]),
    (v) => Object.assign(new Error("Failed"), { toJSON: () => ({ v }) }),
    (v) =>
      Object.assign(
        Object.create({ toString: () => typeof v === "string" ? v : "it" }),
        { n: 1 },
      ),
  ];
  const calls = [
    (log, v) => log.info(v),
    (log, v) => log.info("M", 1, v, v),
    (log, v) => log.info`Got ${v}`,
    (log, v) => log.info(() => v),
    (log, v) => log.child({ v }).info(),
    (log, v) => log.info({ tags: [v, () => v] }),
    (log, v) => log.withContext({}, () => log.addContext({ v }) && log.info()),
  ];
  const seen = [];
  const { logger, take, errors } = capture({
    maskSecrets: true,
    reservedPrefix: "_",
    registry: new Registry().addSecret(KNOWN),
  });
  for (const formatter of FORMATTERS) logger.addStream({ formatter });
  logger.addStream({ io: { emit: (entry) => seen.push(entry) } });
  logger.addStream({
    io: otelSink({ getLogger: () => ({ emit: (each) => seen.push(each) }) }),
  });
  const one = (list) => fc.nat(list.length - 1).map((i) => list[i]);
  fc.assert(
    fc.property(
      one(plants),
      fc.array(one(wrappers), { maxLength: 4 }),
      one(calls),
      (plant, wraps, call) => {
        call(logger, wraps.reduce((value, wrap) => wrap(value), plant));
        assertEquals(seen.length, 2);
        const written = take() +
          inspect(seen.splice(0), { depth: null, maxStringLength: null });
        assertFalse(/s3cr3t|kn0wn/.test(written), written);
      },
    ),
    { ...SEED, numRuns: 1500 },
  );
  assertEquals(errors, []);
});

const PIECES = [
  "token",
  "password",
  "Cookie",
  "name",
  "a",
  "1",
  "=",
  ":",
  " ",
  '"',
  "'",
  "\\",
  "{",
  "}",
  "[",
  "&",
  ";",
  ",",
  "\n",
  "://",
  "@",
  "%3D",
  "Bearer ",
  "Basic ",
  "eyJ",
  ".",
  "sk-",
  "-----BEGIN PRIVATE KEY-----",
  "\ud800",
  "\x1b[0m",
  "--token ",
  "<token>",
  "</token>",
  "?code=",
  "%22",
  "%3A",
  "getToken: a ",
  "a1b2c3d4",
  "/",
];

Deno.test("whatever the text, the search only puts markers in place of parts of it, once", () => {
  const mask = masker();
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(...PIECES), {
        minLength: 1,
        maxLength: 30,
        size: "max",
      }),
      (pieces) => {
        const text = pieces.join("");
        const masked = mask(text);
        assertEquals(mask(masked), masked);
        const kept = masked.split(F);
        assert(
          text.startsWith(kept[0]) && text.endsWith(kept.at(-1)) &&
            (kept.length > 1 || kept[0] === text),
        );
        kept.reduce(
          (
            from,
            part,
          ) => (assert(text.includes(part, from)),
            text.indexOf(part, from) + part.length),
          0,
        );
        assertFalse(mask(`${text}\n\n see /a?token=s3cr3t`).includes("s3cr3t"));
      },
    ),
    { ...SEED, numRuns: 10_000 },
  );
});

// Each is a start, and the piece that is repeated after it.
const NEAR_MATCHES = [
  ...[
    "token:",
    "token: a ",
    'token="\\',
    'token:"a\\"',
    '"token":{',
    "token=)",
    'token=",',
    "code=",
    "://a:",
    "Bearer ",
    "eyJa-",
    "sk-",
    "--a",
    "%22a ",
    '"a_token: a a1b2c3d4',
    "<token>",
    "<a ",
    "\x1b[0mtoken=a ",
  ].map((piece) => ["", piece]),
  ...["\\", " ", ")", ";"].map((piece) => ["token=", piece]),
  ...["@a.", "\\", "1/", "/ to @a"].map((piece) => ["a://a:", piece]),
];

// All this takes two CPU seconds. One quadratic search would pass the limit alone.
folderTest(
  "half a megabyte of near-matches is searched",
  SLOW,
  async (folder) => {
    const path = script(
      folder,
      `configure({ io: { emit: ({ message }) => console.log(message.slice(-17)) } });
    for (const [start, piece] of ${JSON.stringify(NEAR_MATCHES)}) {
      getLogger().info(start + piece.repeat(500_000 / piece.length) + "\\n/a?token=s3cr3t");
    }`,
    );
    const { code, stdout } = await shell(`ulimit -t 15; $DENO run -A ${path}`);
    assertEquals([code, stdout.split(`${F}\n`).length - 1], [
      0,
      NEAR_MATCHES.length,
    ]);
  },
);
