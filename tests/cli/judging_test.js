// In one process, as there are many cases.
import { assertEquals, assertMatch } from "@std/assert";
import { parseArguments } from "../../src/cli/arguments.ts";
import { Feed } from "../../src/cli/feed.ts";
import { Printer } from "../../src/cli/printer.ts";
import { Selection } from "../../src/cli/selection.ts";
import * as adapters from "../../src/adapters/mod.ts";
import { accessLog } from "../../src/http/mod.ts";
import { configure, getLogger } from "../../mod.ts";
import {
  capture,
  contents,
  folderTest,
  FORMATTERS,
  lines,
  ROOT,
} from "../helpers.js";
import { FORMATS, logShop, TRACE } from "../released/shop.js";

const json = JSON.stringify;
const [ISO, MS] = ["2026-01-15T09:30:00Z", 1768469400000];

/** What is printed for some records, and the warnings. */
function judge(args, records) {
  const options = parseArguments(args);
  const selection = new Selection(options);
  const printed = new Feed(selection, new Printer(options))
    .push(records.map((each) => typeof each === "string" ? each : json(each)));
  return [
    printed.map(({ text }) => text.trimEnd()),
    selection.warnings.filter(Boolean).join("\n"),
  ];
}

/** For each expression, the values that match, that do not, and that are counted. */
function check(cases) {
  for (const [expression, [yes, no, unjudged = []]] of Object.entries(cases)) {
    const [kept, warning] = judge(
      ["--where", expression],
      [...yes, ...no, ...unjudged].map((v) => ({ v })),
    );
    assertEquals(
      [kept, Number(/judge (\d+) lines? with a value/.exec(warning)?.[1] ?? 0)],
      [yes.map((v) => json({ v })), unjudged.length],
      expression,
    );
  }
}

Deno.test("--where orders what it can, and counts the rest", () =>
  check({
    "v>500ms": [["1500ms", "2s", "1m0.5s", "0.6 s"], [
      "90ms",
      "900µs",
      "0.5s",
      "-",
    ], [900, "9MB"]],
    "v>500": [[501, "1e3", ["1s", 600]], [500, null, "slow"], [
      "1500ms",
      "1,234",
      { n: 600 },
    ]],
    "v>=500": [["502, 504", "-, 200 : 500"], ["200, 404", "-, -"]],
    "v>9MB": [["10MB", "9.5 MB"], ["8MB"], ["1GB", 10]],
    "v>=1.9.0": [["1.10.0", "v1.9", "1.10"], ["1.8.12"]],
    "v>2026-01-01": [[MS, MS / 1000, ISO, "15/Jan/2026:09:30:00 +0000"], [
      1.7e12,
      "2025-12-31T23:59:59Z",
    ], [20260115, "Jan 15"]],
    "v>2026-01-15T09:00": [["2026-01-15 09:30:00"], ["2026-01-15 08:30:00"]],
    "v>2026-01-15T10:00+01:00": [[ISO, MS], ["2026-01-15T11:00:00+03:00"]],
    "v>m": [["n", "x1"], ["a", "3d"], [5]],
    "v>12345678901234567889": [["12345678901234567890"], [
      "12345678901234567889",
    ]],
    "v.id=2": [[[{ id: 1 }, { id: 2 }]], [[{ id: 1 }], [], [2]]],
    "v.1.id=2": [[[{ id: 1 }, { id: 2 }]], [[{ id: 2 }]]],
  }));

Deno.test("a value equals itself, and text is not taken for another number", () => {
  check({
    "v=12e4567": [["12e4567"], ["13e4567"]],
    "v!=12e4567": [["13e4567"], ["12e4567"]],
    "v=1.10": [["1.10", 1.1], ["1.1"]],
    "v=1.1": [["1.1", 1.1], ["1.1.0"], ["1.10"]],
    "v=42": [[42, "42", "0042", "42.0", "7, 42"], ["42ms", "v42"]],
    'v="42"': [[42, "42"], ["0042", "42.0"]],
    "v=0042": [["0042"], ["42"]],
    "v=2s": [["2s", "2000ms"], [2]],
    "v!=500": [["1500ms", "slow"], [500]],
  });
  assertEquals(judge(["--where", "v=0.5"], ["v=0.500 a=1"]), [
    ["v=0.500 a=1"],
    "",
  ]);
});

