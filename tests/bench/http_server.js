// Serves on loopback until stdin closes. Arguments: a mode and a log file.
import { configure, Logger } from "../../mod.ts";
import { accessLog, logRequests } from "../../src/http/mod.ts";

const [mode, io] = Deno.args;
const hello = () => new Response("Hello");
const options = {
  io,
  level: "info",
  formatter: "json",
  buffer: mode.includes("buffered"),
};
const handlers = {
  bare: () => hello,
  accessLog: () => (configure(options), accessLog(hello)),
  logRequests: () => logRequests(hello, { logger: new Logger(options) }),
};
Deno.serve({
  hostname: "127.0.0.1",
  port: 0,
  onListen: ({ port }) => console.log(String(port)),
}, handlers[mode.split(",")[0]]());
await Deno.stdin.read(new Uint8Array(1));
Deno.exit();
