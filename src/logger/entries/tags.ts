import { Sanitizer } from "../serialization/sanitizer.ts";
import {
  type Fields,
  isFields,
  isLoggedError,
  type Value,
} from "../serialization/value.ts";
import { FILTERED, TRUNCATED, UNREADABLE } from "../../internal/markers.ts";
import { type Bag, put, tagOf } from "../../internal/objects.ts";
import type { RecordOptions } from "./record_options.ts";
import { isReserved } from "./keys.ts";
import { FAILED, type Lazy, type Resolve } from "./lazy.ts";
import { DEFAULT_PREFIX, Displaced, spareKey } from "./spare_key.ts";

/** What an instance's own `toString` says, unless it has a secret to tell. */
function ownText(tag: object, copy: Value): string | undefined {
  const { toString, toJSON } = tag as Bag;
  if (
    typeof toString !== "function" || toString === Object.prototype.toString ||
    toJSON !== undefined || JSON.stringify(copy).includes(FILTERED)
  ) return undefined;
  const text = String(tag);
  // Another realm has an `Object.prototype.toString` of its own.
  return text === `[object ${tagOf(tag)}]` ? undefined : text;
}

/** Collects one record's tags: singles in order, and pairs merged. */
export class Tags {
  readonly #singles: Value[] = [];
  #pairs: Record<string, Value> | undefined;
  /** The keys of the call's own pairs, whose values must not be lost. */
  #given: Set<string> | undefined;
  #displaced: Displaced | undefined;
  readonly #options: RecordOptions;
  readonly #sanitizer: Sanitizer;
  readonly #resolve: Resolve;

  constructor(options: RecordOptions, resolve: Resolve) {
    this.#options = options;
    // A budget of their own, so that one huge field does not cost a record its tags.
    this.#sanitizer = new Sanitizer(options.mask);
    this.#resolve = resolve;
  }

  /** Adds a list of tags, or just one. A function may give a list too. */
  add(tags: unknown, lossless: boolean, mayCall: boolean = true): void {
    if (lossless) this.#given ??= new Set();
    for (const tag of Array.isArray(tags) ? tags : [tags]) {
      if (!this.#sanitizer.budget.admit()) {
        this.#singles.push(TRUNCATED);
        return;
      }
      try {
        if (typeof tag === "function" && mayCall) {
          this.add(this.#resolve(tag as Lazy), lossless, false);
        } else if (tag !== FAILED) this.#addOne(tag);
      } catch {
        this.#singles.push(UNREADABLE);
      }
    }
  }

  /** The singles, and then the pairs, under names that the record leaves free. */
  finish(fields: Fields): Value[] {
    const pairs = this.#pairs;
    if (!pairs) return this.#singles;
    const { keys, reservedPrefix } = this.#options;
    const prefix = reservedPrefix ?? DEFAULT_PREFIX;
    const names = Object.keys(pairs);
    for (const key of names) {
      const own = this.#given?.has(key);
      const taken = key === keys.message || key === "tags" ||
        reservedPrefix && isReserved(key, keys) ||
        own && Object.hasOwn(fields, key) && fields[key] !== pairs[key];
      if (!taken) continue;
      if (own) (this.#displaced ??= new Displaced()).add(key, pairs[key]);
      else pairs[spareKey(key, prefix, pairs)] = pairs[key];
      delete pairs[key];
    }
    this.#displaced?.settle(pairs, prefix, fields);
    if (names.length > 0) this.#singles.push(pairs);
    return this.#singles;
  }

  #addOne(tag: unknown): void {
    const sanitizer = this.#sanitizer;
    const value = sanitizer.copy(
      typeof tag === "symbol" ? tag.description : tag,
      undefined,
      sanitizer.mask.root,
    );
    if (value === undefined || value === null) return;
    if (!isFields(value)) return void this.#singles.push(value);
    const text = ownText(tag as object, value);
    if (text !== undefined) this.#singles.push(sanitizer.text(text));
    else if (isLoggedError(value)) this.#singles.push(value.message);
    else return this.#addPairs(value);
    if (this.#given && isLoggedError(value)) this.#addPairs({ error: value });
  }

  #addPairs(added: Fields): void {
    const given = this.#given;
    if (!this.#pairs && !given) {
      this.#pairs = added;
      return;
    }
    const pairs = this.#pairs ??= {};
    for (const key of Object.keys(added)) {
      if (given?.has(key)) {
        (this.#displaced ??= new Displaced()).add(key, pairs[key], added[key]);
      }
      given?.add(key);
      put(pairs, key, added[key]);
    }
  }
}
