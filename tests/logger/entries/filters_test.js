import { assertEquals, assertFalse, assertStringIncludes } from "@std/assert";
import { runInNewContext } from "node:vm";
import { accessLog } from "../../../src/http/mod.ts";
import {
  Registry,
  SimpleFormatter,
  StringIO,
  Wholeable,
} from "../../../mod.ts";
import { capture, FORMATTERS, record } from "../../helpers.js";

const SECRET = "hunter2";
const filters = ["password"];

class Login extends Wholeable(["password"]) {}
class Account {
  password = SECRET;
  toString() {
    return this.password;
  }
}

class Link {
  url = new URL(`http://localhost/?password=${SECRET}`);
  toString() {
    return this.url.href;
  }
}

const hidingPlaces = () => ({
  deep: { a: { b: { c: { password: SECRET } } } },
  list: [[{ Password: SECRET }]],
  frozen: Object.freeze({ PASSWORD: { inner: SECRET } }),
  error: Object.assign(new Error("Refused", { cause: { password: SECRET } }), {
    password: SECRET,
  }),
  map: new Map([["password", SECRET]]),
  mixedMap: new Map([["password", SECRET], [{ password: SECRET }, 1]]),
  set: new Set([{ password: SECRET }]),
  json: { toJSON: () => ({ password: SECRET }) },
  whole: new Login({ password: SECRET }),
  instance: new Account(),
  link: new Link(),
  url: new URL(
    `http://me:${SECRET}@localhost/?password=${SECRET}#password=${SECRET}`,
  ),
  params: new URLSearchParams({ password: SECRET }),
  headers: new Headers({ password: SECRET }),
  request: new Request(`http://localhost/?password=${SECRET}`),
});

Deno.test("a filtered secret appears nowhere, in any formatter or sink", async () => {
  const entries = [];
  const { logger, take, errors } = capture({
    filters,
    tags: [{ password: SECRET }],
  });
  for (
    const formatter of [
      ...FORMATTERS,
      new SimpleFormatter("%<v>s %<v>p %<password>s"),
    ]
  ) logger.addStream({ formatter });
  logger.addStream({ io: { emit: (entry) => entries.push(entry) } });
  for (const [name, v] of Object.entries(hidingPlaces())) {
    logger.info(v);
    logger.info(() => ({ message: v, v, [Symbol()]: v }));
    logger.info("M", { tags: [v, () => v, { v }] });
    logger.child({ v }).info("M");
    await logger.withContext(
      { v },
      () => Promise.resolve("M").then(logger.info),
    );
    const written = take() +
      Deno.inspect(entries.splice(0), { depth: Infinity });
    assertFalse(written.includes(SECRET), `${name}: ${written}`);
    assertStringIncludes(
      JSON.stringify(record({ filters }, { v })),
      "[FILTERED]",
    );
  }
  assertFalse(logger.inspect().includes(SECRET));
  assertEquals(errors, []);
});

Deno.test("the caller's objects are not changed", () => {
  const given = hidingPlaces();
  const before = Deno.inspect(given, { depth: Infinity });
  record({ filters, tags: [given] }, given);
  assertEquals(Deno.inspect(given, { depth: Infinity }), before);
});

Deno.test("a name matches whole keys, and a pattern matches every time", () => {
  const given = { password_hint: 1, aToken: 2, bToken: 3, cToken: 4 };
  assertEquals(record({ filters: ["password", /token$/gi] }, given), {
    password_hint: 1,
    aToken: "[FILTERED]",
    bToken: "[FILTERED]",
    cToken: "[FILTERED]",
  });
});

