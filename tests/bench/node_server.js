// Serves on loopback until stdin closes. Arguments: a mode and a log file.
import { AsyncLocalStorage } from "node:async_hooks";
import { createServer } from "node:http";
import process from "node:process";
import pino from "npm:pino@10.4.0";
import pinoHttp from "npm:pino-http@11.0.0";
import { configure } from "../../mod.ts";
import { accessLogMiddleware } from "../../src/http/mod.ts";
import { reportCpuTime } from "./cpu_time.js";

const [mode, io] = process.argv.slice(2);
const middlewares = {
  accessLogMiddleware:
    () => (configure({ io, level: "info" }), accessLogMiddleware()),
  "accessLogMiddleware, buffered":
    () => (configure({ io, level: "info", buffer: true }),
      accessLogMiddleware()),
  "pino-http": () => pinoHttp({}, pino.destination({ dest: io, sync: true })),
  "pino-http, on equal work"() {
    const store = new AsyncLocalStorage();
    const logged = pinoHttp({
      genReqId: () => crypto.randomUUID(),
      redact: ["req.headers.authorization", "req.headers.cookie"],
    }, pino.destination({ dest: io, sync: true }));
    return (request, response, next) =>
      logged(request, response, () => store.run(request.log, next));
  },
};
const logged = middlewares[mode]();
const server = createServer((request, response) =>
  logged(request, response, () => response.end("Hello"))
);
server.listen(0, "127.0.0.1", () => console.log(String(server.address().port)));
reportCpuTime();
