import { FILTERED, TRUNCATED, UNREADABLE } from "../internal/markers.ts";
import { type Bag, isObject, put } from "../internal/objects.ts";
import type { KeyFilter } from "../masking/filter.ts";
import { type Entry, isFields, isReserved, type Value } from "./entry.ts";
import { isError } from "./error_shape.ts";
import { FAILED, type Lazy, type Resolve } from "./lazy.ts";
import type { Level } from "./levels.ts";
import { REST, Sanitizer } from "./sanitizer.ts";
import { DEFAULT_PREFIX, spareKey } from "./spare_key.ts";
import { Tags } from "./tags.ts";

const NO_TAGS: readonly Value[] = /* @__PURE__ */ Object.freeze([]);
const hasOwn = Object.prototype.hasOwnProperty;

/** The keys whose values are not simply fields. */
function isSpecial(key: string): boolean {
  return key === "message" || key === "tags" || isReserved(key);
}

/** One record while its arguments are being read. */
export class Draft {
  readonly #fields: Record<string, Value> = {};
  readonly #sanitizer: Sanitizer;
  readonly #resolve: Resolve;
  #message: Value | undefined;
  #error: Value | undefined;
  #tags: Tags | undefined;
  /** Fields under `message` and the reserved keys, to be placed at the end. */
  #aside: Record<string, Value> | undefined;

  constructor(filter: KeyFilter, resolve: Resolve) {
    this.#sanitizer = new Sanitizer(filter);
    this.#resolve = resolve;
  }

  addTags(tags: unknown): void {
    (this.#tags ??= new Tags(this.#sanitizer.filter, this.#resolve)).add(tags);
  }

  /** Adds a message, fields, an error, or a function that gives one of them. */
  add(argument: unknown): void {
    if (typeof argument === "string") return this.#say(argument);
    const given = typeof argument === "function"
      ? this.#resolve(argument as Lazy)
      : argument;
    if (given === undefined || given === null) return;
    try {
      if (isObject(given)) this.#addObject(given);
      else if (given === FAILED) this.#say(UNREADABLE);
      else this.#say(this.#sanitizer.copy(given, undefined));
    } catch {
      this.#say(UNREADABLE);
    }
  }

  #addObject(object: object): void {
    const shape = this.#sanitizer.reshape(object);
    const error = shape !== object && isError(object);
    if (!error && isFields(shape)) return this.#merge(shape as Bag, object);
    const value = this.#sanitizer.copyShape(shape, object, undefined);
    if (error && this.#error === undefined) {
      this.#error = this.#masked("error", value);
    } else this.#say(value);
  }

  /** The first loose value is the message, and another is the field `value`. */
  #say(value: Value | undefined): void {
    if (value === undefined) return;
    if (this.#message === undefined) this.#message = value;
    else this.#place("value", this.#masked("value", value));
  }

  #merge(source: Bag, object: object): void {
    const sanitizer = this.#sanitizer;
    for (const key in source) {
      if (!hasOwn.call(source, key)) continue;
      const special = isSpecial(key);
      if (!special && !sanitizer.admit()) {
        this.#fields[REST] = TRUNCATED;
        continue;
      }
      let value: Value | undefined;
      try {
        if (sanitizer.masks(key)) value = FILTERED;
        else if (key === "tags") this.addTags(source[key]);
        else value = sanitizer.copyField(source[key], object);
      } catch {
        value = UNREADABLE;
      }
      if (value === undefined) continue;
      if (!special) put(this.#fields, key, value);
      else if (key === "tags") this.addTags(value);
      else (this.#aside ??= {})[key] = value;
    }
  }

  /** A copied value, for a key that the caller did not give it under. */
  #masked<T>(key: string, value: T): T | string {
    return this.#sanitizer.masks(key) ? FILTERED : value;
  }

  /** Sets a field, and moves one that is in its way to a spare key. */
  #place(key: string, value: Value): void {
    const fields = this.#fields;
    if (Object.hasOwn(fields, key)) {
      fields[spareKey(key, DEFAULT_PREFIX, fields)] = fields[key];
    }
    fields[key] = value;
  }

  #settle(aside: Record<string, Value>, prefix: string | undefined): void {
    for (const key in aside) {
      const value = aside[key];
      if (key === "message" && value === null) continue;
      if (key === "message" && this.#message === undefined) {
        this.#message = value;
      } else if (key === "message" || prefix) {
        const spare = spareKey(key, prefix ?? DEFAULT_PREFIX, this.#fields);
        this.#fields[spare] = this.#masked(spare, value);
      }
    }
  }

  finish(
    id: string,
    level: Level,
    at: Date,
    prefix: string | undefined,
  ): Entry {
    if (this.#aside) this.#settle(this.#aside, prefix);
    const error = this.#error;
    if (error !== undefined) {
      this.#place("error", error);
      this.#message ??= isFields(error) ? error.message : error;
    }
    const secret = this.#message !== undefined &&
      this.#sanitizer.masks("message");
    return {
      id,
      level,
      at,
      message: secret ? FILTERED : this.#message,
      tags: this.#tags ? this.#tags.finish(prefix) : NO_TAGS,
      fields: this.#fields,
    };
  }
}
