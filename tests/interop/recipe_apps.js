// The applications around the manual's recipes. Each has the same routes:
// /orders/7 logs and answers, /private refuses with 401, /boom throws, and any
// other path is not found. `plain` serves them without the recipe, and `declared`
// has the types of what a recipe leaves to its user.

/** A value that only `filters: ["ssn"]` masks. */
export const SSN = "078-05-1120";

const LOGGER = `import { getLogger as appLogger } from "@tincture/tincture";
const SSN = "${SSN}";`;

/** What every application may use. */
export const COMMON = `${LOGGER}
const [hostname, port] = ["127.0.0.1", Number(process.env.PORT)];
const found = () => (appLogger("shop").info("Found"), "Order");
const boom = () => { throw new Error("Refused: password=s3cr3t"); };
`;

export const HONO = {
  before: `import { bearerAuth } from "hono/bearer-auth";
    import { HTTPException } from "hono/http-exception";
    import { streamSSE } from "hono/streaming";`,
  routes: `app.use((c, next) => (c.header("x-early", "kept"), next()));
    app.get("/orders/7", (c) => c.text(found()));
    app.get("/private", bearerAuth({ token: "right" }));
    app.get("/boom", boom);
    app.get("/invalid", () => { throw new HTTPException(400, { message: "No sku" }); });
    app.get("/down", () => { throw new HTTPException(503, { message: "db down" }); });
    app.get("/events", (c) => streamSSE(c, () => { throw new Error("No feed: password=s3cr3t"); }));`,
  plain: `import { Hono } from "hono";
    const app = new Hono();
    // Your routes.
    const handler = app.fetch;`,
  more: {
    "GET /invalid": "INFO 400",
    "GET /down": "ERROR 503",
    "GET /events": "INFO 200",
  },
  errors: ["db down", "No feed: password=[FILTERED]"],
};

export const OAK = {
  routes: `app.use((ctx) => {
      const { pathname } = ctx.request.url;
      if (pathname === "/boom") boom();
      if (pathname !== "/orders/7") ctx.throw(pathname === "/private" ? 401 : 404);
      ctx.response.body = found() + " for " + ctx.request.ip;
    });`,
  plain: `import { Application } from "@oak/oak";
    const app = new Application();
    // Your routes.
    Deno.serve({ hostname, port }, (request, info) => app.handle(request, info.remoteAddr));`,
};

/** npm's build of Oak takes the Web classes from undici, and JSR's from Deno. */
export const OAK_FROM_NPM = `import { createRequire } from "node:module";
  const require = createRequire(import.meta.url);
  const undici = createRequire(require.resolve("@oakserver/oak"))("undici");
  Object.assign(undici, { Headers, Request, Response });
  export const { Application } = require("@oakserver/oak");`;

/** The same for its types. It takes the text of the file that names those classes. */
export function withDenosTypes(shims) {
  const own = ["Headers", "Request", "Response"].map((name) =>
    `export type ${name} = globalThis.${name};`
  );
  return shims.replaceAll(", Headers, Request, Response", "") + own.join("\n");
}

export const BUN_ROUTES = {
  before: `const getOrder = ({ params }) => new Response(found() + params.id);
    const addOrder = () => new Response("Added", { status: 201 });
    function fallback({ url }) {
      if (url.endsWith("/boom")) boom();
      return new Response("No", { status: url.endsWith("/private") ? 401 : 404 });
    }`,
  plain: `Bun.serve({
      hostname, port, fetch: fallback,
      routes: { "/orders/:id": getOrder, "/orders": { POST: addOrder } },
    });`,
  declared:
    `declare function getOrder(request: Bun.BunRequest<"/orders/:id">): Response;
    declare function addOrder(request: Request): Promise<Response>;
    declare function fallback(request: Request, server: Bun.Server<undefined>): Response;`,
  more: { "POST /orders": "INFO 201" },
  printsErrors: true,
};

export const EXPRESS = {
  routes: `app.get("/orders/7", (req, res) => res.send(found()));
    app.get("/private", (req, res, next) =>
      next(Object.assign(new Error("Who?"), { status: 401, headers: { "www-authenticate": "Bearer" } })));
    app.get("/boom", boom);
    app.get("/half", (req, res, next) => res.write("a", () => next(new Error("db down"))));
    app.get("/late", (req, res, next) => {
      res.on("close", () => next(new Error("Too late")));
      res.end();
    });`,
  plain: `import express from "express";
    const app = express();
    // Your routes.
    app.listen(port, hostname);`,
  more: { "GET /half": "ERROR 500", "GET /late": "INFO 200" },
  errors: ["db down", "Too late"],
  extension: "ts",
};

