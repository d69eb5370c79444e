import type { RecordKeys } from "../entries/keys.ts";
import type { Keep } from "../files/retention/keep.ts";
import type { Age } from "../files/rotation/rotation.ts";
import type { Formatter } from "../formatters/formatter.ts";
import type { LevelInput } from "../levels/levels.ts";
import type { Filter } from "../masking/filter.ts";
import type { ThrottleOptions } from "../processors/throttle.ts";
import type { Transform } from "../processors/transform.ts";
import type { IO } from "../writers/io.ts";
import type { Registry } from "./registry.ts";

/**
 * The name of a registered formatter. `"auto"` is `pretty` on a terminal and `json`
 * elsewhere, and `"cli"` is for the user of a command-line tool.
 *
 * @example
 * ```ts
 * import { Logger, type FormatterName } from "@tincture/tincture";
 *
 * const formatter: FormatterName = "pretty";
 * new Logger({ formatter }).info("Demo");
 * ```
 */
export type FormatterName =
  | "emoji"
  | "color"
  | "simple"
  | "detail"
  | "rack"
  | "json"
  | "property"
  | "pretty"
  | "auto"
  | "cli"
  | (string & Record<never, never>);

/**
 * The options of one stream. Those left out are the logger's.
 *
 * @example
 * ```ts
 * import { Logger, type StreamOptions } from "@tincture/tincture";
 *
 * const errors: StreamOptions = { io: Deno.stderr, level: "error" };
 * new Logger().addStream(errors);
 * ```
 */
export interface StreamOptions {
  /** Where to write. The default is stdout. */
  io?: IO | undefined;
  /**
   * The lowest level to write, or rules such as `warn,shop.db=debug`. The
   * default is `LOG_LEVEL`, or else `info`.
   */
  level?: LevelInput | undefined;
  /** A registered name or a formatter. The default is `"emoji"`. */
  formatter?: FormatterName | Formatter | undefined;
  /** Values, objects of pairs, or functions that are called for each record. */
  tags?: readonly unknown[] | undefined;
  /** How many files to keep, or a period. The default, 0, never rotates. */
  age?: Age | undefined;
  /** The bytes over which a file rotates, when `age` is a number. */
  size?: number | undefined;
  /** The strftime format of an archive's ending, when `age` is a period. */
  suffix?: string | undefined;
  /** Limits on the archives' number, age and total size. The default is none. */
  keep?: Keep | undefined;
  /** Whether to gzip all archives but the newest, in the background. */
  compress?: boolean | undefined;
  /** The bytes over which a file also rotates, when `age` is a period. */
  maxSize?: number | undefined;
  /** Cogger's binary mode. Both values write the same bytes. */
  mode?: boolean | undefined;
  /** Whether to write colour. By default the stream and environment decide. */
  color?: boolean | undefined;
  /** Keys and paths to mask. A stream's add to the logger's and the registry's. */
  filters?: readonly Filter[] | undefined;
  /** Keys and paths that the built-in key names do not mask. A stream's add to the logger's. */
  safeKeys?: readonly Filter[] | undefined;
  /** The strftime format of a record's time. */
  datetimeFormat?: string | undefined;
  /** Whether to batch records, for at most 100 ms. */
  buffer?: boolean | undefined;
  /** Keeps a value whose name is reserved or taken, under this prefix. */
  reservedPrefix?: string | undefined;
  /** Other names for `id`, `level`, `at` and `message` in json and property. */
  keys?: Partial<RecordKeys> | undefined;
  /** Whether to write null fields. */
  nulls?: boolean | undefined;
  /** Whether to mask the usual secret keys, and to search text for secrets. */
  maskSecrets?: boolean | undefined;
  /** Whether to add the field `caller`, the call's `file:line`. */
  caller?: boolean | undefined;
  /** Whether to add `trace_id` and `span_id` from the active OpenTelemetry span. */
  traceIds?: boolean | undefined;
  /** Changes or drops each record, after it is masked. */
  transform?: Transform | undefined;
  /** Limits the repeats of a record, and writes how many were held back. */
  throttle?: ThrottleOptions | undefined;
  /** The most bytes in a written record, at least 1,024. The largest values are cut. */
  maxRecordSize?: number | undefined;
  /** Gives the time in milliseconds since 1970. */
  clock?: (() => number) | undefined;
  /** The source of aliases, emojis, filters and formatters. */
  registry?: Registry | undefined;
  /** Hears of each fault once. The default writes a report to stderr. */
  onError?: ((error: unknown) => void) | undefined;
}

/**
 * The options of a logger, which are also those of its first stream.
 *
 * @example
 * ```ts
 * import { Logger, type LoggerOptions } from "@tincture/tincture";
 *
 * const options: LoggerOptions = { id: "shop", formatter: "json" };
 * new Logger(options).info("Demo");
 * ```
 */
export interface LoggerOptions extends StreamOptions {
  /** Names the program in each record. The default is the main script's name. */
  id?: string | undefined;
}

/**
 * What a child logger may change.
 *
 * @example
 * ```ts
 * import { Logger, type ChildOptions } from "@tincture/tincture";
 *
 * const options: ChildOptions = { id: "db", level: "warn" };
 * new Logger().child({}, options);
 * ```
 */
export interface ChildOptions {
  /** The id of the child's records. */
  id?: string | undefined;
  /** The child's own level. Without one it follows its parent's. */
  level?: LevelInput | undefined;
}

/**
 * The options of the shared logger.
 *
 * @example
 * ```ts
 * import { configure, type SharedOptions } from "@tincture/tincture";
 *
 * const options: SharedOptions = { level: "warn,shop.db=debug" };
 * configure(options);
 * ```
 */
export interface SharedOptions extends StreamOptions {
  /** The streams, each of which inherits the other options. The default is one. */
  streams?: readonly StreamOptions[] | undefined;
}
