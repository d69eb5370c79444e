import { innerErrorsText } from "../../adapters/collectors/inner_errors.ts";
import { type Bag, put } from "../../internal/objects.ts";
import { DEFAULT_PREFIX, spareKey } from "../../logger/entries/spare_key.ts";
import {
  type Fields,
  isFields,
  isLoggedError,
  type Value,
} from "../../logger/serialization/value.ts";
import type { CollectorFormat, Place } from "./collector_formats.ts";

/** What makes a record an access record. */
const ACCESS = ["method", "path", "status", "ms"];
/** A field of such a name has its `_` in our JSON too. */
const RECORD_KEYS = ["logger", "level", "time", "message"];

function valueAt(object: unknown, keys: readonly string[]): unknown {
  for (const key of keys) object = isFields(object) ? object[key] : undefined;
  return object;
}

/** Removes a value, and each object that this empties. It changes no inner object. */
function remove(object: Bag, [key, ...rest]: readonly string[]): void {
  if (rest.length > 0) {
    if (!isFields(object[key])) return;
    const inner = object[key] = { ...object[key] };
    remove(inner, rest);
    if (Object.keys(inner).length > 0) return;
  }
  delete object[key];
}

/** An error's own stack, as its causes are shown from where they are. */
function ownStack(stack: string, error: Fields): string {
  try {
    const added = innerErrorsText(error);
    return added && stack.endsWith(added)
      ? stack.slice(0, -added.length)
      : stack;
  } catch {
    // Its causes are too deep to be ours.
    return stack;
  }
}

const rootOf = (path: string): string => path.split(".", 1)[0];

/** Whether a path may have been logged and written in different places. Most were not. */
export function mayBeMoved(
  path: string,
  written: Bag,
  { traceIds, access }: CollectorFormat,
): boolean {
  const root = rootOf(path);
  const isRoot = ([field]: Place): boolean => field === root;
  return root === "error" || root === "err" || access.some(isRoot) ||
    traceIds.some(isRoot) ||
    Object.keys(written).some((key) => key[0] === "_" && key.includes(root));
}

/** The fields of a record in a collector's format, as our JSON would have them. */
export class LoggedFields {
  readonly fields: Bag = {};
  readonly #written: Bag;
  readonly #format: CollectorFormat;
  readonly #moves: [logged: string, written: string][] = [];

  /** `ownKeys` are the record's own, such as the level's, and so no fields. */
  constructor(
    written: Bag,
    format: CollectorFormat,
    ownKeys: readonly (string | undefined)[],
  ) {
    this.#written = written;
    this.#format = format;
    const isAccess = ACCESS.every((name) =>
      format.access.some(([field, keys]) =>
        field === name && valueAt(written, keys) !== undefined
      )
    );
    const places = [...format.traceIds, ...isAccess ? format.access : []];
    const error = this.#error();
    const rest = { ...written };
    for (const key of [...ownKeys, format.versionKey]) {
      if (key) delete rest[key];
    }
    for (const [, keys] of places) remove(rest, keys);
    if (error) [["error"], format.stack].forEach((keys) => remove(rest, keys));
    // An error under a name of the user's own is written twice.
    const isCopy = error &&
      Object.values(rest).some((each) =>
        isLoggedError(each) && each.stack === error.stack
      );
    for (const key of Object.keys(rest)) this.#keep(key, rest);
    for (const place of places) this.#moveBack(place);
    if (error && !isCopy) this.#add("error", error);
  }

  /** The other paths that name what a path does, as logged or as written. */
  aliasesOf(path: string): string[] {
    return this.#moves.flatMap(([one, other]) => [[one, other], [other, one]])
      .flatMap(([from, to]) =>
        `${from}.`.startsWith(`${path}.`)
          ? [to]
          : path.startsWith(`${from}.`)
          ? [to + path.slice(from.length)]
          : []
      );
  }

  #error(): Fields | undefined {
    const { stack: keys, typeKey } = this.#format;
    const { error: written } = this.#written;
    const stack = valueAt(this.#written, keys);
    if (!isFields(written) || typeof stack !== "string") return undefined;
    const { name = written[typeKey ?? "name"], message } = written;
    if (typeof message !== "string") return undefined;
    const error: Record<string, Value> = { name, message, stack };
    const mapped = typeKey ? [typeKey, keys[1]] : [];
    for (const [key, value] of Object.entries(written)) {
      if (mapped.includes(key)) continue;
      const displaced = key[0] === "_" && mapped.includes(key.slice(1));
      put(error, displaced ? key.slice(1) : key, value);
    }
    error.stack = ownStack(stack, error);
    // The formats do not say which of the two names it was logged under.
    this.#moves.push(["err", "error"]);
    for (const name of ["err", "error"]) {
      this.#moves.push([`${name}.stack`, keys.join(".")]);
    }
    return error;
  }

  /** Whether the formatter would have put a `_` before this field's name. */
  #isDisplaced(name: string, value: unknown): boolean {
    if (RECORD_KEYS.includes(name)) return false;
    const { special, formerlyReserved } = this.#format;
    const root = rootOf(name);
    return special.get(name)?.(value as Value) === false ||
      formerlyReserved?.includes(root) ||
      Object.keys(this.#written).some((key) => rootOf(key) === root);
  }

  #keep(key: string, rest: Bag): void {
    const name = key[0] === "_" ? key.replace(/^_+/, "") : key;
    const isRenamed = name !== key && !Object.hasOwn(rest, `_${key}`) &&
      !Object.hasOwn(rest, name) && this.#isDisplaced(name, rest[key]);
    if (isRenamed) this.#moves.push([name, key]);
    put(this.fields, isRenamed ? name : key, rest[key]);
  }

  #moveBack([field, keys, undo]: Place): void {
    const written = valueAt(this.#written, keys);
    const value = written !== undefined && undo ? undo(written) : written;
    if (value === undefined) return;
    const isSecondCopy = this.#moves.at(-1)?.[0] === field;
    this.#moves.push([field, keys.join(".")]);
    if (isSecondCopy) this.fields[field] = value;
    else this.#add(field, value);
  }

  /** Adds a field. One that has the name makes way, as in our JSON. */
  #add(key: string, value: unknown): void {
    const { fields } = this;
    if (Object.hasOwn(fields, key)) {
      fields[spareKey(key, DEFAULT_PREFIX, fields)] = fields[key];
    }
    fields[key] = value;
  }
}
