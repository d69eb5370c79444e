import { typeOf } from "./serialization/error_shape.ts";
import {
  type Fields,
  isFields,
  type LoggedError,
  type Value,
} from "./serialization/value.ts";
import { type Entry, errorKey } from "./entries/entry.ts";
import { DEFAULT_PREFIX, spareKey } from "./entries/spare_key.ts";
import { allFields } from "./formatters/record.ts";
import { invalidError } from "../internal/invalid.ts";
import { Memo } from "../internal/memo.ts";
import { label, type Level } from "./levels/levels.ts";
import type { EntrySink } from "./writers/io.ts";

/**
 * A record in OpenTelemetry's log data model, as {@link otelSink} emits it.
 *
 * @internal
 */
export interface OtelRecord {
  /** The entry's time. */
  timestamp?: unknown;
  /** 5, 9, 13, 17 or 21, and 0 for `unknown`. */
  severityNumber?: number;
  /** The level, as records spell it. */
  severityText?: string;
  /** The message. */
  body?: unknown;
  /** The tags and fields, and the first error as `exception.*`. */
  attributes?: unknown;
}

/**
 * The part of an OpenTelemetry `Logger` that {@link otelSink} uses.
 *
 * @internal
 */
export interface OtelLogger {
  /** Takes a record, and ties it to the active trace. */
  emit(record: OtelRecord): void;
}

/**
 * The part of an OpenTelemetry `LoggerProvider` that {@link otelSink} uses.
 *
 * @example
 * ```ts
 * import { otelSink, type OtelProvider } from "@tincture/tincture";
 *
 * const provider: OtelProvider = { getLogger: () => ({ emit: console.log }) };
 * otelSink(provider);
 * ```
 */
export interface OtelProvider {
  /** Gives the logger of an instrumentation scope. */
  getLogger(name: string): OtelLogger;
  /** Exports what is waiting. The SDK's provider has this. */
  forceFlush?(): Promise<unknown>;
}

const SEVERITIES: Record<Level, number> = {
  debug: 5,
  info: 9,
  warn: 13,
  error: 17,
  fatal: 21,
  unknown: 0,
};

/** The SDK drops a whole value if any object in it has a key `constructor`. */
function acceptable(value: Value): Value {
  if (Array.isArray(value)) return value.map(acceptable);
  if (!isFields(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [
      key === "constructor" ? spareKey(key, DEFAULT_PREFIX, value) : key,
      acceptable(item),
    ]),
  );
}

/** The API's global provider is only a proxy until the SDK registers its own. */
function behind(provider: OtelProvider): OtelProvider {
  const proxy = provider as {
    _getDelegate?(): OtelProvider;
    getDelegate?(): OtelProvider;
  };
  return proxy._getDelegate?.() ?? proxy.getDelegate?.() ?? provider;
}

function attributesOf(entry: Entry): Record<string, Value> {
  const fields = allFields(entry);
  const pairs = Object.entries(fields).filter(([, value]) => value !== null);
  const key = errorKey(fields);
  const error = key === undefined ? undefined : fields[key] as LoggedError;
  // The error also stays under its own key, with its causes and own fields.
  const exception = error && {
    "exception.type": typeOf(error),
    "exception.message": error.message,
    "exception.stacktrace": error.stack,
  };
  return { ...exception, ...acceptable(Object.fromEntries(pairs)) as Fields };
}

/**
 * Makes an `io` that hands entries to an OpenTelemetry `LoggerProvider`. The
 * logger's id names the instrumentation scope, and `flush` flushes the provider.
 *
 * @example
 * ```ts
 * import { Logger, otelSink } from "@tincture/tincture";
 *
 * // In an application: new LoggerProvider(…) from @opentelemetry/sdk-logs.
 * const provider = { getLogger: () => ({ emit: console.log }) };
 * new Logger({ io: otelSink(provider) }).info("Saved", { user: 7 });
 * ```
 */
export function otelSink(provider: OtelProvider): EntrySink {
  if (typeof provider?.getLogger !== "function") {
    throw invalidError("provider", provider, "an OpenTelemetry LoggerProvider");
  }
  const loggers = new Memo((id) => provider.getLogger(id));
  return {
    // Emitting inside the logging call is what lets the SDK find the trace.
    emit: (entry) =>
      loggers.get(entry.id).emit({
        timestamp: entry.at,
        severityNumber: SEVERITIES[entry.level],
        severityText: label(entry.level),
        body: entry.message && acceptable(entry.message),
        attributes: attributesOf(entry),
      }),
    flush: () => behind(provider).forceFlush?.(),
  };
}
