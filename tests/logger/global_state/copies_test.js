// Several copies of the package in one process.
import { assertEquals } from "@std/assert";
import { DENO, lines, ROOT, run, succeed } from "../../helpers.js";

const folder = Deno.realPathSync(Deno.makeTempDirSync());
addEventListener("unload", () => Deno.removeSync(folder, { recursive: true }));

// The other copy stands for an older release: it lacks the option `throttle`.
await succeed("cp", ["-r", `${ROOT}src`, `${ROOT}mod.ts`, folder]);
const settings = `${folder}/src/logger/options/settings.ts`;
Deno.writeTextFileSync(
  settings,
  Deno.readTextFileSync(settings).replace(
    /^ {2}throttle: \[$[^]*?^ {2}\],$/m,
    "",
  ),
);

const PRELUDE = `
  const load = async (root) => Object.assign({}, ...await Promise.all(
    ["mod.ts", "src/http/mod.ts", "src/adapters/mod.ts", "src/testing/mod.ts"].map((path) => import("file://" + root + path))));
  const [app, lib] = [await load("${ROOT}"), await load("${folder}/")];
  const v1 = await import("file://${ROOT}tests/logger/global_state/version_1.js");
  const show = (...values) => Deno.stdout.writeSync(new TextEncoder().encode(JSON.stringify(values) + "\\n"));
`;

/** Runs a program, and gives each line of its output without the time. */
async function program(code, status = 0) {
  const result = await run(DENO, ["eval", PRELUDE + code], { cwd: folder });
  assertEquals(
    [result.code, status ? "" : result.stderr],
    [status, ""],
    result.stderr,
  );
  return lines(result.stdout).map((line) =>
    JSON.parse(
      line,
      (key, value) => key === "time" || key === "ms" ? undefined : value,
    )
  );
}

const F = "[FILTERED]";
const info = (logger, message, fields) => ({
  logger,
  level: "INFO",
  message,
  ...fields,
});

for (const first of ["app", "lib"]) {
  Deno.test(`the application's options, level, secrets and context reach another copy, with ${first} used first`, async () => {
    assertEquals(
      await program(`
      ${first}.getLogger();
      const log = lib.getLogger("lib").child({ pool: 1 });
      app.configure({ level: "debug", filters: ["ssn"], throttle: { limit: 1, seconds: 60 } });
      lib.registry.addFilter("pin");
      app.registry.addSecret("hunter22");
      await app.getLogger().withContext({ request: "a1" }, async () => {
        await 0;
        log.addContext({ user: 7 });
        for (let i = 0; i < 3; i++) log.debug("Is hunter22", { ssn: 1, pin: 2 });
        show(app.getLogger().getContext(), log.withContext(null, () => app.getLogger().getContext()));
      });
      await log.flush();
      lib.setLevel("warn");
      log.info("Off");
      app.getLogger().info("Off");
      show(log.level, log.filters, [...app.registry.filters], String(log.throttle));
      try { lib.configure({ throttle: { limit: 1, seconds: 1 } }); } catch (error) { show(error.message.slice(0, 36)); }
    `),
      [
        {
          logger: "lib",
          level: "DEBUG",
          message: `Is ${F}`,
          pool: 1,
          request: "a1",
          user: 7,
          ssn: F,
          pin: F,
        },
        [{ request: "a1", user: 7 }, {}],
        { logger: "lib", level: "DEBUG", message: `Is ${F}`, suppressed: 2 },
        ["warn", ["ssn"], ["pin"], "undefined"],
        ['Unknown configure option: "throttle"'],
      ],
    );
  });
}

Deno.test("the copy that configured last writes, and closes what the other opened", async () => {
  assertEquals(
    await program(`
    app.configure({ io: "a.log", buffer: true, formatter: "simple" });
    const [a, b] = [app.getLogger("a"), lib.getLogger("b")];
    b.info("1");
    const logs = app.recordLogs();
    lib.configure({ level: "info" });
    a.debug("2");
    logs.dispose();
    a.info("3");
    const io = new app.StringIO();
    a.addStream({ io, formatter: new app.SimpleFormatter("%<message>s") });
    b.info("4");
    show(Deno.readTextFileSync("a.log"), logs.entries.map((each) => each.message), io.string, a.inspect() === b.inspect().replace("=b", "=a"));
  `),
    [info("a", "3"), info("b", "4"), ["[b] 1\n", ["2"], "4\n", true]],
  );
});

Deno.test("one copy's logger and values are taken by another, and masked", async () => {
  assertEquals(
    await program(`
    class Login extends lib.Wholeable({ pin: lib.member("1234").secret() }) {}
    const logger = new app.Logger({ id: "own", formatter: "json", filters: ["ssn"], keys: { id: "logger", at: "time" } });
    logger.info("Value", { login: new Login() });
    lib.asConsole(logger).log("Is %j", { ssn: 1 });
    lib.asPino(logger).child({ n: 1 }).info("Pino");
    const request = new Request("http://localhost/a?ssn=1", { headers: { "x-request-id": "r" } });
    await lib.accessLog(async () => (await 0, logger.info("Inside"), new Response()), { logger })(request);
  `),
    [
      info("own", "Value", { login: { pin: F } }),
      info("own", `Is {"ssn":"${F}"}`),
      info("own", "Pino", { n: 1 }),
      info("own", "Inside", { requestId: "r" }),
      info("own", "GET /a 200", {
        requestId: "r",
        method: "GET",
        path: "/a",
        query: `ssn=${F}`,
        status: 200,
      }),
    ],
  );
});