Deno.test("a number that is no plausible time is shown as written, and not judged", () => {
  const times = [20260115093000, "20260115093000", 202601150930, 20260115, -1];
  const records = [...times, 0].map((time) => ({ level: 30, time }));
  assertEquals(judge(["-t", "%<at(%s)>s"], records), [
    [...times, 0].map(String),
    "",
  ]);
  const [kept, warning] = judge(["--since", "2026-01-01"], records);
  assertEquals(kept, []);
  assertMatch(warning, /could not judge 6 lines with no time/);
});

Deno.test("a key of --keys that no record has is named", () => {
  const records = [{ level: "debug", when: ISO }, { level: "error", sev: "E" }];
  const warning = (...args) => judge(args, records)[1];
  assertEquals(
    warning("--keys", "level=sevv,time=when,message=a.b"),
    'No record has a level under "sevv" or a message under "a.b". Check --keys.',
  );
  assertEquals(warning("--keys", "level=sev"), "");
  assertEquals(warning("--keys", "time=when", "-l", "error"), "");
});

Deno.test("the usual keys match in any spelling, but for at, name, id, log.logger and journald's", () => {
  const shown = (template, record) => judge(["-t", template], [record])[0][0];
  for (const key of ["Level", "SEVERITY", "Log.Level", "LVL", "Level-Name"]) {
    assertEquals(shown("%<level>s", { [key]: "warn" }), "WARN");
  }
  const roles = [
    ["%<at(%s)>s", ISO, `${MS / 1000}`, "Time TS T @Timestamp", "At"],
    ["%<message>s", "m", "m", "Msg @message", ""],
    [
      "%<id>s",
      "a",
      "a",
      "Logger Logger-Name",
      "Log.Logger syslog_identifier _systemd_unit Name Id",
    ],
  ];
  for (const [template, value, expected, loose, exact] of roles) {
    const read = (keys) =>
      keys.split(" ").filter((key) =>
        shown(template, { Level: "warn", [key]: value }) === expected
      ).join(" ");
    assertEquals([read(loose), read(exact)], [loose, ""]);
  }
});

const MESSAGE = ["-t", "%<message>s"];

Deno.test("a key of --where that no record has is named", () => {
  const records = [
    { level: "debug", time: ISO, early: 1, none: [], gone: null },
    { level: "error", res: { status: 500 } },
  ];
  const warning = (...keys) =>
    judge(
      ["-l", "error", ...keys.flatMap((key) => ["--where", key])],
      records,
    )[1];
  assertEquals(
    warning("status>=500", "res.status=1", "constructor~f", "status<600"),
    'No record has the key "status" or "constructor". Check --where.',
  );
  assertEquals(warning("level=warn", "early=2", "none=1", "gone=1"), "");
  assertEquals(judge(["--where", "a=1"], ["text"]), [[], ""]);
});

Deno.test("a record is read behind any short prefix, which is its source", () => {
  const stamp = "2026-01-15T09:30:00.000000+00:00";
  const cases = [
    ["web:dev: ", "web:dev"],
    ["@shop/web:dev: ", "@shop/web:dev"],
    ["\x1b[35mweb:dev: \x1b[0m", "web:dev"],
    ["packages/web dev: ", "packages/web dev"],
    ["api: ", "api"],
    ["[api] ", "api"],
    ["[0] ", "0"],
    ["[npm run dev] ", "npm run dev"],
    ["0|api  | ", "0|api"],
    ["0|api  | 2026-01-15T09:30:00: ", "0|api"],
    ["0|api  | 2026-01-15 09:30 +00:00: ", "0|api"],
    ["09:30:00 web.1  | ", "web.1"],
    ["Jan  5 09:30:00 Laptop shop[12]: ", "Laptop shop[12]"],
    ["<14>Jan 15 09:30:00 host shop: ", "host shop"],
    [`<14>1 ${stamp} host shop 12 - - \ufeff`, "host shop 12"],
    [`83 <40>1 ${stamp} host app web.3 - `, "host app web.3"],
    [`${stamp} host shop[12]: `, "host shop[12]"],
    [`${stamp} app[web.1]: `, "app[web.1]"],
    ["2026-01-15T09:30:00.000Z\t8f5c-11\tINFO\t", "8f5c-11 INFO"],
    ["\x1b[2Kweb-1  | ", "web-1"],
    ["\x1b[2K\x1b[36mweb-1  | \x1b[0m", "web-1"],
    ["web-1  | [api] ", "web-1 api"],
    ["shop-7d9f-x2 app ", "shop-7d9f-x2 app"],
    ["log/app.log:12:", "log/app.log:12"],
  ];
  const input = cases.map(([prefix]) => `${prefix}{"level":30,"msg":"hi"}`);
  assertEquals(
    judge(["-t", "%<level>s %<message>s"], input),
    [cases.map(([, source]) => `INFO [source=${source}] hi`), ""],
  );
  assertEquals(judge(["-l", "error"], input), [[], ""]);
});

