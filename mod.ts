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

export { type Member, member } from "./src/value/member.ts";
export type {
  AnyClass,
  Declaration,
  InstanceOf,
  MemberInput,
  MemberValues,
  Whole,
  WholeArguments,
  WholeClass,
  WholeInstance,
  WholeType,
} from "./src/value/types.ts";
export { ValueMap } from "./src/value/value_map.ts";
export { ValueSet } from "./src/value/value_set.ts";
export { Wholeable } from "./src/value/wholeable.ts";

export { assertColor } from "./src/color/assert_color.ts";
export type { Segment } from "./src/color/decode.ts";
export type { Depth } from "./src/color/palette.ts";
export type { Style, StyleName } from "./src/color/styles.ts";
export { Tone, type ToneOptions } from "./src/color/tone.ts";
export { ToneError } from "./src/color/aliases.ts";

export type { Entry, Fields, Value } from "./src/entry/entry.ts";
export type { Filter } from "./src/entry/filter.ts";
export { type Level, type LevelInput, LEVELS } from "./src/entry/levels.ts";

export type {
  FormatContext,
  Formatter,
  FormatterClass,
} from "./src/formatters/formatter.ts";
export { JsonFormatter } from "./src/formatters/json.ts";
export { PropertyFormatter } from "./src/formatters/property.ts";
export { Template } from "./src/formatters/template.ts";
export {
  ColorFormatter,
  EmojiFormatter,
  SimpleFormatter,
} from "./src/formatters/text.ts";

export type { EntrySink, IO } from "./src/streams/io.ts";
export type { Age } from "./src/streams/rotation.ts";
export { StringIO } from "./src/streams/string_io.ts";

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
