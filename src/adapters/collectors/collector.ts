// What the formatters for log collectors share: each only says where things go.

import { typeOf } from "../../logger/serialization/error_shape.ts";
import type { LoggedError, Value } from "../../logger/serialization/value.ts";
import { errorKey } from "../../logger/entries/entry.ts";
import type { Formatter } from "../../logger/formatters/formatter.ts";
import { allFields } from "../../logger/formatters/record.ts";
import type { Level } from "../../logger/levels/levels.ts";
import { stringify } from "../../logger/encoding/json.ts";
import { wholeStack } from "./inner_errors.ts";
import { join, type Mapped } from "./join.ts";
import type { SpecialFields } from "./special_fields.ts";

/** The fields of the access log's record. */
export interface Access {
  readonly method: string;
  readonly path: string;
  readonly query: string | undefined;
  /** The path and query. */
  readonly url: string;
  readonly status: number;
  readonly ms: number;
  readonly ip: string | undefined;
}

/** The parts of a record that collectors have names for. */
export interface Parts {
  readonly id: string;
  readonly level: Level;
  readonly time: string;
  readonly message: string | undefined;
  readonly error: LoggedError | undefined;
  readonly traceId: string | undefined;
  readonly spanId: string | undefined;
  readonly access: Access | undefined;
}

/** Removes and gives a field that is a text. */
function takeText(
  fields: Record<string, Value>,
  key: string,
): string | undefined {
  const value = fields[key];
  if (typeof value !== "string") return undefined;
  delete fields[key];
  return value;
}

function takeAccess(fields: Record<string, Value>): Access | undefined {
  const { method, path, status, ms } = fields;
  if (
    typeof method !== "string" || typeof path !== "string" ||
    typeof status !== "number" || typeof ms !== "number"
  ) return undefined;
  for (const key of ["method", "path", "status", "ms"]) delete fields[key];
  const query = takeText(fields, "query");
  const url = query ? `${path}?${query}` : path;
  return { method, path, query, url, status, ms, ip: takeText(fields, "ip") };
}

/** An error under a name of the user's own also stays there, as the name says something. */
function takeError(fields: Record<string, Value>): LoggedError | undefined {
  const key = errorKey(fields);
  if (key === undefined) return undefined;
  const error = fields[key] as LoggedError;
  if (key === "error" || key === "err") delete fields[key];
  return error;
}

/** An error with its type and stack under a collector's names, and all else that it has. */
export function renameError(
  error: LoggedError,
  typeKey: string,
  stackKey: string,
): Mapped {
  const { name, message, stack: _, ...rest }: Record<string, Value> = error;
  const type = typeOf(error);
  const mapped = {
    [typeKey]: type,
    message,
    [stackKey]: wholeStack(error),
    name: name === type ? undefined : name,
  };
  // pino's serializer has its class there.
  if (name === undefined) delete rest.type;
  return join(mapped, rest, new Map());
}

/** A formatter that writes what `map` gives, and then the other fields. */
export function collectorFormatter(
  special: SpecialFields,
  map: (parts: Parts) => Mapped,
): Formatter {
  // A record with no message must not seem to have one.
  const names = new Map(special).set("message", () => false);
  return {
    format(entry, { nulls }) {
      const { id, level, at, message } = entry;
      const fields = Object.fromEntries(
        Object.entries(allFields(entry)).filter(([, value]) =>
          value !== null || nulls
        ),
      );
      const mapped = map({
        id,
        level,
        time: at.toISOString(),
        message: message === undefined || typeof message === "string"
          ? message
          : stringify(message),
        error: takeError(fields),
        traceId: takeText(fields, "trace_id"),
        spanId: takeText(fields, "span_id"),
        access: takeAccess(fields),
      });
      return stringify(join(mapped, fields, names)) + "\n";
    },
  };
}
