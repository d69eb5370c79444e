// The access record beside the logger's other options.
import { assertEquals } from "@std/assert";
import { AsyncLocalStorage } from "node:async_hooks";
import { EventEmitter, once } from "node:events";
import { createServer, request as send } from "node:http";
import { context, ROOT_CONTEXT, trace } from "npm:@opentelemetry/api@1.10.0";
import { Logger, StringIO } from "../../mod.ts";
import { asPino, ecs } from "../../src/adapters/mod.ts";
import {
  accessLog,
  accessLogMiddleware,
  logRequests,
} from "../../src/http/mod.ts";
import { capture, shared } from "../helpers.js";

const F = "[FILTERED]";
const request = (path = "/users/ann") => new Request(`http://localhost${path}`);
const ok = () => new Response();

Deno.test("no request's record is throttled, also after a transform", () => {
  for (const transform of [undefined, () => {}]) {
    for (const wrap of [accessLog, logRequests]) {
      using out = shared({ transform, throttle: { limit: 1, seconds: 60 } });
      const handler = wrap(() => (out.log.info("Inside"), ok()), {
        logger: out.log,
      });
      for (let i = 0; i < 5; i++) handler(request());
      assertEquals(
        out.records().filter(({ status }) => status === 200).length,
        5,
      );
      out.log.flush();
      assertEquals(out.records().map(({ suppressed }) => suppressed), [4]);
    }
  }
});

Deno.test("a filter reaches the access record's message, in its own stream", () => {
  using out = shared({
    streams: [["path"], [".path", "method"], [/^stat/], ["ssn"]].map((
      filters,
    ) => ({ filters })),
  });
  accessLog(ok)(request());
  assertEquals(out.records().map(({ message }) => message), [
    `GET ${F} 200`,
    `${F} ${F} 200`,
    `GET /users/ann ${F}`,
    "GET /users/ann 200",
  ]);
});

Deno.test("a filter of an error's message reaches the record's message", async () => {
  const err = new Error("Card 4242");
  const calls = {
    "err.message": (log) => asPino(log).error({ err }),
    "*.message": (log) => {
      // As Fastify does it.
      const serializers = {
        err: ({ message, stack }) => ({ type: "Error", message, stack }),
      };
      asPino(log).child({}, { serializers }).error({ err }, err.message);
    },
    err: (log) => asPino(log).error({ err }),
    "error.message": (log) =>
      asPino(log).child({}, {
        serializers: { err: ({ message }) => ({ message }) },
      }).error(err),
    ssn: (log) =>
      asPino(log).child({}, { redact: { paths: ["err"], censor: F } }).error({
        err,
      }),
    error: (logger) =>
      logRequests(() => Promise.reject(err), { logger })(request()).catch(
        () => {},
      ),
  };
  for (const [filter, call] of Object.entries(calls)) {
    for (const formatter of ["json", ecs()]) {
      using out = shared({ filters: [filter], formatter });
      await call(out.log);
      const text = out.take();
      assertEquals([JSON.parse(text).message, text.includes("4242")], [
        F,
        false,
      ], filter);
    }
  }
});

Deno.test("a context's field with a name of the access record's is kept, and masked as before", () => {
  using out = shared({ filters: ["ms"] });
  const error = new Error("Boom");
  const handler = accessLog(() => {
    out.log.addContext({
      status: "paid",
      method: "card",
      path: "/users/ann",
      agent: 1,
      ms: 2,
      error,
    });
    throw error;
  }, { keyMap: { agent: () => "curl" } });
  try {
    handler(request());
  } catch { /* It is passed on. */ }
  const [record] = out.records();
  assertEquals(
    [record.status, record.method, record.ms, record.error.message],
    [500, "GET", F, "Boom"],
  );
  assertEquals(Object.entries(record).filter(([key]) => key[0] === "_"), [
    ["_method", "card"],
    ["_status", "paid"],
    ["_agent", 1],
  ]);
});

Deno.test("an access log inside another keeps its id, whichever logger it has", () => {
  using out = shared();
  const own = capture({ formatter: "json" });
  accessLog(accessLog(accessLog(ok), { logger: own.logger }))(request());
  const ids = [JSON.parse(own.take()), ...out.records()].map(({ requestId }) =>
    requestId
  );
  assertEquals(ids, Array(3).fill(ids[0]));
});

