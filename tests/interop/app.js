// Runs on Node, on Bun and compiled. The argument says how it ends.
import process from "node:process";
import {
  Logger,
  SimpleFormatter,
  Tone,
  ValueSet,
  Wholeable,
} from "@tincture/tincture";

class Point extends Wholeable(["x", "y"]) {}
const point = new Point({ x: 1, y: 2 });
const tone = new Tone({ enabled: true });
const formatter = new SimpleFormatter("%<message>s");

const logger = new Logger({ level: "info", filters: ["token"] })
  .addStream({ io: "log/rotating.log", formatter, age: 3, size: 20 })
  .addStream({ io: "log/buffered.log", formatter: "json", buffer: true });

logger.info(`${point}`);
logger.info(String(tone.decode(tone.encode("a", "red"))), {
  url: new URL("http://localhost/?token=a"),
  headers: new Headers({ token: "a" }),
});
await logger.withContext({ tags: ["CONTEXT"] }, async () => {
  await new Promise((resolve) => setTimeout(resolve, 1));
  logger.info(new ValueSet([point, point.with({})]).size);
});
logger.info("last");

const ending = process.argv[2];
if (ending === "exit") process.exit(3);
if (ending === "abort") logger.abort();
if (ending === "throw") throw new Error("Boom");
if (ending === "reject") Promise.reject(new Error("Boom"));
