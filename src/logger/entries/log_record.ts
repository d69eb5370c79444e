// Filling an object key by key, a child's fields too, is a fifth of the time of a
// service's log, and JSON and logfmt only walk it again. So it is made when it is needed.

import type { Value } from "../serialization/value.ts";
import { put } from "../../internal/objects.ts";
import type { Entry } from "./entry.ts";
import type { PreparedFields } from "./prepared_fields.ts";

/** A masked field, and the ones after it. V8 is slower to grow an array. */
export interface Field {
  readonly key: string;
  readonly value: Value;
  next: Field | undefined;
}

/** Fields with no key in common, in the order that an object would keep them. */
export interface FieldList {
  /** A child's, which come first. */
  readonly prepared: PreparedFields | undefined;
  readonly list: Field | undefined;
}

/** An entry with no tags whose `fields` are yet to be made. It is no `Entry`. */
export interface ListedEntry extends Omit<Entry, "fields">, FieldList {
  readonly fields: undefined;
  whole: Entry | undefined;
}

export type AnyEntry = Entry | ListedEntry;

export function fieldsOf({ prepared, list }: FieldList): Record<string, Value> {
  // On Node 20, each key that is added to a spread copy makes a new hidden class.
  const fields = Object.assign({}, prepared?.fields) as Record<string, Value>;
  for (let field = list; field; field = field.next) {
    put(fields, field.key, field.value);
  }
  return fields;
}

export function wholeEntry(entry: AnyEntry): Entry {
  if (entry.fields) return entry;
  const { id, level, at, message, tags } = entry;
  return entry.whole ??= {
    id,
    level,
    at,
    message,
    tags,
    fields: fieldsOf(entry),
  };
}
