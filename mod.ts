/**
 * Value objects, terminal colour and a hub logger, for Deno, Node and Bun.
 *
 * @example
 * ```ts
 * import { Logger } from "@tincture/tincture";
 *
 * const logger = new Logger({ id: "shop" });
 * logger.info("Saved", { user: 7 }); // 🟢 [shop] Saved
 * ```
 *
 * @module
 */

export * from "./src/value/mod.ts";
export * from "./src/color/mod.ts";

export type { Entry, Fields, Value } from "./src/entry/entry.ts";
export type { Filter } from "./src/masking/filter.ts";
export { type Level, type LevelInput, LEVELS } from "./src/entry/levels.ts";

export type { FormatContext } from "./src/template/context.ts";
export type { Formatter, FormatterClass } from "./src/formatters/formatter.ts";
export { JsonFormatter } from "./src/formatters/json.ts";
export { PropertyFormatter } from "./src/formatters/property.ts";
export { Template } from "./src/template/template.ts";
export {
  ColorFormatter,
  EmojiFormatter,
  SimpleFormatter,
} from "./src/formatters/text.ts";

export type { EntrySink, IO } from "./src/writers/io.ts";
export type { Age } from "./src/files/rotation.ts";
export { StringIO } from "./src/writers/string_io.ts";

export { Logger } from "./src/logger/logger.ts";
export type {
  ChildOptions,
  FormatterName,
  LoggerOptions,
  StreamOptions,
} from "./src/logger/options.ts";
export {
  type Registration,
  Registry,
  registry,
} from "./src/logger/registry.ts";

export {
  logRequests,
  type RequestLogOptions,
} from "./src/http/log_requests.ts";
export { type Elapsed, Timer } from "./src/http/timer.ts";

export { type OtelProvider, otelSink } from "./src/otel/sink.ts";