Deno.test("a prefix gives its time to a record that has none, and text goes with its record", () => {
  const input = [
    '2026-01-14T09:30:00Z app[web.1]: {"level":50,"msg":"old"}',
    "2026-01-14T09:30:00Z app[web.1]:     at old",
    '0|api | 2026-01-15T09:30:00Z: {"level":50,"msg":"new"}\x1b[0m',
    "0|api |     at new",
    'web | [api] {"level":50,"msg":"nested"}',
    "web | [api]     at nested",
  ];
  assertEquals(
    judge([...MESSAGE, "--hide", "source", "--since", ISO], input)[0],
    ["new", input[3], "nested", input[5]],
  );
});

Deno.test("text goes with the record of its own prefix, when sources alternate", () => {
  const prefixes = [
    (name) => `[${name}] `,
    (name) => `\x1b[35m${name}:dev: \x1b[0m`,
    (name) => `0|${name}  | ${ISO}: `,
    (name) => `Jan 15 09:30:00 host ${name}[7]: `,
    (name) => `${ISO} app[${name}.1]: `,
    (name) => `${ISO}\t${name}-1\tINFO\t`,
    (name) => `shop-1  | [${name}] `,
  ];
  for (const prefix of prefixes) {
    const [api, web] = ["api", "web"].map(prefix);
    const [shown] = judge(["--where", "level=error"], [
      `${api}{"level":50,"msg":"failed"}`,
      `${web}{"level":30,"msg":"served"}`,
      `${api}    at kept`,
      `${api}{"level":50,"msg":"again"}`,
      `${web}    at dropped`,
    ]);
    assertEquals(
      shown.map((line) => line.split(" ").at(-1)),
      ["failed", "kept", "again"],
      api,
    );
  }
});

Deno.test("data with a time, after a word, stays with the record before it", () => {
  const text = [`body: {"id":1,"time":${MS}}`, "    at pay"];
  assertEquals(
    judge([...MESSAGE, "--where", "level=error"], [
      { level: 50, msg: "failed" },
      ...text,
    ]),
    [["failed", ...text], ""],
  );
  const nginx = `[proxy] {"time":"${ISO}","status":502}`;
  assertEquals(judge(["--where", "status>=500"], [nginx]), [[nginx], ""]);
});

Deno.test("--where time goes by the prefix's time, in a record that has none", () => {
  const input = ["14", "15"].map((day) =>
    `2026-01-${day}T09:30:00Z {"level":30,"msg":"${day}"}`
  );
  assertEquals(
    judge([...MESSAGE, "--where", `time>=${ISO}`], input),
    [["15"], ""],
  );
});

Deno.test("--hide err takes the stack out of each collector's JSON", () => {
  for (const name of ["googleCloud", "ecs", "datadog"]) {
    const { logger, take } = capture({ formatter: adapters[name]() });
    logger.error("Failed", { err: new Error("Refused") });
    const input = lines(take());
    for (const path of ["err", "err.stack"]) {
      const [[line]] = judge(["-f", "json", "--hide", path], input);
      assertEquals(
        [line.includes("Failed"), line.includes("judging_test")],
        [true, false],
        `${name} ${path}`,
      );
    }
  }
});

