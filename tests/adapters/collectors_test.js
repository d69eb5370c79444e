import { assert, assertEquals, assertThrows } from "@std/assert";
import { ecsFormat } from "npm:@elastic/ecs-pino-format@1.5.0";
import { isIP } from "node:net";
import pino from "npm:pino@10.4.0";
import { datadog, ecs, googleCloud } from "../../src/adapters/mod.ts";
import { accessLog } from "../../src/http/mod.ts";
import { LEVELS } from "../../mod.ts";
import fc from "../fast_check.js";
import { CLI, DENO, lines, SEED, shared, succeed } from "../helpers.js";

const TIME = "2024-06-16T21:09:38.896Z";
const [TRACE, SPAN] = ["0af7651916cd43dd8448eb211c80319c", "b7ad6b7169203331"];
const ALL = [googleCloud(), ecs(), datadog()];

class Declined extends Error {
  code = 7;
}
const error = new Declined("No funds");

function written(formatter, log) {
  using out = shared({ formatter, level: "debug" });
  log(out.log);
  assertEquals(out.errors, []);
  return out.records();
}

Deno.test("each maps the level, time, message, logger, error and trace ids", () => {
  const log = (log) =>
    log.warn("Failed", {
      trace_id: TRACE,
      span_id: SPAN,
      status: 500,
      tags: ["DB"],
    }, error);
  const { stack, message } = error;
  const rest = { message: "Failed", tags: ["DB"] };
  assertEquals(
    [googleCloud({ project: "p" }), ecs(), datadog()].map((each) =>
      written(each, log)[0]
    ),
    [
      {
        ...rest,
        severity: "WARNING",
        time: TIME,
        logger: "shop",
        stack_trace: stack,
        error: { name: "Error", message, code: 7 },
        "logging.googleapis.com/trace": `projects/p/traces/${TRACE}`,
        "logging.googleapis.com/spanId": SPAN,
        status: 500,
      },
      {
        ...rest,
        "@timestamp": TIME,
        "log.level": "warn",
        "log.logger": "shop",
        "ecs.version": "8.10.0",
        error: {
          type: "Declined",
          name: "Error",
          message,
          stack_trace: stack,
          code: 7,
        },
        "trace.id": TRACE,
        "span.id": SPAN,
        status: 500,
      },
      {
        ...rest,
        status: "warn",
        timestamp: TIME,
        logger: { name: "shop" },
        error: { kind: "Declined", name: "Error", message, stack, code: 7 },
        trace_id: TRACE,
        span_id: SPAN,
        _status: 500,
      },
    ],
  );
});

Deno.test("each maps the access record", () => {
  const [google, elastic, dog] = ALL.map((formatter) =>
    written(formatter, () => {
      const request = new Request("http://localhost/a?token=s3cr3t", {
        headers: { "x-request-id": "r1" },
      });
      accessLog(() => new Response("", { status: 500 }))(request, {
        remoteAddr: { hostname: "192.0.2.1" },
      });
    })[0]
  );
  const { latency, ...request } = google.httpRequest;
  assert(
    /^\d+\.\d{6}s$/.test(latency) &&
      [elastic.event.duration, dog.duration].every(Number.isInteger),
  );
  const [query, ip] = ["token=[FILTERED]", "192.0.2.1"];
  assertEquals([google.severity, request], ["ERROR", {
    requestMethod: "GET",
    requestUrl: `/a?${query}`,
    status: 500,
    remoteIp: ip,
  }]);
  assertEquals([elastic.http, elastic.url, elastic.client], [
    { request: { method: "GET" }, response: { status_code: 500 } },
    { path: "/a", query },
    { address: ip, ip },
  ]);
  assertEquals([dog.status, dog.http, dog.network, dog.requestId], [
    "error",
    {
      method: "GET",
      status_code: 500,
      url: `/a?${query}`,
      url_details: { path: "/a" },
    },
    { client: { ip } },
    "r1",
  ]);
});

Deno.test("ecs() has all that Elastic's own formatter writes of a record", () => {
  let theirs;
  const peer = pino({
    ...ecsFormat({ apmIntegration: false, convertReqRes: true }),
    name: "shop",
  }, { write: (line) => theirs = JSON.parse(line) });
  const req = {
    httpVersion: "1.1",
    method: "GET",
    url: "/a?b=1",
    headers: {},
    socket: { remoteAddress: "::1" },
  };
  peer.error({
    err: error,
    user: 7,
    req,
    res: { statusCode: 500, getHeaders: () => ({}) },
  }, "Failed");
  const [ours] = written(
    ecs(),
    (log) =>
      log.error("Failed", {
        err: error,
        user: 7,
        method: "GET",
        path: "/a",
        query: "b=1",
        status: 500,
        ms: 1,
        ip: "::1",
      }),
  );
  const leaves = (object, prefix = "") =>
    Object.entries(object).flatMap(([key, value]) =>
      typeof value === "object"
        ? leaves(value, `${prefix}${key}.`)
        : [[prefix + key, value]]
    );
  const mine = new Map(leaves(ours));
  assertEquals(
    leaves(theirs).filter(([key, value]) => mine.get(key) !== value).map((
      [key],
    ) => key).sort(),
    [
      "@timestamp",
      "host.hostname",
      "http.version",
      "process.pid",
      "url.full",
      // Elasticsearch would refuse their record for it.
      "user",
    ],
  );
  assertEquals(ours._user, 7);
  assertEquals(
    ours["@timestamp"].replace(/\d/g, "0"),
    theirs["@timestamp"].replace(/\d/g, "0"),
  );
});