Deno.test("a later capture takes the earlier one's place, in any copy", async () => {
  const records = await program(
    `
    app.configure({ io: console });
    const original = console.log;
    let undos = [];
    for (let i = 0; i < 15; i++) {
      const copy = i % 2 ? lib : app;
      copy.captureErrors(copy.getLogger("crash"));
      undos.push(copy.captureConsole(copy.getLogger("console")));
    }
    undos[0].dispose();
    console.log("Once");
    lib.getLogger("lib").info("Direct");
    undos[14].dispose();
    show(console.log === original);
    lib.captureErrors(lib.getLogger("other"));
    app.configure();
    throw new Error("Boom");
  `,
    1,
  );
  assertEquals(records.map((each) => each.logger ?? each), [
    "console",
    "lib",
    [true],
    "crash",
    "other",
  ]);
});

Deno.test("with a global that takes no new key, each copy works alone", async () => {
  assertEquals(
    await program(`
    // Deno defines some globals at their first use.
    void [process.getBuiltinModule("node:async_hooks"), new TextEncoder(), new URL("http://a"), URLSearchParams];
    globalThis[Symbol.for("Deno.isUnloadDispatched")] = false;
    Object.preventExtensions(globalThis);
    app.configure({ filters: ["ssn"] });
    for (const copy of [app, lib]) copy.getLogger("a").withContext({ ssn: 1 }, () => copy.getLogger("a").info("Hi"));
  `),
    [info("a", "Hi", { ssn: F }), info("a", "Hi", { ssn: 1 })],
  );
});

Deno.test("importing leaves the global alone, and no inspection shows a secret", async () => {
  assertEquals(
    await program(`
    const key = Symbol.for("@tincture/tincture");
    show(key in globalThis);
    app.registry.addSecret("hunter22");
    show(globalThis[key].version, Deno.inspect(globalThis[key], { depth: 9, showHidden: true }).includes("hunter22"));
  `),
    [[false], [1, false]],
  );
});

for (const first of ["v1.join()", "app.getLogger()"]) {
  Deno.test(`version 1 of the interface is spoken in both directions, after ${first}`, async () => {
    assertEquals(
      await program(`
      ${first};
      const log = app.getLogger("app").child({ a: 1 });
      app.configure({ level: "info" });
      const realm = v1.join();
      realm.filters.add("ssn");
      realm.secrets().add("hunter22");
      realm.revision++;
      realm.contexts.run(realm.shared, { r: 1 }, () => {
        v1.log("old", 0, {}, "Off");
        v1.log("old", 1, { b: "hunter22" }, v1.message("Is ", { ssn: 1 }), { q: v1.query("ssn=1"), login: new v1.Login() });
        v1.logThrough(log, 1, "Through");
      });
      const seen = v1.takeOver(2);
      log.info("Off");
      log.withContext({ r: 2 }, () => log.warn("On", 3));
      log.flush();
      app.setLevel("debug");
      show(log.level, log.age);
      app.configure();
      show(...seen);
    `),
      [
        info("old", `Is {"ssn":"${F}"}`, {
          b: F,
          r: 1,
          q: `ssn=${F}`,
          login: { name: "ann", pin: F },
        }),
        info("app", "Through", { a: 1, r: 1 }),
        ["warn", 7],
        [["app", "warn", 2, [{ a: 1 }], [{ r: 2 }], ["On", 3]], ["flush"], [
          "setLevel",
          "debug",
        ], ["close"]],
      ],
    );
  });
}

Deno.test("a formatter that the application registers is found when a library has logged first", async () => {
  assertEquals(
    await program(`
    lib.getLogger("lib");
    app.registry.addAlias("loud", "bold").addEmoji("ok", "+")
      .addFormatter("mine", app.ColorFormatter, '["%<emoji:ok>s%<message:loud>s"]')
      .addFormatter("other", app.SimpleFormatter, '["%<level>s"]');
    const log = app.getLogger("app");
    log.formatter = "mine";
    log.addStream({ formatter: "other" });
    lib.getLogger("lib").info("Hi");
  `),
    [["+Hi"], ["INFO"]],
  );
});

Deno.test("all copies share one exit listener, one queue for a stream, and a request's id", async () => {
  assertEquals(
    await program(`
    let [listeners, text] = [0, ""];
    const listen = addEventListener;
    globalThis.addEventListener = (type, ...rest) => (listeners += type === "unload", listen(type, ...rest));
    const io = new WritableStream({ write: (bytes) => new Promise((resolve) => setTimeout(resolve)).then(() => text += new TextDecoder().decode(bytes)) });
    for (const [copy, messages] of [[lib, "123"], [app, "45"]]) {
      copy.configure({ io, formatter: new copy.SimpleFormatter("%<message>s") });
      for (const message of messages) copy.getLogger().info(message);
    }
    await app.getLogger().flush();
    const logs = app.recordLogs();
    app.accessLog(lib.accessLog(() => new Response()))(new Request("http://localhost/"));
    show(listeners, text, new Set(logs.entries.map(({ fields }) => fields.requestId)).size);
  `),
    [[1, "1\n2\n3\n4\n5\n", 1]],
  );
});
