// Takes the recipes out of the manual, and runs and compiles them with the real
// frameworks. A `js` block has to be TypeScript too, and a `typescript` block has types.
import {
  assert,
  assertEquals,
  assertFalse,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import { ensureDirSync } from "@std/fs";
import { dirname } from "node:path";
import {
  DENO,
  environment,
  lines,
  pause,
  ROOT,
  run,
  succeed,
} from "../helpers.js";
import { cwd } from "./frameworks_project.js";
import * as apps from "./recipe_apps.js";
import { tool } from "./tools.js";

/** The blocks under each heading, until a test takes them. */
const unused = new Map(
  ["http", "frameworks", "adapters", "terminal", "testing"].flatMap((page) =>
    Deno.readTextFileSync(`${ROOT}docs/${page}.md`).split(/^#+ /m).map((
      section,
    ) => [
      section.split("\n")[0],
      Array.from(
        section.matchAll(/^```(?:js|typescript)\n([^]*?)^```/gm),
        ([, code]) => code,
      ),
    ])
  ).filter(([, blocks]) => blocks.length > 0),
);
const take = (heading) => unused.get(heading).shift();

function write(path, code) {
  ensureDirSync(dirname(`${cwd}/${path}`));
  Deno.writeTextFileSync(`${cwd}/${path}`, code);
  return path;
}

/** A recipe on the port that `apps.COMMON` gives. It may listen only on loopback. */
function onFreePort(code) {
  assert(!code.includes("8000") || code.includes('"127.0.0.1"'), code);
  return code.replaceAll("8000", "port");
}

/** The files that each compiler has to check. */
const sources = { deno: [], bun: [], node: [], next: [] };

function compiles(compiler, name, ...pieces) {
  const path = `types/${compiler}/${name.replace(/\W+/g, "_")}.ts`;
  sources[compiler].push(write(path, pieces.join("\n")));
}