Deno.test("a sentence that ends in an object, and our own text, stay text", () => {
  const record = '{"level":30,"msg":"hi"}';
  const ours = FORMATTERS.filter((name) => !/json|property/.test(name))
    .flatMap((formatter) =>
      [false, true].flatMap((color) => {
        const { logger, take } = capture({ formatter, color });
        logger.info(`got ${record}`);
        logger.info(`reply: ${record}`);
        logger.info(record, { tags: ["WEB"] });
        logger.info("Saved", { body: { level: 30, msg: "hi" } });
        if (/pretty|detail|emoji/.test(formatter)) logger.info(record);
        return lines(take());
      })
    );
  const input = [
    ...ours,
    ...[
      "Got the reply ",
      "Response: ",
      "received ",
      "sending payload: ",
      "retry 3: ",
      "POST /orders ",
      "body=",
      "    cause: ",
      "応答: ",
      "2026-01-15 09:30:00 ERROR Request failed: ",
      "2026-01-15T09:30:00Z info: ",
      "[ERROR] ",
      "ERROR:root:",
      "2026-01-15 09:30:00 [warn] ",
      "2026-01-15T09:30:00.000Z\tERROR\tmain.go:12\tfailed\t",
      "Jan 15 09:30:00 host shop[12]: Got reply: ",
      `${"a:".repeat(200)} `,
    ].map((sentence) => sentence + record),
    `[api] ${record} was sent`,
    '[shop] {"id":7}',
    'config: {"level":"debug"}',
  ];
  const printer = new Printer(parseArguments([]));
  assertEquals(
    judge(["-l", "fatal"], input),
    [input.map((line) => printer.text(line).trimEnd()), ""],
  );
});

Deno.test("bare NaN and Infinity are values, and stay as they are in a string", () => {
  const input = [
    '{"level":"error","msg":"a: NaN, \\"b\\"","loss":NaN}',
    '{"level": "error", "msg": "c", "loss": Infinity, "all": [-Infinity, NaN]}',
    '{"level":"error","msg":"d","loss":NaNa}',
  ];
  const shown = (where) =>
    judge(
      ["-t", "%<message>s %<fields>s", "--where", where],
      input.toReversed(),
    );
  const [a, c] = [
    'a: NaN, "b" loss=NaN',
    'c loss=Infinity all=["-Infinity","NaN"]',
  ];
  assertEquals(
    ["level=error", "loss=NaN", "loss>1", "all<0"].map(shown),
    [[[c, a], ""], [[a], ""], [[c], ""], [[c], ""]],
  );
});

Deno.test("times are compared to the nanosecond, in any form", () => {
  const forms = (digits) => [
    `2026-01-15T09:30:00.100${digits}Z`,
    `2026-01-15 10:30:00,100${digits}+01:00`,
    `1768469400100${digits}`,
    `1768469400.100${digits}`,
  ];
  const [early, late] = [forms("200001"), forms("200002")];
  const [micro, milli] = [1768469400100201, 1768469400100];
  check({
    [`v>${early[0]}`]: [[...late, micro, 1768469400.1009], [...early, milli]],
    [`v=${early[0]}`]: [early, [...late, micro, milli]],
    [`v>${early[0].slice(0, -1)}`]: [[late[0]], [early[0]]],
    "v<=2026-01-15T09:30": [[ISO], [early[0]]],
  });
  const records = [...early, ...late].map((time, i) => ({
    level: "info",
    ts: time,
    msg: i < 4 ? "early" : "late",
  }));
  const four = (message) => [Array(4).fill(message), ""];
  assertEquals(
    [["--since", late[0]], ["--until", early[0]], [
      "--where",
      `time>${early[0]}`,
    ]].map((args) => judge([...MESSAGE, ...args], records)),
    [four("late"), four("early"), four("late")],
  );
});

Deno.test("a nested logger, OpenTelemetry's body and a level in quotes are read", () => {
  const cases = [
    [
      { "log.level": "info", message: "hi", log: { logger: "app", n: 1 } },
      'INFO|app|hi|log={"n":1}',
    ],
    [{ SeverityText: "WARN", Body: "hi" }, "WARN||hi|"],
    [{ severityNumber: 17, body: { stringValue: "hi" } }, "ERROR||hi|"],
    [{ level: "info", body: "a request's" }, `INFO|||body="a request's"`],
    [{ level: "30", msg: "hi" }, "INFO||hi|"],
    [{ severity: "50", msg: "hi" }, "ERROR||hi|"],
  ];
  assertEquals(
    judge(
      ["-t", "%<level>s|%<id>s|%<message>s|%<fields>s"],
      cases.map(([record]) => record),
    ),
    [cases.map(([, shown]) => shown), ""],
  );
});

