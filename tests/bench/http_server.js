// Serves on loopback until stdin closes. Arguments: a mode and a log file.
import { configure } from "../../mod.ts";
import { accessLog } from "../../src/http/mod.ts";
import { reportCpuTime } from "./cpu_time.js";

const [mode, io] = Deno.args;
const hello = () => new Response("Hello");
configure({ io, level: "info" });
Deno.serve({
  hostname: "127.0.0.1",
  port: 0,
  onListen: ({ port }) => console.log(String(port)),
}, mode === "accessLog" ? accessLog(hello) : hello);
reportCpuTime();
