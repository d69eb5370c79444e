import {
  assert,
  assertEquals,
  assertFalse,
  assertMatch,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { Hono } from "npm:hono@5.0.3";
import { logRequests, Timer } from "../../mod.ts";
import {
  capture,
  DENO,
  folderTest,
  lines,
  pause,
  ROOT,
  runScript,
  succeed,
} from "../helpers.js";

/** Serves a handler on loopback for the length of a visit, and gives the records. */
async function serve(
  handler,
  visit,
  { wrap = (logged) => logged, ...options } = {},
) {
  const { logger, take, errors } = capture({
    formatter: "json",
    filters: ["token"],
  });
  const onError = () => new Response("Sorry", { status: 500 });
  const logged = wrap(logRequests(handler, { logger, ...options }), logger);
  const server = Deno.serve({
    hostname: "127.0.0.1",
    port: 0,
    onListen() {},
    onError,
  }, logged);
  try {
    await visit(`http://127.0.0.1:${server.addr.port}`);
  } finally {
    await server.shutdown();
  }
  return { records: lines(take()).map((line) => JSON.parse(line)), errors };
}

const get = async (url, init) => await (await fetch(url, init)).text();
const hello = () => new Response("Hello");

Deno.test("a request gives one record, with no cookie, credential or secret", async () => {
  const headers = { cookie: "hunter2", authorization: "hunter2" };
  const { records } = await serve(
    hello,
    (url) =>
      get(`${url}/a%20b?x=1&T%6fken=hunter2`, {
        method: "POST",
        body: "abc",
        headers,
      }),
  );
  const [{ at: _, duration, unit, ...rest }] = records;
  assertEquals([records.length, rest], [1, {
    id: "demo",
    level: "INFO",
    verb: "POST",
    ip: "127.0.0.1",
    path: "/a%20b",
    params: "x=1&T%6fken=[FILTERED]",
    length: 3,
    status: 200,
  }]);
  assert(Number.isInteger(duration));
  assertMatch(unit, /^(ns|µs|ms|s)$/);
});

Deno.test("Hono's fetch can be wrapped", async () => {
  const app = new Hono().get(
    "/users/:id",
    (c) => c.json({ id: c.req.param("id") }),
  );
  const { records } = await serve(app.fetch, async (url) => {
    assertEquals(await get(`${url}/users/7`), '{"id":"7"}');
    await get(`${url}/nowhere`);
  });
  assertEquals(records.map(({ path, status }) => [path, status]), [[
    "/users/7",
    200,
  ], ["/nowhere", 404]]);
});

Deno.test("redirects, streamed bodies and WebSockets work, and are logged once", async () => {
  const handler = (request) => {
    if (request.url.endsWith("/old")) {
      return Response.redirect(request.url.replace("old", "stream"), 302);
    }
    if (request.url.endsWith("/stream")) {
      return new Response(
        ReadableStream.from(["a", "b"]).pipeThrough(new TextEncoderStream()),
      );
    }
    const { socket, response } = Deno.upgradeWebSocket(request);
    socket.onmessage = ({ data }) => socket.send(data + "!");
    return response;
  };
  const { records, errors } = await serve(handler, async (url) => {
    assertEquals(await get(`${url}/old`), "ab");
    const socket = new WebSocket(`${url.replace("http", "ws")}/socket`);
    socket.onopen = () => socket.send("hi");
    assertEquals(
      (await new Promise((resolve) => socket.onmessage = resolve)).data,
      "hi!",
    );
    socket.close();
    await new Promise((resolve) => socket.onclose = resolve);
  }, { keyMap: { host: "host" } });
  assertEquals([records.map(({ path, status }) => [path, status]), errors], [[
    ["/old", 302],
    ["/stream", 200],
    ["/socket", 101],
  ], []]);
});

Deno.test("keyMap adds headers and functions, and a failing one spares the request", async () => {
  const keyMap = {
    ip: "x-real-ip",
    auth: "authorization",
    from: "referer",
    none: "x-none",
    size: ({ method }) => method.length,
    bad: () => JSON.parse("{"),
  };
  const headers = {
    "x-real-ip": "client",
    authorization: "Basic a",
    referer: "http://localhost/?token=hunter2",
  };
  const { records: [record], errors } = await serve(
    hello,
    async (url) => assertEquals(await get(url, { headers }), "Hello"),
    { keyMap },
  );
  assertEquals([record.ip, record.auth, record.from, record.size], [
    "client",
    "Basic a",
    "http://localhost/?token=[FILTERED]",
    3,
  ]);
  assertFalse("none" in record || "bad" in record);
  assertEquals(errors.map(({ name }) => name), ["SyntaxError"]);
});

Deno.test("a hundred concurrent requests each keep their own context", async () => {
  const wrap = (logged, logger) => (request, info) =>
    logger.withContext({ url: request.url }, () => logged(request, info));
  const handler = ({ url }) => pause(url.at(-1) * 2).then(hello);
  const { records } = await serve(
    handler,
    (url) =>
      Promise.all(Array.from({ length: 100 }, (_, n) => get(`${url}/${n}`))),
    { wrap },
  );
  assertEquals(new Set(records.map(({ path }) => path)).size, 100);
  for (const { url, path } of records) {
    assertEquals(new URL(url).pathname, path);
  }
});

Deno.test("a synchronous handler stays synchronous, and its response is untouched", () => {
  const { logger, take } = capture({ formatter: "rack", datetimeFormat: "-" });
  const response = hello();
  const timer = { start: () => () => ({ duration: 5, unit: "ms" }) };
  assertStrictEquals(
    logRequests(() => response, { logger, timer })(
      new Request("http://localhost/up?a=1#b"),
    ),
    response,
  );
  assertEquals(take(), "[demo] [INFO] [-] GET 200 5  /up  a=1\n");
});

Deno.test("a handler's error is logged with status 500 and thrown on", async () => {
  const { logger, take } = capture({ formatter: "json" });
  const [boom, request] = [new Error("Boom"), new Request("http://localhost/")];
  const throwing = () => {
    throw boom;
  };
  assertStrictEquals(
    assertThrows(() => logRequests(throwing, { logger })(request)),
    boom,
  );
  assertStrictEquals(
    await logRequests(() => Promise.reject(boom), { logger })(request).catch((
      error,
    ) => error),
    boom,
  );
  const records = lines(take()).map((line) => JSON.parse(line));
  assertEquals(
    records.map(({ level, status, error }) => [level, status, error.stack]),
    Array(2).fill(["ERROR", 500, boom.stack]),
  );
});

Deno.test("a bad option fails when the handler is wrapped", () => {
  assertThrows(() => logRequests({}), TypeError, "handler");
  assertThrows(() => logRequests(hello, { loger: 1 }), TypeError, "loger");
  assertThrows(
    () => logRequests(hello, { keyMap: { a: "not a header" } }),
    TypeError,
    'keyMap.a: "not a header"',
  );
});

folderTest("the default logger writes JSON to stdout", async (folder) => {
  const { stdout } = await runScript(
    folder,
    'logRequests(() => new Response())(new Request("http://localhost/up"));',
    [],
  );
  assertEquals(JSON.parse(stdout).path, "/up");
});

Deno.test("the timer gives a whole number of the largest unit that fits", () => {
  const read = (ms) => {
    const readings = [0, ms];
    return Object.values(new Timer(() => readings.shift()).start()()).join("");
  };
  assertEquals(
    [0, 0.000999, 0.001, 0.9999, 1, 999.9, 1000, 59_999, 7_200_000].map(read),
    ["0ns", "999ns", "1µs", "999µs", "1ms", "999ms", "1s", "59s", "120m"],
  );
});

Deno.test("the types fit Deno.serve, Hono and the OpenTelemetry SDK", async () => {
  await succeed(DENO, ["check", "tests/http/typed.ts"], { cwd: ROOT });
});
