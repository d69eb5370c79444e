import { Sanitizer } from "../serialization/sanitizer.ts";
import {
  type Fields,
  isFields,
  isLoggedError,
  type Value,
} from "../serialization/value.ts";
import { FILTERED, TRUNCATED, UNREADABLE } from "../../internal/markers.ts";
import { type Bag, put } from "../../internal/objects.ts";
import type { RecordOptions } from "./record_options.ts";
import { isReserved } from "./keys.ts";
import { FAILED, type Lazy, type Resolve } from "./lazy.ts";
import { DEFAULT_PREFIX, Displaced, spareKey } from "./spare_key.ts";

/** Whether an instance has a `toString` to be shown by, and no secret for it to tell. */
function speaksForItself(tag: object, copy: Value): boolean {
  const { toString, toJSON } = tag as Bag;
  return typeof toString === "function" && toJSON === undefined &&
    toString !== Object.prototype.toString &&
    !JSON.stringify(copy).includes(FILTERED);
}

/** Collects one record's tags: singles in order, and pairs merged. */
export interface Tags {
  /** Adds a list of tags, or just one. A function may give a list too. */
  add(tags: unknown, lossless: boolean): void;
  /** The singles, and then the pairs, under names that the record leaves free. */
  finish(fields: Fields): Value[];
}

export function collectTags(
  { mask, keys, reservedPrefix }: RecordOptions,
  resolve: Resolve,
): Tags {
  // A budget of their own, so that one huge field does not cost a record its tags.
  const sanitizer = new Sanitizer(mask);
  const singles: Value[] = [];
  let pairs: Record<string, Value> | undefined;
  /** The keys of the call's own pairs, whose values must not be lost. */
  let given: Set<string> | undefined;
  let displaced: Displaced | undefined;

  function add(
    tags: unknown,
    lossless: boolean,
    mayCall: boolean = true,
  ): void {
    if (lossless) given ??= new Set();
    for (const tag of Array.isArray(tags) ? tags : [tags]) {
      if (!sanitizer.budget.admit()) {
        singles.push(TRUNCATED);
        return;
      }
      try {
        if (typeof tag === "function" && mayCall) {
          add(resolve(tag as Lazy), lossless, false);
        } else if (tag !== FAILED) addOne(tag);
      } catch {
        singles.push(UNREADABLE);
      }
    }
  }

  function finish(fields: Fields): Value[] {
    if (!pairs) return singles;
    const prefix = reservedPrefix ?? DEFAULT_PREFIX;
    const names = Object.keys(pairs);
    for (const key of names) {
      const own = given?.has(key);
      const taken = key === keys.message || key === "tags" ||
        reservedPrefix && isReserved(key, keys) ||
        own && Object.hasOwn(fields, key) && fields[key] !== pairs[key];
      if (!taken) continue;
      if (own) (displaced ??= new Displaced()).add(key, pairs[key]);
      else pairs[spareKey(key, prefix, pairs)] = pairs[key];
      delete pairs[key];
    }
    displaced?.settle(pairs, prefix, fields);
    if (names.length > 0) singles.push(pairs);
    return singles;
  }

  function addOne(tag: unknown): void {
    const value = sanitizer.copy(
      typeof tag === "symbol" ? tag.description : tag,
      undefined,
      mask.root,
    );
    if (value === undefined || value === null) return;
    if (!isFields(value)) return void singles.push(value);
    const speaks = speaksForItself(tag as object, value);
    if (!speaks && !isLoggedError(value)) return addPairs(value);
    singles.push(speaks ? sanitizer.text(String(tag)) : value.message);
    if (given && isLoggedError(value)) addPairs({ error: value });
  }

  function addPairs(added: Fields): void {
    if (!pairs && !given) return void (pairs = added);
    pairs ??= {};
    for (const key of Object.keys(added)) {
      if (given?.has(key)) {
        (displaced ??= new Displaced()).add(key, pairs[key], added[key]);
      }
      given?.add(key);
      put(pairs, key, added[key]);
    }
  }

  return { add, finish };
}