Deno.test("no field is lost to a clash, and none takes the level's or the time's place", () => {
  const key = fc.constantFrom(
    ..."severity _severity time timestamp @timestamp status _status logger logger.name log log.level ecs error stack_trace httpRequest http http.method url duration trace trace.id trace_id type kind message __proto__"
      .split(" "),
  );
  fc.assert(
    fc.property(
      fc.nat(2),
      fc.uniqueArray(key),
      fc.boolean(),
      fc.boolean(),
      (which, keys, isAccess, fails) => {
        const fields = (mark) =>
          Object.fromEntries(
            keys.filter((key) => mark === "f" || key !== "message").map((
              key,
              i,
            ) => [key, `<${mark}${i}>`]),
          );
        const given = [
          isAccess ? { method: "GET", path: "/", status: 200, ms: 1 } : {},
          fields("f"),
          fails ? Object.assign(new Error("x"), fields("e")) : {},
        ];
        const [[record], [plain]] = [ALL[which], "json"].map((formatter) =>
          written(formatter, (log) => log.info("m", ...given))
        );
        const marks = (record) =>
          new Set(JSON.stringify(record).match(/<\w+>/g));
        assertEquals(marks(record), marks(plain));
        const [level, time] =
          [["severity", "time"], ["log.level", "@timestamp"], [
            "status",
            "timestamp",
          ]][which];
        assertEquals([
          record[level].toLowerCase(),
          record[time],
          record.message,
        ], ["info", TIME, "m"]);
      },
    ),
    { ...SEED, numRuns: 200 },
  );
});

const ACCESS = { method: "GET", path: "/", status: 200, ms: 1 };
const recordOf = (formatter, ...args) =>
  written(formatter, (log) => log.info("m", ...args))[0];

Deno.test("ecs() keeps a plain value from each name that ECS has for an object", () => {
  // From generated/csv/fields.csv of elastic/ecs.
  const names =
    "agent client cloud container data_stream destination device dll dns ecs email entity error event faas file gen_ai group host http labels log network observer orchestrator organization package process registry related rule server service source span threat tls trace transaction url user user_agent volume vulnerability"
      .split(" ");
  for (const access of [{}, ACCESS]) {
    for (const name of names) {
      for (const value of [7, "a", false, ["a"], [{ a: 1 }, 2], []]) {
        const record = recordOf(ecs(), access, { [name]: value });
        assertEquals(record[`_${name}`], value, name);
        assert(record[name]?.constructor === Object || !(name in record), name);
      }
      const record = recordOf(ecs(), access, { [name]: { own: 1 } });
      assertEquals([record[name].own, record[`_${name}`]], [1, undefined]);
    }
  }
});

Deno.test("ecs() joins an object with its own, unless both have one path", () => {
  const record = recordOf(ecs(), ACCESS, {
    http: { request: { id: "r1" } },
    url: { path: "/mine" },
    log: { level: "mine" },
    "service.name": "shop",
    user: 7,
    _user: 8,
  });
  assertEquals(record, {
    ...recordOf(ecs(), ACCESS),
    http: {
      request: { method: "GET", id: "r1" },
      response: { status_code: 200 },
    },
    _url: { path: "/mine" },
    _log: { level: "mine" },
    "service.name": "shop",
    __user: 7,
    _user: 8,
  });
});

Deno.test("ecs() has a client.ip only for an address", () => {
  const check = (ip) =>
    assertEquals(
      recordOf(ecs(), ACCESS, { ip }).client,
      isIP(ip) ? { address: ip, ip } : { address: ip },
    );
  "999.1.1.1 ab:cd 1.2.3 1.2.3.4. 01.2.3.4 255.255.255.255 0.0.0.0 :: ::: ::1 1::2::3 ::ffff:1.2.3.4 ::ffff:1.2.3.256 12345::1 1:2:3:4:5:6:7:8 1:2:3:4:5:6:7:8:9 1.2.3.4:80 [::1] ::1]/[ unknown"
    .split(" ").forEach(check);
  const piece = fc.constantFrom(
    ..."0 1 255 256 Ab : : :: . 1.2.3.4".split(" "),
  );
  fc.assert(
    fc.property(fc.array(piece, { minLength: 1 }), (pieces) => {
      check(pieces.join(""));
    }),
    { ...SEED, numRuns: 200 },
  );
});