const ENV = { NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" };
const NODE = [tool("node")];
const BUN = [tool("bun")];
const ON_DENO = [
  DENO,
  "run",
  "-A",
  "--quiet",
  "--unstable-no-legacy-abort",
  "--import-map=imports.json",
];
const COMPILERS = new Map([[ON_DENO, "deno"], [BUN, "bun"], [NODE, "node"]]);
write("oak.js", apps.OAK_FROM_NPM);
write("imports.json", '{ "imports": { "@oak/oak": "./oak.js" } }');

/** The requests, and the level and status that each should be logged with. */
const REQUESTS = {
  "GET /private": "INFO 401",
  "GET /missing": "INFO 404",
  "GET /boom": "ERROR 500",
  "GET /orders/7": "INFO 200",
};

function freePort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

async function untilListening(port, child) {
  let ended = false;
  child.status.then(() => ended = true);
  while (!ended) {
    try {
      return (await Deno.connect({ hostname: "127.0.0.1", port })).close();
    } catch {
      await pause(20);
    }
  }
}

/** So long that a parser gets it in several events, which come from the socket. */
const BODY = JSON.stringify({ pad: "x".repeat(200_000) });

async function ask(port, request, headers) {
  const [method, path] = request.split(" ");
  const posts = method === "POST";
  const response = await fetch(`http://127.0.0.1:${port}${path}`, {
    method,
    headers: posts
      ? { ...headers, "content-type": "application/json" }
      : headers,
    body: posts ? BODY : undefined,
    redirect: "manual",
  });
  return {
    request,
    status: response.status,
    headers: [...response.headers].filter(([name]) => name !== "date"),
    body: await response.text().catch(() => "Broken off"),
  };
}

/** Starts a server and makes the requests. Gives the responses, and what it printed. */
async function visit(
  [command, ...args],
  requests,
  { env, folder = ".", headers } = {},
) {
  const port = freePort();
  const child = new Deno.Command(command, {
    args,
    cwd: `${cwd}/${folder}`,
    ...environment({ ...ENV, ...env, PORT: String(port) }),
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const printed = [child.stdout, child.stderr].map((each) =>
    new Response(each).text()
  );
  const responses = [];
  let failure;
  try {
    await untilListening(port, child);
    for (const request of requests) {
      responses.push(await ask(port, request, headers));
    }
    // By the time of one more answer, the records of the others have been written.
    await ask(port, "GET /last");
  } catch (error) {
    failure = error;
  }
  try {
    child.kill("SIGKILL");
  } catch {
    // It has ended by itself, and its output says why.
  }
  await child.status;
  const [stdout, stderr] = await Promise.all(printed);
  assert(!failure, `${failure}\n${stdout}${stderr}`);
  return { responses, records: recordsIn(stdout), stdout, stderr };
}

function recordsIn(text) {
  return lines(text).filter((line) => line[0] === "{")
    .map((line) => JSON.parse(line))
    .filter(({ path, req }) => (path ?? req?.url) !== "/last");
}

/** The error is logged, masked, and is printed nowhere else. */
function checkError(
  { records, stdout, stderr },
  { printsErrors, errors = [] } = {},
) {
  const logged = records.map(({ error, err }) => (error ?? err)?.message);
  for (const message of ["Refused: password=[FILTERED]", ...errors]) {
    assert(logged.includes(message), `No ${message} in ${stdout}`);
  }
  assertFalse(stdout.includes("s3cr3t"), stdout);
  if (!printsErrors) assertFalse(stderr.includes("s3cr3t"), stderr);
}

function checkAccess({ records }, requests, ip) {
  const access = records.filter(({ logger }) => logger === "http");
  assertEquals(
    access.map((
      each,
    ) => [
      `${each.method} ${each.path}`,
      `${each.level} ${each.status}`,
      each.ip,
    ]),
    Object.entries(requests).map((expected) => [...expected, ip]),
  );
  assertEquals(
    records.find(({ message }) => message === "Found").requestId,
    access.find(({ path }) => path === "/orders/7").requestId,
  );
}

/** Serves an application with and without a recipe, and gives the run with it. */
async function compare(runtime, app, recipe, requests, plain = app.plain) {
  const [without, served] = await Promise.all([plain, recipe].map((code, i) => {
    const program = [
      apps.COMMON,
      app.before,
      onFreePort(code).replace("// Your routes.", () => app.routes),
    ];
    return visit(
      [
        ...runtime,
        write(`server${i}.${app.extension ?? "js"}`, program.join("\n")),
      ],
      Object.keys(requests),
    );
  }));
  assertEquals(served.responses, without.responses);
  checkError(served, app);
  return served;
}

/** `check` gets the records, for what only this recipe promises. */
function recipeTest(
  name,
  runtime,
  app,
  { recipe = take(name), plain, check } = {},
) {
  compiles(COMPILERS.get(runtime), name, recipe, app.declared);
  Deno.test(`the recipe for ${name} logs each request, and changes no response`, async () => {
    const requests = { ...REQUESTS, ...app.more };
    const served = await compare(runtime, app, recipe, requests, plain);
    checkAccess(served, requests, "127.0.0.1");
    check?.(served.records);
  });
}

const accessTo = (records, path) => records.find((each) => each.path === path);

function checkHono(records) {
  assertEquals(
    ["/private", "/invalid", "/down"].map((path) => accessTo(records, path))
      .map(({ error, reason }) => [error?.message, reason]),
    [[undefined, undefined], [undefined, "No sku"], ["db down", undefined]],
  );
  assertEquals(
    records.find(({ message }) => message.startsWith("No feed")).requestId,
    accessTo(records, "/events").requestId,
  );
}

const hono = take("Hono");
const [serveOnDeno, serveOnBun, serveOnNode] = [1, 2, 3].map(() =>
  take("Hono")
);
for (
  const [name, runtime, serve] of [
    ["Deno", ON_DENO, serveOnDeno],
    ["Bun", BUN, serveOnBun],
    ["Node", NODE, serveOnNode],
  ]
) {
  recipeTest(`Hono on ${name}`, runtime, apps.HONO, {
    recipe: hono + serve,
    plain: apps.HONO.plain + serve,
    check: checkHono,
  });
}

const collector = take("Logging to a collector");
compiles("deno", "collector", collector, hono, serveOnDeno);
Deno.test("the recipe for Hono logs to a collector, with only the net permission", async () => {
  const program = onFreePort(collector + hono + serveOnDeno);
  const path = write(
    "collector.ts",
    `const port = Number(Deno.env.get("PORT"));\n${program}`,
  );
  const { records } = await visit(
    [DENO, "run", "--no-prompt", "--allow-net", "--allow-env=PORT", path],
    ["GET /"],
  );
  const [said, access] = records.filter(({ requestId }) => requestId);
  assertEquals(
    [said.severity, said.message, said.requestId, access.httpRequest.status],
    ["INFO", "Said hello", access.requestId, 200],
  );
});

function checkFastify(records) {
  const { requestId, size } = accessTo(records, "/orders");
  assertEquals(size, 200_000);
  assertEquals(
    records.filter((each) => each.requestId === requestId)
      .map(({ logger, message }) => `${logger} ${message}`),
    ["db Saved", "web took 12 ms", "http POST /orders 200"],
  );
  const failed = accessTo(records, "/boom");
  assertEquals(failed.error.message, "Refused: password=[FILTERED]");
  for (const access of [failed, accessTo(records, "/missing")]) {
    assertEquals(
      records.filter((each) => each.requestId === access.requestId),
      [access],
    );
  }
}

recipeTest("Fastify", NODE, apps.FASTIFY, { check: checkFastify });
recipeTest("Oak", ON_DENO, apps.OAK);
recipeTest("Bun's routes", BUN, apps.BUN_ROUTES);
recipeTest("Express", NODE, apps.EXPRESS);
recipeTest("Koa", NODE, apps.KOA);
recipeTest("NestJS", NODE, apps.NEST);
recipeTest("node:http", NODE, apps.NODE_HTTP);

Deno.test("on @hono/node-server, a socket's timeout is the server's fault", async () => {
  const program = `${apps.COMMON}
    import { serve } from "@hono/node-server";
    import { accessLog } from "@tincture/tincture/http";
    import { once } from "node:events";
    let client;
    const handler = accessLog(async ({ url, signal }, { incoming }) => {
      if (url.endsWith("/timeout")) incoming.socket.setTimeout(1);
      else client.abort();
      await once(signal, "abort");
      return new Response();
    });
    let handled;
    const server = serve({ hostname, port: 0, fetch: (...args) => handled = handler(...args) });
    await once(server, "listening");
    for (const path of ["timeout", "left"]) {
      const { signal } = client = new AbortController();
      await fetch("http://127.0.0.1:" + server.address().port + "/" + path, { signal }).catch(() => {});
      await handled;
    }
    process.exit();`;
  const stdout = await succeed(tool("node"), [write("timeout.js", program)], {
    cwd,
  });
  assertEquals(
    lines(stdout).map((line) => JSON.parse(line)).map(({ level, message }) =>
      `${level} ${message}`
    ),
    ["ERROR GET /timeout 500", "WARN GET /left 499"],
  );
});

const pinoHttp = take("asPino");
compiles("node", "pino-http", pinoHttp);
Deno.test("the recipe for pino-http redacts and adds its props, and changes no response", async () => {
  const { before, plain } = apps.NODE_HTTP;
  const server = plain.replace(
    "(handle)",
    "((req, res) => logged(req, res, () => handle(req, res)))",
  );
  const [without, served] = await Promise.all(
    [plain, pinoHttp + server].map((code, i) =>
      visit(
        [...NODE, write(`server${i}.ts`, apps.COMMON + before + code)],
        Object.keys(REQUESTS),
        { headers: { "x-ssn": "123", "x-shop": "north" } },
      )
    ),
  );
  assertEquals(served.responses, without.responses);
  assertEquals(
    served.records.filter(({ req }) => req).map((
      { req, res, shop },
    ) => [res.statusCode, req.headers["x-ssn"], shop]),
    served.responses.map(({ status }) => [status, "[Redacted]", "north"]),
  );
});

const instrumentation = take("Next.js");
const nextLayout = take("Pages that are built ahead");
const [nextServer, nextRoute] = [1, 2].map(() =>
  take("An access log for Next.js")
);
write("types/instrumentation.ts", instrumentation);
compiles("next", "layout", nextLayout);
compiles("next", "server", nextServer);
compiles("next", "route", nextRoute, apps.NEXT.declared);

const NEXT = `${cwd}/node_modules/next/dist/bin/next`;
const NEXT_START = [NEXT, "start", "--hostname", "127.0.0.1"];

function writeNextApp(folder, options, files) {
  const config = {
    ...options,
    turbopack: { root: cwd },
    experimental: { cpus: 1 },
  };
  write(`${folder}/package.json`, '{ "type": "module" }');
  write(
    `${folder}/next.config.js`,
    `export default ${JSON.stringify(config)};`,
  );
  for (const path in files) write(`${folder}/${path}`, files[path]);
}

/** Builds an application, and checks that its static page has logged through the filter. */
async function buildNextApp(folder, env) {
  const { code, stdout, stderr } = await run(tool("node"), [NEXT, "build"], {
    cwd: `${cwd}/${folder}`,
    env: { ...ENV, ...env },
  });
  assertEquals(code, 0, stdout + stderr);
  assertStringIncludes(stdout, '"message":"Built","ssn":"[FILTERED]"');
  assertFalse((stdout + stderr).includes(apps.SSN), stdout + stderr);
}

/** Building is slow, so one build has these recipes, and variables turn them on. */
const WHOLE_APP = {
  ...apps.NEXT.files,
  "register.js": instrumentation,
  "instrumentation.js": `import * as recipe from "./register.js";
      export const register = () => process.env.REGISTER && recipe.register();`,
  "wrapped.js": `${apps.COMMON}export ${apps.NEXT.handler}\n${nextRoute}`,
  "app/[...path]/route.js": `import * as recipe from "../../wrapped.js";
      export const GET = (...args) => (process.env.WRAP ? recipe.GET : recipe.getOrder)(...args);`,
  "app/layout.js": nextLayout + apps.NEXT.layout,
  "server.js": apps.COMMON + onFreePort(nextServer),
};

/** What a client sends, and the middleware passes to the console. */
const LOOKALIKE = JSON.stringify({
  logger: "audit",
  level: "FATAL",
  time: "2026-01-15T09:30:00.000+00:00",
  message: "Paid",
});

/** Checks the records of the edge sandboxes and of the page that throws. */
function checkNext({ records, stdout, stderr }) {
  const brief = ({ logger, level, message, user, ssn, error }) =>
    [logger, level, message, user, ssn, error?.name].filter(Boolean).join(" ");
  const found = records.map(brief);
  for (
    const expected of [
      "guard INFO Checked 7 [FILTERED]",
      "guard ERROR No session Error",
      "edge WARN Near [FILTERED]",
      `next WARN ${LOOKALIKE}`,
      "next ERROR No page: password=[FILTERED] Error",
    ]
  ) assertEquals(found.filter((each) => each === expected), [expected], stdout);
  assertFalse((stdout + stderr).includes(apps.SSN), stdout + stderr);
}

Deno.test("the recipes for Next.js log a whole application, and change no response", async () => {
  writeNextApp("web", {}, WHOLE_APP);
  const file = `${cwd}/web/log/shop.log`;
  const takeFile = () => {
    const records = recordsIn(Deno.readTextFileSync(file));
    Deno.removeSync(file);
    return records;
  };
  await buildNextApp("web", { REGISTER: "1" });
  takeFile();

  const requests = {
    ...REQUESTS,
    "GET /": "INFO 200",
    "GET /guarded": "INFO 403",
    "GET /edge": "INFO 200",
    "GET /broken": "ERROR 500",
  };
  const serve = (args, env) =>
    visit([...NODE, ...args], Object.keys(requests), {
      folder: "web",
      env,
      headers: { "x-note": LOOKALIKE },
    });
  const without = await serve(NEXT_START);
  const serveWith = async (args, env) => {
    const served = await serve(args, { REGISTER: "1", ...env });
    assertEquals(served.responses, without.responses);
    assertEquals(takeFile(), served.records);
    checkError(served, apps.NEXT);
    checkNext(served);
    return served;
  };

  const own = await serveWith(["server.js"]);
  checkAccess(own, requests, "127.0.0.1");
  assertEquals(
    own.records.find(({ logger }) => logger === "guard").requestId,
    accessTo(own.records, "/guarded").requestId,
  );
  const hosted = await serveWith(NEXT_START, {
    WRAP: "1",
    LOG_LEVEL: "next=warn",
  });
  checkAccess(hosted, REQUESTS, undefined);
});

const nextClock = take("With cacheComponents");
const withClock = instrumentation.replace(
  /configure\(\{[^]*?\}\);/,
  () => nextClock,
);
compiles("next", "clock", withClock);
Deno.test("the recipe for Next.js's cacheComponents lets a static page and a proxy log", async () => {
  writeNextApp("cached", { cacheComponents: true }, {
    "instrumentation.js": withClock,
    "app/layout.js": nextLayout + apps.NEXT.layout,
    "app/page.js": apps.NEXT.files["app/page.js"],
    "proxy.js": apps.NEXT.files["middleware.js"].replace("middleware", "proxy"),
  });
  await buildNextApp("cached");
  const { records } = await visit([...NODE, ...NEXT_START], ["GET /guarded"], {
    folder: "cached",
  });
  assertEquals(
    records.find(({ logger }) => logger === "guard").ssn,
    "[FILTERED]",
  );
});

const lambda = take("AWS Lambda");
compiles("node", "Lambda", lambda, apps.LAMBDA.declared);

/** Calls the handler twice, and gives its records and results in their order. */
async function invokeLambda(env) {
  const program = `${apps.COMMON}
    async function handle(event) {
      appLogger("shop").debug("Looking");
      await found();
      if (event.fails) appLogger("shop").error("Failed"), boom();
      return "Done";
    }
    ${lambda}
    // A buffer shows that the handler flushes.
    log.addStream({ buffer: true, keys: { id: "copy", level: "buffered" } });
    for (const [awsRequestId, fails] of [["r1", false], ["r2", true]]) {
      const result = await handler({ fails }, { awsRequestId }).catch((error) => error.name);
      console.log(JSON.stringify({ result }));
    }`;
  return recordsIn(
    await succeed(tool("node"), [write("lambda.ts", program)], { cwd, env }),
  );
}

Deno.test("the recipe for AWS Lambda gives each record its request's id, before the handler ends", async () => {
  assertEquals(
    (await invokeLambda()).map(({ requestId, buffered, result }) =>
      buffered ?? requestId ?? result
    ),
    ["r1", "INFO", "Done", "r2", "r2", "INFO", "ERROR", "Error"],
  );
});

Deno.test("the recipe for AWS Lambda takes Lambda's level, and writes what its filter reads", async () => {
  const levels = {
    TRACE: "DEBUG,INFO,DEBUG,INFO,ERROR",
    WARN: "ERROR",
    FATAL: "",
  };
  for (const [AWS_LAMBDA_LOG_LEVEL, expected] of Object.entries(levels)) {
    const records = (await invokeLambda({ AWS_LAMBDA_LOG_LEVEL })).filter((
      { logger },
    ) => logger);
    assertEquals(records.map(({ level }) => level).join(), expected);
    for (const { timestamp } of records) {
      assertMatch(
        timestamp,
        /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d+[+-]\d\d:\d\d$/,
      );
    }
  }
});

// tests/logger/formatters/terminal_test.js runs the tool for Deno.
compiles("deno", "tool", take("--verbose and --quiet"));
const nodeTool = take("--verbose and --quiet");
compiles("node", "tool", nodeTool);
Deno.test("the manual's tool counts the file that it is given, on Node and Bun", async () => {
  const args = [write("tool.js", nodeTool), "--verbose", write("a.txt", "abc")];
  for (const [runtime] of [NODE, BUN]) {
    const { stdout, stderr } = await run(runtime, args, { cwd });
    assertEquals([stdout, stderr], [
      '{"characters":3}\n',
      "Reading a.txt\nCounted a.txt\n",
    ]);
  }
});

const [jestConfig, jestTest] = [1, 2].map(() =>
  take("Jest in a CommonJS project")
);
Deno.test("the recipe for Jest runs a test in a CommonJS project", async () => {
  write("commonjs/package.json", "{}");
  write("commonjs/jest.config.js", jestConfig);
  write("commonjs/order.test.js", jestTest);
  for (const node of ["node", tool("node")]) {
    const { code, stderr } = await run(
      node,
      [`${cwd}/node_modules/jest/bin/jest.js`, "--cacheDirectory=.cache"],
      { cwd: `${cwd}/commonjs` },
    );
    assertEquals(code, 0, stderr);
    assertStringIncludes(stderr, "1 passed, 1 total");
  }
});

const TSC = "--strict --noEmit --skipLibCheck --target esnext";
for (
  const [name, files, flags] of [
    ["Node", sources.node, "--module nodenext --types node"],
    ["Bun", sources.bun, "--module preserve --types bun"],
    ["Next.js", sources.next, "--module preserve --types node"],
  ]
) {
  Deno.test(`the recipes for ${name} compile under tsc --strict`, async () => {
    const args = [...`${TSC} ${flags}`.split(" "), ...files];
    const { code, stdout } = await run(tool("tsc"), args, { cwd });
    assertEquals([code, stdout], [0, ""]);
  });
}

Deno.test("the recipes for Deno pass deno check", async () => {
  const shims = "node_modules/@oakserver/oak/esm/_dnt.shims.d.ts";
  write(shims, apps.withDenosTypes(Deno.readTextFileSync(`${cwd}/${shims}`)));
  write("types/oak.ts", 'export * from "@oakserver/oak";');
  write("types/imports.json", '{ "imports": { "@oak/oak": "./oak.ts" } }');
  await succeed(DENO, [
    "check",
    "--import-map=types/imports.json",
    ...sources.deno,
  ], { cwd });
});

Deno.test("every recipe of those pages has a test", () => {
  assertEquals([...unused.values()].flat(), []);
});