Deno.test("a request that has ended lends its id to no later one", async () => {
  using out = shared();
  let later;
  accessLog(() => {
    later = Promise.resolve().then(() => accessLog(ok)(request()));
    return ok();
  })(request());
  await later;
  assertEquals(
    new Set(out.records().map(({ requestId }) => requestId)).size,
    2,
  );
});

Deno.test("a request that its client leaves has the ids of the span in which it began", () => {
  const ids = {
    traceId: "a".repeat(32),
    spanId: "b".repeat(16),
    traceFlags: 1,
  };
  const store = new AsyncLocalStorage();
  context.setGlobalContextManager({
    active: () => store.getStore() ?? ROOT_CONTEXT,
    disable() {},
  });
  try {
    using out = shared({ streams: [{}, { traceIds: false }] });
    const response = new EventEmitter();
    store.run(
      trace.setSpanContext(ROOT_CONTEXT, ids),
      () =>
        accessLogMiddleware()(
          { method: "GET", url: "/", headers: {} },
          response,
        ),
    );
    response.emit("close");
    assertEquals(
      out.records().map((each) => [each.status, each.trace_id, each.span_id]),
      [[499, ids.traceId, ids.spanId], [499, undefined, undefined]],
    );
  } finally {
    context.disable();
  }
});

Deno.test("a request that a queue runs in another's context keeps its own id", () => {
  using out = shared();
  const logged = accessLogMiddleware();
  const responses = [new EventEmitter(), new EventEmitter()];
  const serve = (i, next) =>
    logged({ method: "GET", url: "/", headers: {} }, responses[i], next);
  serve(0, () => serve(1));
  for (const response of responses) response.emit("close");
  const withId = (id) =>
    new Request("http://localhost/", { headers: { "x-request-id": id } });
  accessLog(() => accessLog(ok)(withId("b")))(withId("a"));
  assertEquals(
    new Set(out.records().map(({ requestId }) => requestId)).size,
    4,
  );
});

Deno.test("a path from keyMap is the one in the message", () => {
  using out = shared();
  accessLog(ok, { keyMap: { path: () => "/users/:name" } })(request());
  assertEquals(out.records()[0].message, "GET /users/:name 200");
});

Deno.test("a request's listeners have its context, whenever they were added", async () => {
  using out = shared();
  const logged = accessLogMiddleware();
  const listen = (request, response) =>
    request.on("end", () => (out.log.info("Read"), response.end())).resume();
  const handlers = {
    "/before"(request, response) {
      listen(request, response);
      logged(request, response);
    },
    "/after": (request, response) =>
      logged(request, response, () => listen(request, response)),
    "/answered": (request, response) =>
      logged(
        request,
        response,
        () => (response.end(), listen(request, response)),
      ),
  };
  for (const [path, handler] of Object.entries(handlers)) {
    const server = createServer(handler).listen(0, "127.0.0.1");
    await once(server, "listening");
    const { port } = server.address();
    const client = send({
      host: "127.0.0.1",
      port,
      path,
      method: "POST",
      agent: false,
      headers: { "x-request-id": "r", connection: "keep-alive" },
    });
    client.on("response", (response) => response.resume()).write("a");
    const [request] = await once(server, "request");
    client.end("b");
    await once(request, "close");
    server.closeAllConnections();
    await new Promise((resolve) => server.close(resolve));
    const read = out.records().find(({ message }) => message === "Read");
    assertEquals(read.requestId, "r", path);
  }
});

Deno.test("a subclass of Logger gets the message and then the fields", () => {
  class Tagged extends Logger {
    info(message, fields) {
      super.info(message, { ...fields, app: "shop" });
    }
  }
  const logger = new Tagged({ io: new StringIO(), formatter: "json" });
  accessLog(ok, { logger })(request());
  const { status, app } = JSON.parse(logger.reread());
  assertEquals([status, app], [200, "shop"]);
});

Deno.test("a record passes nothing on to the next", () => {
  using out = shared({ throttle: { limit: 1, seconds: 60 } });
  const huge = Array(200_000).fill(1);
  accessLog(() => (out.log.addContext({ status: 1, tags: ["T"] }), ok()))(
    request(),
  );
  out.log.info("password:", 1, new Error("Boom"), { a: 1, level: 2, huge }, {
    a: 2,
  });
  out.take();
  for (let i = 0; i < 2; i++) out.log.child({ a: 1 }).info({ a: 2, list: [1] });
  assertEquals(out.records().map(({ time: _, ...rest }) => rest), [
    { logger: "shop", level: "INFO", a: 2, list: [1] },
  ]);
});
