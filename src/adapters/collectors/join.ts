// Puts the user's fields beside a collector's own, and loses none to a clash.

import { put } from "../../internal/objects.ts";
import { DEFAULT_PREFIX } from "../../logger/entries/spare_key.ts";
import {
  type Fields,
  isFields,
  type Value,
} from "../../logger/serialization/value.ts";
import type { SpecialFields } from "./special_fields.ts";

type Maybe = Value | undefined | { readonly [key: string]: Maybe };

/** The keys that a collector gives a meaning to. Undefined ones are not written. */
export type Mapped = Readonly<Record<string, Maybe>>;

/** The dotted paths of the values that an object has. */
function pathsOf(object: Mapped): string[] {
  return Object.entries(object).flatMap(([key, value]) =>
    isFields(value) && Object.keys(value).length > 0
      ? pathsOf(value).map((path) => `${key}.${path}`)
      : value === undefined
      ? []
      : [key]
  );
}

/** Collectors read `a.b` as a path, so it meets `a` and `a.b.c` too. */
function meets(path: string, taken: readonly string[]): boolean {
  return taken.some((other) =>
    `${other}.`.startsWith(`${path}.`) || path.startsWith(`${other}.`)
  );
}

/** Two values as one. They are objects wherever both have a key. */
function merged(ours: Maybe, theirs: Value): Maybe {
  if (!isFields(ours) || !isFields(theirs)) return theirs;
  const all: Record<string, Maybe> = { ...ours };
  for (const [key, value] of Object.entries(theirs)) {
    put(all, key, Object.hasOwn(ours, key) ? merged(ours[key], value) : value);
  }
  return all;
}

/**
 * Adds fields to mapped keys. One that meets a mapped path, or that does not fit a
 * special field, gets a `_`. An object that fits shares its name with ours.
 */
export function join(
  mapped: Mapped,
  fields: Fields,
  special: SpecialFields,
): Mapped {
  const taken = pathsOf(mapped);
  const stays = (key: string, value: Value): boolean => {
    const accepts = special.get(key);
    if (!accepts) return !meets(key, taken);
    return accepts(value) &&
      !pathsOf({ [key]: value }).some((path) => meets(path, taken));
  };
  const record: Record<string, Maybe> = { ...mapped };
  const isUsed = (key: string): boolean =>
    Object.hasOwn(fields, key) || Object.hasOwn(record, key) ||
    special.has(key);
  for (const [key, value] of Object.entries(fields)) {
    if (stays(key, value)) {
      put(
        record,
        key,
        Object.hasOwn(mapped, key) ? merged(mapped[key], value) : value,
      );
      continue;
    }
    let spare = DEFAULT_PREFIX + key;
    while (isUsed(spare)) spare = DEFAULT_PREFIX + spare;
    put(record, spare, value);
  }
  return record;
}