Deno.test("a query key is masked however it is written, and the rest is untouched", () => {
  const cases = {
    "a=%20+1&password=x&b": "a=%20+1&password=[FILTERED]&b",
    "PASS%77ORD=x=y": "PASS%77ORD=[FILTERED]",
    "%2570assword=x&%zz=1": "%2570assword=[FILTERED]&%zz=1",
    "user%5Bpassword%5D=x&password[]=y&user.password=z":
      "user%5Bpassword%5D=[FILTERED]&password[]=[FILTERED]&user.password=[FILTERED]",
    "a=1;password=x": "a=[FILTERED]",
    "password%3Dx": "[FILTERED]",
    "next=%2Fin%3Fpassword%3Dx&note=password": "next=[FILTERED]&note=password",
  };
  for (const [query, masked] of Object.entries(cases)) {
    assertEquals(
      record({ filters }, { url: new URL(`http://localhost/?${query}`) }).url,
      `http://localhost/?${masked}`,
    );
  }
});

Deno.test("a filtered message is not left behind in the stack", () => {
  assertFalse(
    JSON.stringify(record({ filters: ["message"] }, new Error(SECRET)))
      .includes(SECRET),
  );
});

Deno.test("a path to an error's message takes it out of the stack too", () => {
  const error = new Error(SECRET);
  const calls = [
    ["error.message", (log) => log.info(error)],
    ["error.message", (log) => log.info("M", error, error)],
    ["error.message", (log) => log.info`Got ${error}`],
    ["job.err.message", (log) => log.info({ job: { err: error } })],
    ["*.cause.message", (log) => log.info(new Error("M", { cause: error }))],
    ["errors[0].message", (log) => log.info(new Error("M"), error)],
  ];
  for (const [filter, call] of calls) {
    const { logger, take } = capture({ filters: [filter], formatter: "json" });
    call(logger);
    const written = take();
    assertFalse(written.includes(SECRET), written);
    assertStringIncludes(written, "Error: [FILTERED]\\n    at ");
  }
});

Deno.test("a path through errors reaches a call's later errors", () => {
  const pins = (filter) => {
    const { error, errors } = record(
      { filters: [filter] },
      ...[1, 2, 3].map((pin) => Object.assign(new Error(), { pin })),
    );
    return [error, ...errors].map(({ pin }) => pin);
  };
  assertEquals(pins("errors[*].pin"), [1, "[FILTERED]", "[FILTERED]"]);
  assertEquals(pins("errors[1].pin"), [1, 2, "[FILTERED]"]);
});

Deno.test("a path leads into a query, as in the access log", async () => {
  const filters = ["query.code", "url.code"];
  const { logger, take } = capture({ filters, formatter: "json" });
  const url = new URL("http://localhost/?code=DE&page=2");
  await accessLog(() => new Response(), { logger })(new Request(url));
  assertEquals(JSON.parse(take()).query, "code=[FILTERED]&page=2");
  assertEquals(record({ filters }, { url, query: url.searchParams, to: url }), {
    url: "http://localhost/?code=[FILTERED]&page=2",
    query: "code=[FILTERED]&page=2",
    to: url.href,
  });
});

Deno.test("a pattern from another realm is a filter", () => {
  assertEquals(
    record({ filters: [runInNewContext("/^pin/gi")] }, { pin: 1, PIN2: 2 }),
    { pin: "[FILTERED]", PIN2: "[FILTERED]" },
  );
});

Deno.test("a filter added later reaches loggers and children that exist", () => {
  const registry = new Registry();
  const { logger, take } = capture({
    registry,
    formatter: new SimpleFormatter("%<pin>s"),
  });
  const child = logger.child({ pin: 1 });
  child.info();
  registry.addFilter("pin");
  child.info();
  assertEquals(take(), "1\n[FILTERED]\n");
});

Deno.test("a stream's filters add to the logger's", () => {
  const io = new StringIO();
  const { logger, take } = capture({
    filters,
    formatter: new SimpleFormatter("%<fields>s"),
  });
  logger.addStream({ io, filters: ["pin"] }).info({ password: 1, pin: 2 });
  assertEquals([take(), io.string], [
    "password=[FILTERED] pin=2\n",
    "password=[FILTERED] pin=[FILTERED]\n",
  ]);
});
