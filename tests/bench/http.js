import { fileURLToPath } from "node:url";
import { check, race } from "./race.js";

const CONNECTIONS = 10;
/** Pipelining keeps the client cheap, so that the server is what is measured. */
const PIPELINE = 20;
const BARE = ["Host: localhost"];
const BROWSER = [
  ...BARE,
  "User-Agent: Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0",
  "Accept: text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8",
  "Accept-Language: en-GB,en;q=0.5",
  "Accept-Encoding: gzip, deflate, br, zstd",
  "Referer: http://localhost/orders",
  "Cookie: sid=5f2b1c9e7a4d4e0b8c3f6a1d2e9b7c40; theme=dark",
  "Sec-Fetch-Dest: document",
  "Sec-Fetch-Mode: navigate",
  "Sec-Fetch-Site: same-origin",
];

async function load(port, count, headers) {
  const requests = new TextEncoder().encode(
    `GET /up?a=1 HTTP/1.1\r\n${headers.join("\r\n")}\r\n\r\n`.repeat(PIPELINE),
  );
  using connection = await Deno.connect({ hostname: "127.0.0.1", port });
  const [chunk, decoder] = [new Uint8Array(65_536), new TextDecoder()];
  for (let sent = 0; sent < count; sent += PIPELINE) {
    await connection.write(requests);
    for (let text = ""; text.split("Hello").length <= PIPELINE;) {
      const size = await connection.read(chunk);
      check(size !== null, "the server hung up");
      text += decoder.decode(chunk.subarray(0, size));
    }
  }
}

async function side([command, ...args], mode, scratch, headers) {
  const log = Deno.makeTempFileSync({ dir: scratch });
  const server = new Deno.Command(command, {
    args: [...args, mode, log],
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const [input, output] = [server.stdin.getWriter(), server.stdout.getReader()];
  const answer = async () =>
    Number(new TextDecoder().decode((await output.read()).value));
  const port = await answer();
  return {
    name: mode,
    // The server's own CPU time is far steadier than requests a second.
    async clock() {
      await input.write(new Uint8Array([10]));
      return await answer() / 1000;
    },
    run: (count) =>
      Promise.all(
        Array.from(
          { length: CONNECTIONS },
          () => load(port, count / CONNECTIONS, headers),
        ),
      ),
    async verify(total) {
      await input.close();
      await server.status;
      check(
        mode === "no log" ||
          Deno.readTextFileSync(log).split("\n").length === total + 1,
        "requests went unlogged",
      );
    },
  };
}

/** Races some servers, and gives a result for each group of them that has a name. */
async function servers(command, scratch, headers, groups) {
  const modes = [...new Set(Object.values(groups).flat())];
  const { sides } = await race({
    count: 20_000,
    sides: () =>
      Promise.all(modes.map((mode) => side(command, mode, scratch, headers))),
  });
  return Object.entries(groups).map(([name, group]) => ({
    name,
    sides: group.map((mode) => sides[modes.indexOf(mode)]),
  }));
}

async function middlewares(command, scratch) {
  const [ours, equal] = ["accessLogMiddleware", "pino-http, on equal work"];
  return [
    ...await servers(command, scratch, BARE, {
      "`accessLogMiddleware`": [ours, equal, "pino-http"],
      "`accessLogMiddleware`, buffered": [`${ours}, buffered`, equal],
    }),
    ...await servers(command, scratch, BROWSER, {
      "`accessLogMiddleware`, with a browser's ten headers": [ours, equal],
    }),
  ];
}

export async function denoServers(scratch) {
  const deno = (
    name,
  ) => [
    Deno.execPath(),
    "run",
    "-A",
    fileURLToPath(new URL(name, import.meta.url)),
  ];
  return [
    ...await middlewares(deno("node_server.js"), scratch),
    ...await servers(deno("http_server.js"), scratch, BARE, {
      "`accessLog` on `Deno.serve`": ["accessLog", "no log"],
    }),
  ];
}

export function nodeServers(project) {
  return middlewares(["node", `${project}/node_server.js`], project);
}