Deno.test("datadog() leaves no field that could pass for the time or the level", () => {
  const names =
    "@timestamp Timestamp eventTime date published_date syslog.timestamp severity syslog.severity"
      .split(" ");
  const fields = (prefix) =>
    Object.fromEntries(names.map((name) => [prefix + name, "1999-01-01"]));
  const own = { service: "shop", host: "web-1" };
  assertEquals(recordOf(datadog(), fields(""), own, { timestamp: 1 }), {
    ...recordOf(datadog()),
    ...fields("_"),
    ...own,
    __timestamp: 1,
  });
});

Deno.test("googleCloud() leaves a special field only a value of its type", () => {
  for (
    const [name, good, bad] of [
      ["httpRequest", { userAgent: "curl" }, "GET /"],
      ["logging.googleapis.com/labels", { a: "b" }, ["a"]],
      ["logging.googleapis.com/insertId", "i1", 7],
      ["logging.googleapis.com/trace_sampled", true, "yes"],
    ]
  ) {
    const base = recordOf(googleCloud());
    assertEquals(
      [good, bad].map((value) => recordOf(googleCloud(), { [name]: value })),
      [{ ...base, [name]: good }, { ...base, [`_${name}`]: bad }],
    );
  }
});

function stacksOf(error, options = {}) {
  return ALL.map((formatter) => {
    using out = shared({ formatter, ...options });
    out.log.error("Failed", error);
    const [record] = out.records();
    return record.stack_trace ?? record.error.stack_trace ?? record.error.stack;
  });
}

function withFrame(error) {
  error.stack = `${error.name}: ${error.message}\n    at f`;
  return error;
}

Deno.test("each has an error's causes and members in its stack field", () => {
  const member = withFrame(new TypeError("b", { cause: { code: 1 } }));
  const all = withFrame(new AggregateError([member, "c"], "a", { cause: "d" }));
  const bare = Object.assign(new Error("bare", { cause: all }), {
    stack: "f@app.js:1",
  });
  const top = withFrame(new Error("top", { cause: bare }));
  top.errors = [{ field: "name" }];
  const expected = `Error: top
    at f
Caused by: Error: bare
f@app.js:1
Caused by: AggregateError: a
    at f
    errors[0]: TypeError: b
        at f
    Caused by: {"code":1}
    errors[1]: c
Caused by: d`;
  assertEquals(stacksOf(top), ALL.map(() => expected));
});

Deno.test("the causes in a stack field are masked, end in a cycle, and keep to the size", () => {
  const cause = withFrame(new Error("hunter2"));
  const top = withFrame(new Error("top", { cause }));
  cause.cause = top;
  for (const stack of stacksOf(top, { filters: ["error.cause.message"] })) {
    assertEquals(stack.match(/Caused by.*/g), [
      "Caused by: Error: [FILTERED]",
      "Caused by: [Circular]",
    ]);
  }
  const long = new Error("top", { cause: new Error("x".repeat(9000)) });
  for (const formatter of ALL) {
    using out = shared({ formatter, maxRecordSize: 2048 });
    out.log.error("Failed", long);
    const line = out.take();
    assert(line.length <= 2048 && JSON.parse(line).error.message === "top");
  }
});

Deno.test("a filter names a field as it was logged", () => {
  const err = Object.assign(new Error("x"), { detail: "hunter2" });
  for (const formatter of ALL) {
    using out = shared({ formatter, filters: ["err.detail", "user", "ip"] });
    out.log.error("Failed", ACCESS, { err, user: "hunter2", ip: "hunter2" });
    const line = out.take();
    assert(!line.includes("hunter2"), line);
    assertEquals(JSON.parse(line).error.detail, "[FILTERED]");
  }
});

Deno.test("the reader reads each back, with level, time and message", async () => {
  const levels = LEVELS.slice(0, 5);
  const input = ALL.flatMap((formatter) =>
    written(
      formatter,
      (log) => levels.forEach((level) => log[level](`At ${level}`)),
    )
  ).map((record) => JSON.stringify(record) + "\n").join("");
  const shown = await succeed(DENO, ["run", CLI, "-f", "detail"], {
    input,
    env: { TZ: "UTC" },
  });
  assertEquals(
    lines(shown),
    ALL.flatMap(() =>
      levels.map((level) =>
        `[shop] [${level.toUpperCase()}] [2024-06-16 21:09:38 +0000] At ${level}`
      )
    ),
  );
});

Deno.test("googleCloud refuses a bad project", () => {
  assertThrows(
    () => googleCloud({ project: "projects/p" }),
    TypeError,
    'Invalid project: "projects/p"',
  );
  assertThrows(() => googleCloud({ projectId: "p" }), TypeError, "projectId");
});