export const KOA = {
  routes: `app.use((ctx) => {
      if (ctx.path === "/boom") boom();
      if (ctx.path === "/private") ctx.throw(401);
      if (ctx.path === "/orders/7") ctx.body = found();
    });`,
  plain: `import Koa from "koa";
    const app = new Koa();
    // Your routes.
    app.listen(port, hostname);`,
};

export const FASTIFY = {
  before: `import { Readable } from "node:stream";`,
  routes: `app.get("/orders/7", found);
    app.get("/private", (request, reply) => reply.code(401).send("No"));
    app.get("/boom", boom);
    app.post("/orders", (request) => {
      appLogger("db").addContext({ size: request.body.pad.length });
      appLogger("db").info("Saved");
      request.log.info({ user: 7 }, "took %d ms", 12);
      return "Added";
    });
    app.get("/half", (request, reply) => {
      const body = new Readable({ read() {} });
      body.push("a");
      body.once("data", () => reply.raw.write("b", () => body.destroy(new Error("db down"))));
      return reply.send(body);
    });
    const fail = (message) => async () => { throw new Error(message); };
    app.get("/after", { onResponse: fail("No metrics") }, () => "Sent");
    app.get("/twice", { errorHandler: fail("No error page") }, fail("No order"));`,
  plain: `import Fastify from "fastify";
    const app = Fastify();
    // Your routes.
    await app.listen({ host: hostname, port });`,
  more: {
    "POST /orders": "INFO 200",
    "GET /half": "ERROR 500",
    "GET /after": "INFO 200",
    "GET /twice": "ERROR 500",
  },
  errors: ["db down", "No metrics", "No order", "No error page"],
};

export const NEST = {
  // Node has no decorators, so they are called.
  before:
    `import { Controller, Get, Module, UnauthorizedException } from "@nestjs/common";
    class Shop {
      order() { return found(); }
      refuse() { throw new UnauthorizedException(); }
      boom() { boom(); }
    }
    for (const [name, path] of [["order", "orders/7"], ["refuse", "private"], ["boom", "boom"]]) {
      Get(path)(Shop.prototype, name, Object.getOwnPropertyDescriptor(Shop.prototype, name));
    }
    Controller()(Shop);
    class AppModule {}
    Module({ controllers: [Shop] })(AppModule);`,
  plain: `import { NestFactory } from "@nestjs/core";
    await (await NestFactory.create(AppModule)).listen(port, hostname);`,
  declared: "declare class AppModule {}",
};

export const NODE_HTTP = {
  before: `function handle(req, res) {
      if (req.url === "/boom") {
        try { boom(); } catch (error) { appLogger("shop").error(error); }
      }
      res.statusCode = { "/orders/7": 200, "/private": 401, "/boom": 500 }[req.url] ?? 404;
      res.end(res.statusCode === 200 ? found() : "No");
    }`,
  plain: `import { createServer } from "node:http";
    createServer(handle).listen(port, hostname);`,
  declared: `declare const handle: import("node:http").RequestListener;`,
};

export const LAMBDA = {
  declared:
    `declare function handle(event: unknown, context: Context): Promise<string>;
    handler satisfies import("aws-lambda").Handler;`,
};

/** A whole application, by its files. The recipes add the rest. */
export const NEXT = {
  files: {
    "middleware.js": `${LOGGER}
      export const config = { matcher: "/guarded" };
      export function middleware({ headers }) {
        appLogger("guard").info("Checked", { user: 7, ssn: SSN });
        appLogger("guard").error(new Error("No session"));
        console.warn(headers.get("x-note"));
        return new Response("No", { status: 403 });
      }`,
    "app/edge/route.js": `${LOGGER}
      export const runtime = "edge";
      export function GET() {
        appLogger("edge").warn("Near", { ssn: SSN });
        return new Response("Edge");
      }`,
    "app/page.js": `${LOGGER}
      export default function Home() {
        appLogger("home").info("Built", { ssn: SSN });
        return <p>Home</p>;
      }`,
    "app/broken/page.js": `export const dynamic = "force-dynamic";
      export default function Broken() { throw new Error("No page: password=s3cr3t"); }`,
  },
  layout:
    "export default ({ children }) => <html><body>{children}</body></html>;",
  handler: `function getOrder({ url }) {
    if (url.endsWith("/boom")) boom();
    if (url.endsWith("/orders/7")) return new Response(found());
    return new Response("No", { status: url.endsWith("/private") ? 401 : 404 });
  }`,
  declared: `declare function getOrder(
    request: import("next/server").NextRequest,
    context: { params: Promise<{ id: string }> },
  ): Promise<Response>;`,
  errors: ["No page: password=[FILTERED]"],
};
