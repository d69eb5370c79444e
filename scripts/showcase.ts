// What the demo prints, and the pictures in docs/ show.
import { Logger, type LoggerOptions, type Tone } from "../mod.ts";

/** Logs a few minutes in the life of a shop. */
export function tour(options: LoggerOptions): void {
  const logger = new Logger({
    id: "shop",
    level: "debug",
    filters: ["password"],
    ...options,
  });
  logger.info("Listening", { host: "localhost", port: 8000 });
  logger.debug("Cache warmed", { keys: 1280, ms: 41.5 });
  logger.info("Signed in", { user: 7, password: "hunter2" });
  logger.warn("Slow query", {
    tags: ["DB"],
    ms: 912,
    sql: "select * from orders",
  });
  const cause = new RangeError("Card expired");
  const error = Object.assign(new Error("Payment refused", { cause }), {
    order: 1042,
  });
  logger.error("Checkout failed", { error, cart: { items: 3, total: 59.9 } });
  logger.fatal("Out of disk", { free: 0 });
}

/** Every named style in itself, then the 256 colours and an RGB ramp. */
export function palette(tone: Tone): string {
  const names = Object.keys(tone.defaults);
  const cell = (name: string) => {
    const light = /^on_(bright_(?!black)|white|yellow|green|cyan)/.test(name);
    const shown = name === "hidden" || name === "black"
      ? `${tone.encode("██", name)} ${name}`
      : tone.encode(name, light ? "black" : null, name);
    return shown + " ".repeat(20 - tone.strip(shown).length);
  };
  const rows = Array.from(
    { length: 8 },
    (_, row) =>
      [0, 8, 16, 24, 32].map((column) => cell(names[column + row])).join("")
        .trimEnd(),
  );
  const strip = (count: number, style: (i: number) => string) =>
    Array.from({ length: count }, (_, i) => tone.encode("█", style(i))).join(
      "",
    );
  const ansi = [16, 96, 176].map((first) =>
    `${strip(80, (i) => `ansi_${first + i}`)} ansi_${first} …`
  );
  const hex = (value: number) =>
    Math.round(value).toString(16).padStart(2, "0");
  const ramp = strip(80, (i) => `#${hex(255 - i * 3.2)}88${hex(i * 3.2)}`);
  return [...rows, "", ...ansi, `${ramp} #ff8800 …`].join("\n");
}
