import { assertEquals, assertStringIncludes } from "@std/assert";
import { lines, port, run, succeed } from "../helpers.js";
import { checkAccessLog } from "../http/check_app.js";
import { checkClients } from "../masking/check_clients.js";
import { copy, installTarball, lastingFolder, tool } from "./tools.js";

const cwd = lastingFolder();
await installTarball(
  cwd,
  ...port(cwd, "http/apps.js", "masking/clients.js"),
  "@types/express@5.0.6",
  "@types/node@26.6.12",
  "http-proxy-middleware@3.0.11",
);

const RUNTIMES = {
  "Node 20": "node",
  "the newest Node": tool("node"),
  Bun: tool("bun"),
};

for (const [name, runtime] of Object.entries(RUNTIMES)) {
  for (
    const framework of name === "Bun"
      ? ["hono"]
      : ["express", "fastify", "http"]
  ) {
    Deno.test(`${framework} on ${name} gets an access log`, async () => {
      checkAccessLog(
        await succeed(runtime, ["apps.js", framework], { cwd }),
        framework,
      );
    });
  }

  Deno.test(`on ${name}, real clients' errors are short, and hold no secret`, async () => {
    checkClients(await succeed(runtime, ["clients.js"], { cwd }));
  });

  Deno.test(`on ${name}, the adapters capture the console and what ends the process`, async () => {
    for (
      const ending of [
        'setTimeout(() => { throw new Error("Boom"); })',
        'Promise.reject(new Error("Boom"))',
      ]
    ) {
      Deno.writeTextFileSync(
        `${cwd}/crash.js`,
        `import { configure, getLogger } from "@tincture/tincture";
        import { captureConsole, captureErrors } from "@tincture/tincture/adapters";
        configure({ buffer: true, caller: true }); captureErrors(getLogger()); captureConsole(getLogger());
        console.log("n=%d", 1);
        getLogger().warn(new MessageEvent("message", { data: "hi" }), new DOMException("Gone", "AbortError"));
        ${ending}`,
      );
      const { code, stdout, stderr } = await run(runtime, ["crash.js"], {
        cwd,
      });
      const [first, event, fatal, ...more] = lines(stdout).map((line) =>
        JSON.parse(line)
      );
      assertEquals(
        [
          code,
          first.message,
          first.caller,
          event.caller,
          event.data,
          event.error.code,
          fatal?.level,
          fatal?.error.message,
          more,
        ],
        [
          1,
          "n=1",
          `${cwd}/crash.js:4`,
          `${cwd}/crash.js:5`,
          "hi",
          20,
          "FATAL",
          "Boom",
          [],
        ],
      );
      assertStringIncludes(stderr, "Boom");
    }
  });
}

Deno.test("the types fit the frameworks under tsc --strict, with no cast", async () => {
  copy("servers.ts", cwd);
  await succeed(tool("tsc"), [
    "--strict",
    "--noEmit",
    "--skipLibCheck",
    "--module",
    "nodenext",
    "--target",
    "esnext",
    "--types",
    "node",
    "servers.ts",
  ], { cwd });
});
