/**
 * One of pino's logging methods: fields or an error, if any, and then a format
 * and its values.
 *
 * @example
 * ```ts
 * import { getLogger } from "@tincture/tincture";
 * import { asPino, type PinoMethod } from "@tincture/tincture/adapters";
 *
 * const warn: PinoMethod = asPino(getLogger("web")).warn;
 * ```
 */
export type PinoMethod = (first?: unknown, ...rest: unknown[]) => void;

/**
 * What pino's `child` takes after the bindings.
 *
 * @internal
 */
export interface PinoChildOptions {
  /** The child's own level. */
  level?: string | number | undefined;
  /** Functions that convert the fields of these names. */
  serializers?: Readonly<Record<string, (value: never) => unknown>> | undefined;
  /** Text to put before each message. */
  msgPrefix?: string | undefined;
  /** The paths to hide, alone or with what to put in their place. */
  redact?:
    | readonly string[]
    | {
      paths: readonly string[];
      censor?: unknown;
      remove?: boolean | undefined;
    }
    | undefined;
  /** Functions that convert a call's fields, and this child's bindings. */
  formatters?: {
    log?: ((fields: never) => object) | undefined;
    bindings?: ((bindings: never) => object) | undefined;
  } | undefined;
}

/**
 * The interface of a pino logger, as {@link asPino} gives it.
 *
 * @example
 * ```ts
 * import { getLogger } from "@tincture/tincture";
 * import { asPino, type PinoLogger } from "@tincture/tincture/adapters";
 *
 * const log: PinoLogger = asPino(getLogger("web"));
 * ```
 */
export interface PinoLogger {
  /** The level, by pino's name for it. Setting it sets the logger's. */
  level: string;
  /** The level, by pino's number for it. */
  readonly levelVal: number;
  /** pino's levels by name, and by number. */
  readonly levels: {
    values: Record<string, number>;
    labels: Record<number, string>;
  };
  /** The text before each message. */
  readonly msgPrefix: string | undefined;
  /** Logs at `debug`. */
  trace: PinoMethod;
  /** Logs at `debug`. */
  debug: PinoMethod;
  /** Logs at `info`. */
  info: PinoMethod;
  /** Logs at `warn`. */
  warn: PinoMethod;
  /** Logs at `error`. */
  error: PinoMethod;
  /** Logs at `fatal`. */
  fatal: PinoMethod;
  /** Logs nothing. */
  silent: PinoMethod;
  /** Makes a logger that adds the bindings to each record. */
  child(bindings: object, options?: PinoChildOptions): PinoLogger;
  /** The bindings of this logger and its parents. */
  bindings(): Record<string, unknown>;
  /** Adds bindings to this logger, and to the children that it has later. */
  setBindings(bindings: object): void;
  /** Whether a record of this level would be written. */
  isLevelEnabled(level: string): boolean;
  /** Flushes the logger, and then calls back. */
  flush(done?: () => void): void;
}
