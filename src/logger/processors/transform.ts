import { ERROR_CLASS, keepClass } from "../serialization/error_shape.ts";
import {
  isFields,
  isLoggedError,
  type LoggedError,
  type Value,
} from "../serialization/value.ts";
import { type Entry, errorKey } from "../entries/entry.ts";
import { invalidError } from "../../internal/invalid.ts";
import { type Bag, isObject, put } from "../../internal/objects.ts";
import { type Level, NAMES, toRank } from "../levels/levels.ts";

/**
 * A copy of an entry, which a {@link Transform} may change.
 *
 * @example
 * ```ts
 * import { configure, type MutableEntry } from "@tincture/tincture";
 *
 * configure({ transform: (entry: MutableEntry) => void delete entry.fields.ip });
 * ```
 */
export interface MutableEntry extends Entry {
  /** The logger's id. */
  id: string;
  /** The level's lower-case name. */
  level: Level;
  /** When the record was logged. */
  at: Date;
  /** Usually a string; undefined when only fields were logged. */
  message: Value | undefined;
  /** The single tags and then, if there are any pairs, one object of them. */
  tags: Value[];
  /** The masked fields. */
  fields: Record<string, Value>;
}

/**
 * Changes a record, or drops it by giving `null`. With no result, its own copy is
 * written. What it adds is copied and masked too.
 *
 * @example
 * ```ts
 * import { configure, type Transform } from "@tincture/tincture";
 *
 * const transform: Transform = (entry) => entry.fields.path === "/health" ? null : entry;
 * configure({ transform });
 * ```
 */
export type Transform = (entry: MutableEntry) => Entry | null | void;

function clone<T>(value: T): T {
  if (Array.isArray(value)) return value.map(clone) as T;
  if (!isObject(value)) return value;
  const copy: Bag = {};
  for (const key of Object.keys(value)) {
    put(copy, key, clone((value as Bag)[key]));
  }
  // Enumerable here, so that it also reaches a spread of the error.
  if (ERROR_CLASS in value) copy[ERROR_CLASS] = value[ERROR_CLASS];
  return copy as T;
}

/** `structuredClone` and JSON drop an error's class. Its stack shows that it is the same. */
function restoreClass({ fields }: Entry, original: Entry): void {
  const key = errorKey(original.fields);
  if (key === undefined) return;
  const error = original.fields[key] as LoggedError;
  const copy = Object.getOwnPropertyDescriptor(fields, key)?.value;
  if (isLoggedError(copy) && copy.stack === error.stack) keepClass(copy, error);
}

/** What a transform makes of an entry, checked but not yet masked again. It may throw. */
export function transformed(entry: Entry, transform: Transform): Entry | null {
  const copy = { ...clone(entry), at: new Date(entry.at) } as MutableEntry;
  const given = transform(copy);
  if (given === null) return null;
  const result = given ?? copy;
  if (
    typeof result.id === "string" && isFields(result.fields) &&
    result.at?.getTime?.() > -Infinity
  ) {
    restoreClass(result, entry);
    return { ...result, level: NAMES[toRank(result.level)] };
  }
  // An async transform's rejection must not end the process.
  Promise.resolve(result).catch(() => {});
  // Only its type is named, as no filter has seen it.
  throw invalidError(
    "transform result type",
    typeof result,
    "an entry with id, level, at and fields, null or nothing, and no promise",
  );
}
