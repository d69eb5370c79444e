import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { EventEmitter } from "node:events";
import {
  accessLog,
  accessLogMiddleware,
  logRequests,
} from "../../src/http/mod.ts";
import { DENO, pause, ROOT, shared, succeed } from "../helpers.js";
import { checkAccessLog } from "./check_app.js";

for (const framework of ["hono", "oak", "express"]) {
  Deno.test(`${framework} on Deno gets an access log`, async () => {
    checkAccessLog(
      await succeed(DENO, ["run", "-A", "tests/http/apps.js", framework], {
        cwd: ROOT,
      }),
      framework,
    );
  });
}

const handlers = {
  "/ignores": () => pause(200).then(() => new Response()),
  "/honours": ({ signal }) =>
    new Promise((_, reject) => signal.onabort = () => reject(signal.reason)),
  "/patient": () => pause(30).then(() => new Response()),
  "/nothing": () => {},
  "/lookalike": () => Promise.resolve({ status: 200 }),
};

for (const wrap of [accessLog, logRequests]) {
  Deno.test(`${wrap.name} marks a client that left, and a handler that gave no Response`, async () => {
    using out = shared();
    const handler = wrap(
      (request) => handlers[new URL(request.url).pathname](request),
      { logger: out.log },
    );
    const server = Deno.serve({
      hostname: "127.0.0.1",
      port: 0,
      onListen() {},
      onError: () => new Response("", { status: 500 }),
    }, handler);
    for (const path in handlers) {
      const signal = /ignores|honours/.test(path)
        ? AbortSignal.timeout(80)
        : undefined;
      await fetch(`http://127.0.0.1:${server.addr.port}${path}`, { signal })
        .then((each) => each.text(), () => pause(200));
    }
    await server.shutdown();
    assertEquals(
      out.records().map((
        { path, level, status, aborted, error },
      ) => [path, level, status, aborted, error?.name]),
      [
        ["/ignores", "WARN", 499, true, undefined],
        ["/honours", "WARN", 499, true, "AbortError"],
        ["/patient", "INFO", 200, undefined, undefined],
        ["/nothing", "ERROR", 500, undefined, "TypeError"],
        ["/lookalike", "ERROR", 500, undefined, "TypeError"],
      ],
    );
  });
}

Deno.test("an error is logged with status 500 and thrown on, by both kinds", async () => {
  using out = shared();
  const boom = new Error("Boom");
  const fail = () => {
    throw boom;
  };
  const node = (next) =>
    accessLogMiddleware()(
      { method: "GET", url: "http://ann:pw@host/a?", headers: {} },
      new EventEmitter(),
      next,
    );
  assertStrictEquals(
    assertThrows(() => accessLog(fail)(new Request("http://localhost/a"))),
    boom,
  );
  assertStrictEquals(assertThrows(() => node(fail)), boom);
  assertStrictEquals(
    await node(() => Promise.reject(boom)).catch((error) => error),
    boom,
  );
  assertEquals(
    out.records().map((
      { message, error, query },
    ) => [message, error.message, query]),
    Array(3).fill(["GET /a 500", "Boom", undefined]),
  );
});

Deno.test("a failing skip is reported and spares the request, and keyMap can choose the id", () => {
  using out = shared();
  const handler = accessLog(() => (out.log.info(), new Response()), {
    skip: () => JSON.parse("{"),
    keyMap: { requestId: "cf-ray" },
  });
  assertEquals(
    handler(new Request("http://localhost/", { headers: { "cf-ray": "r1" } }))
      .status,
    200,
  );
  assertEquals([
    out.records().map(({ requestId }) => requestId),
    out.errors.length,
  ], [["r1", "r1"], 1]);
});

Deno.test("a bad option fails when the access log is made", () => {
  assertThrows(() => accessLog({}), TypeError, "handler");
  assertThrows(
    () => accessLog(() => {}, { skip: "/health" }),
    TypeError,
    'skip: "/health"',
  );
  assertThrows(
    () => accessLogMiddleware({ logger: {} }),
    TypeError,
    "logger: {}",
  );
  assertThrows(() => accessLogMiddleware({ timer: {} }), TypeError, '"timer"');
});
