import { FILTERED, TRUNCATED, UNREADABLE } from "../internal/markers.ts";
import { type Bag, put } from "../internal/objects.ts";
import type { KeyFilter } from "../masking/filter.ts";
import { isFields, isLoggedError, isReserved, type Value } from "./entry.ts";
import { FAILED, type Lazy, type Resolve } from "./lazy.ts";
import { Sanitizer } from "./sanitizer.ts";
import { DEFAULT_PREFIX, spareKey } from "./spare_key.ts";

/** Whether an instance has a `toString` to be shown by, and no secret for it to tell. */
function speaksForItself(tag: object, copy: Value): boolean {
  const { toString, toJSON } = tag as Bag;
  return typeof toString === "function" && toJSON === undefined &&
    toString !== Object.prototype.toString &&
    !JSON.stringify(copy).includes(FILTERED);
}

/** Collects one record's tags: singles in order, and pairs merged. */
export class Tags {
  readonly #singles: Value[] = [];
  #pairs: Record<string, Value> | undefined;
  readonly #sanitizer: Sanitizer;
  readonly #resolve: Resolve;

  constructor(filter: KeyFilter, resolve: Resolve) {
    // Room of their own, so that one huge field does not cost a record its tags.
    this.#sanitizer = new Sanitizer(filter);
    this.#resolve = resolve;
  }

  /** Adds a list of tags, or just one. A function may give a list too. */
  add(tags: unknown, mayCall: boolean = true): void {
    for (const tag of Array.isArray(tags) ? tags : [tags]) {
      if (!this.#sanitizer.admit()) {
        this.#singles.push(TRUNCATED);
        return;
      }
      try {
        if (typeof tag === "function" && mayCall) {
          this.add(this.#resolve(tag as Lazy), false);
        } else if (tag !== FAILED) this.#addOne(tag);
      } catch {
        this.#singles.push(UNREADABLE);
      }
    }
  }

  #addOne(tag: unknown): void {
    const value = typeof tag === "symbol"
      ? tag.description
      : this.#sanitizer.copy(tag, undefined);
    if (value === undefined || value === null) return;
    if (!isFields(value)) this.#singles.push(value);
    else if (
      speaksForItself(tag as object, value)
    ) this.#singles.push(String(tag));
    else if (isLoggedError(value)) this.#singles.push(value.message);
    else if (!this.#pairs) this.#pairs = value;
    else for (const key in value) put(this.#pairs, key, value[key]);
  }

  finish(prefix: string | undefined): Value[] {
    const pairs = this.#pairs;
    if (!pairs) return this.#singles;
    const keys = Object.keys(pairs);
    for (const key of keys) {
      if (key === "message" || key === "tags" || prefix && isReserved(key)) {
        pairs[spareKey(key, prefix ?? DEFAULT_PREFIX, pairs)] = pairs[key];
        delete pairs[key];
      }
    }
    if (keys.length > 0) this.#singles.push(pairs);
    return this.#singles;
  }
}
