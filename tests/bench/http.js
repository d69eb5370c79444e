import { fileURLToPath } from "node:url";
import { check, race } from "./race.js";

const CONNECTIONS = 10;
/** Pipelining keeps the client cheap, so that the server is what is measured. */
const PIPELINE = 20;
const REQUESTS = new TextEncoder().encode(
  "GET /up?a=1 HTTP/1.1\r\nHost: localhost\r\n\r\n".repeat(PIPELINE),
);

async function load(port, count) {
  using connection = await Deno.connect({ hostname: "127.0.0.1", port });
  const [chunk, decoder] = [new Uint8Array(65_536), new TextDecoder()];
  for (let sent = 0; sent < count; sent += PIPELINE) {
    await connection.write(REQUESTS);
    for (let text = ""; text.split("Hello").length <= PIPELINE;) {
      const size = await connection.read(chunk);
      check(size !== null, "the server hung up");
      text += decoder.decode(chunk.subarray(0, size));
    }
  }
}

async function side([command, ...args], mode, scratch) {
  const log = Deno.makeTempFileSync({ dir: scratch });
  const server = new Deno.Command(command, {
    args: [...args, mode, log],
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const port = Number(
    new TextDecoder().decode((await server.stdout.getReader().read()).value),
  );
  return {
    name: mode,
    run: (count) =>
      Promise.all(
        Array.from(
          { length: CONNECTIONS },
          () => load(port, count / CONNECTIONS),
        ),
      ),
    async verify(total) {
      await server.stdin.close();
      await server.status;
      check(
        mode === "bare" ||
          Deno.readTextFileSync(log).split("\n").length === total + 1,
        "requests went unlogged",
      );
    },
  };
}

function servers(command, modes, scratch) {
  return race({
    name: "HTTP",
    count: 20_000,
    sides: () => Promise.all(modes.map((mode) => side(command, mode, scratch))),
  });
}

export function denoServers(scratch) {
  const program = fileURLToPath(new URL("http_server.js", import.meta.url));
  return servers([Deno.execPath(), "run", "-A", program], [
    "bare",
    "accessLog",
    "accessLog, buffered",
    "logRequests",
  ], scratch);
}

export function nodeServers(project) {
  return servers(["node", `${project}/node_server.js`], [
    "pino-http",
    "accessLogMiddleware",
    "bare",
  ], project);
}
