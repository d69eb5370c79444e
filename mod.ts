/**
 * A logger, terminal colour and value objects, for Deno, Node and Bun. None of
 * them needs set-up or a permission.
 *
 * @example The logger writes text on a terminal and JSON elsewhere, without secrets.
 * ```ts
 * import { getLogger } from "@tincture/tincture";
 *
 * const log = getLogger("shop");
 * log.info("Signed in", { id: 42, password: "hunter2" });
 * log.error("Charge failed", { order: 7 }, new Error("Declined"));
 * ```
 *
 * @example `Tone` encodes colour, and decodes any program's.
 * ```ts
 * import { Tone } from "@tincture/tincture";
 *
 * const tone = new Tone();
 * console.log(tone.encode("Done", "bold", "green"));
 * tone.decode("\x1b[31mFailed\x1b[0m"); // [["Failed", "red"]]
 * ```
 *
 * @example `Wholeable` makes frozen objects that are equal when their members are.
 * ```ts
 * import { member, Wholeable } from "@tincture/tincture";
 *
 * class Money extends Wholeable({ cents: member<number>(), currency: member("EUR") }) {}
 *
 * const price = new Money({ cents: 250 });
 * price.equals(price.with({ currency: "EUR" })); // true
 * ```
 *
 * @module
 */

export * from "./src/value/mod.ts";
export * from "./src/color/mod.ts";

export type { Fields, Value } from "./src/logger/serialization/value.ts";
export type { Entry } from "./src/logger/entries/entry.ts";
export type { RecordKeys } from "./src/logger/entries/keys.ts";
export type { Filter } from "./src/logger/masking/filter.ts";
export {
  type Level,
  type LevelInput,
  LEVELS,
} from "./src/logger/levels/levels.ts";

export type { FormatContext } from "./src/logger/templates/context.ts";
export type {
  Formatter,
  FormatterClass,
} from "./src/logger/formatters/formatter.ts";
export { JsonFormatter } from "./src/logger/formatters/json.ts";
export { PropertyFormatter } from "./src/logger/formatters/property.ts";
export { Template } from "./src/logger/templates/template.ts";
export {
  ColorFormatter,
  EmojiFormatter,
  SimpleFormatter,
} from "./src/logger/formatters/text.ts";

export type { EntrySink, IO } from "./src/logger/writers/io.ts";
export type { Keep } from "./src/logger/files/retention/keep.ts";
export type { Age } from "./src/logger/files/rotation/rotation.ts";
export { StringIO } from "./src/logger/writers/string_io.ts";

export type { ThrottleOptions } from "./src/logger/processors/throttle.ts";
export type {
  MutableEntry,
  Transform,
} from "./src/logger/processors/transform.ts";

export { configure, getLogger, setLevel } from "./src/logger/shared.ts";
export { Logger } from "./src/logger/logger.ts";
export type {
  ChildOptions,
  FormatterName,
  LoggerOptions,
  SharedOptions,
  StreamOptions,
} from "./src/logger/options/options.ts";
export {
  type Registration,
  Registry,
  registry,
} from "./src/logger/options/registry.ts";

export {
  logRequests,
  type RequestLogOptions,
} from "./src/http/log_requests.ts";
export { type Elapsed, Timer } from "./src/http/timer.ts";

export { type OtelProvider, otelSink } from "./src/logger/otel_sink.ts";