/** By format, the lines of the shop's logs, oldest first. */
function shopLogs(folder) {
  return Object.fromEntries(FORMATS.map((format) => {
    const { "app.log": last, ...older } = contents(`${folder}/${format}`);
    return [format, [...Object.values(older).flat(), ...last]];
  }));
}

const [CART, PAY] = ["GET /cart 200", "GET /pay 500"];
const ANSWERS = {
  "status>=500": [PAY],
  "status=open": ["Unpaid"],
  "method=GET": [CART, PAY],
  "path=/cart": [CART],
  "query~page": [CART],
  "ms<100000": [CART, PAY],
  "ip=192.0.2.1": [CART, PAY],
  [`trace_id=${TRACE}`]: [PAY],
  "error.name=Error": ["Refused"],
  "error.type=card": ["Refused"],
  "error.stack~No funds": ["Refused"],
  "error.cause.name=TypeError": ["Refused"],
  "error=none": ["Gave up"],
  "user=7": ["Fetched"],
  "url=/cart": ["Fetched"],
  "date=May": ["Fetched"],
  "trace.depth=2": ["Unpaid"],
  "id=7": ["Started"],
  "logger=http": [CART, PAY],
  "level>error": ["Gave up", "Audited"],
  "time<2024-06-16": ["Started", "Fetched", "Unpaid", CART, "Refused"],
  "suppressed=3": ["No connection"],
};
const AS_WRITTEN = {
  google_cloud: {
    "httpRequest.status=500": [PAY],
    "stack_trace~No funds": ["Refused"],
    "severity=CRITICAL": ["Gave up"],
  },
  ecs: {
    "http.response.status_code=500": [PAY],
    "error.type=Declined": ["Refused"],
    "err.code=7": ["Refused"],
  },
  datadog: {
    "http.status_code=500": [PAY],
    "status=critical": ["Gave up"],
    "_status=open": ["Unpaid"],
  },
};

function checkShop(folder) {
  const logs = shopLogs(folder);
  const sorted = (args, log) =>
    judge(args, log)[0].map((text) => text.split(" ").sort());
  for (const [format, log] of Object.entries(logs)) {
    const answers = { ...ANSWERS, ...AS_WRITTEN[format] };
    for (const [where, messages] of Object.entries(answers)) {
      const [found, warning] = judge(["-f", "json", "--where", where], log);
      assertEquals(
        [found.map((line) => JSON.parse(line).message), warning],
        [messages, ""],
        `${where} in ${format}`,
      );
    }
    for (const args of [[], ["--hide", "ip,user,status,error.code"]]) {
      assertEquals(sorted(args, log), sorted(args, logs.json), format);
    }
  }
}

folderTest(
  "a question has one answer, and a record one look, in all four of our formats",
  async (folder) => {
    await logShop({ ...adapters, accessLog, configure, getLogger }, folder);
    checkShop(folder);
  },
);

Deno.test("so it has in the logs that cd02dd6 wrote", () =>
  checkShop(`${ROOT}tests/released/cd02dd6`));

Deno.test("a collector's keys still serve --hide, a template and -f json", () => {
  const logs = shopLogs(`${ROOT}tests/released/cd02dd6`);
  const written = {
    google_cloud: ["httpRequest", "httpRequest.remoteIp"],
    ecs: ["http", "client"],
    datadog: ["http", "network.client.ip"],
  };
  for (const [format, [key, address]] of Object.entries(written)) {
    const log = logs[format].filter((line) => line.includes(PAY));
    const shown = (...args) => judge(args, log)[0][0];
    const value = JSON.parse(log[0])[key];
    assertEquals(JSON.parse(shown("-f", "json"))[key], value);
    assertEquals(shown("-t", `%<status>s %<${key}>s`), `500 ${json(value)}`);
    for (const formatter of ["pretty", "json"]) {
      assertEquals(
        ["other", "ip", address].map((path) =>
          shown("-f", formatter, "--hide", path).includes("192.0.2.1")
        ),
        [true, false, false],
      );
    }
  }
});
