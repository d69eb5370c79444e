// Serves on loopback until stdin closes. Arguments: a mode and a log file.
import { Logger, logRequests } from "../../mod.ts";

const [mode, io] = Deno.args;
const hello = () => new Response("Hello");
const handler = mode === "bare" ? hello : logRequests(hello, {
  logger: new Logger({
    io,
    level: "info",
    formatter: "json",
    buffer: mode === "buffered",
  }),
});
Deno.serve({
  hostname: "127.0.0.1",
  port: 0,
  onListen: ({ port }) => console.log(String(port)),
}, handler);
await Deno.stdin.read(new Uint8Array(1));
Deno.exit();
