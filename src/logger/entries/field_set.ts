import type { Value } from "../serialization/value.ts";
import { FILTERED } from "../../internal/markers.ts";
import { put } from "../../internal/objects.ts";
import type { RecordOptions } from "./record_options.ts";
import { isReserved, isSpecial } from "./keys.ts";
import { type Field, type FieldList, fieldsOf } from "./log_record.ts";
import type { PreparedFields } from "./prepared_fields.ts";
import { DEFAULT_PREFIX, Displaced, spareKey } from "./spare_key.ts";

/** After so many searches of the list, an object is quicker. */
const MAX_SEARCHES = 16;

/** A record's fields while they are gathered, and the rules for names that meet. */
export class FieldSet implements FieldList {
  readonly prepared: PreparedFields | undefined;
  list: Field | undefined;
  #last: Field | undefined;
  /** Takes the list's place once a rule has to know of all the fields. */
  object: Record<string, Value> | undefined;
  /** How many more keys may be looked for, or -1 while none can come again. */
  #searches = -1;
  readonly #options: RecordOptions;
  /** Fields under `message` and the reserved keys, to be placed at the end. */
  #aside: Record<string, Value> | undefined;
  /** The keys of the call's earlier objects, whose values must not be lost. */
  #given: Set<string> | undefined;
  #displaced: Displaced | undefined;

  constructor(options: RecordOptions, prepared: PreparedFields | undefined) {
    this.#options = options;
    this.prepared = prepared;
  }

  get values(): Record<string, Value> {
    return this.object ??= fieldsOf(this);
  }

  beginObject(): void {
    if (this.list && this.#searches < 0) this.#searches = MAX_SEARCHES;
  }

  /** From now on, a value of one of this object's keys is moved, not replaced. */
  protect(source: object): void {
    this.#given ??= new Set();
    for (const key of Object.keys(source)) this.#given.add(key);
  }

  set(key: string, value: Value): void {
    const special = isSpecial(key, this.#options.keys);
    if (!special && this.#goesLast(key)) {
      const field = { key, value, next: undefined };
      this.#last = this.#last ? this.#last.next = field : this.list = field;
      return;
    }
    const target = special ? this.#aside ??= {} : this.values;
    if (this.#given?.has(key) && Object.hasOwn(target, key)) {
      (this.#displaced ??= new Displaced()).add(key, target[key], value);
    }
    put(target, key, value);
  }

  /** Sets a field of the logger's own, and moves one that is in its way. */
  place(key: string, value: Value): void {
    const { values } = this;
    if (Object.hasOwn(values, key)) {
      values[spareKey(key, DEFAULT_PREFIX, values)] = values[key];
    }
    values[key] = this.#masked(key, value);
  }

  /** Places what was set aside, and gives the record's message. */
  settle(spoken: Value | undefined): Value | undefined {
    if (!this.#aside && !this.#displaced) return spoken;
    const { keys, nulls, reservedPrefix } = this.#options;
    const prefix = reservedPrefix ?? DEFAULT_PREFIX;
    let message = spoken;
    const { values } = this;
    for (const [key, value] of Object.entries(this.#aside ?? {})) {
      if (key === "message" && value === null && !nulls) continue;
      if (key === "message" && value !== null && message === undefined) {
        message = value;
      } else if (key === "message" && keys.message !== key) {
        values[key] = value;
      } else if (reservedPrefix || !isReserved(key, keys)) {
        const spare = spareKey(key, prefix, values);
        put(values, spare, this.#masked(spare, value));
      }
    }
    this.#displaced?.settle(values, prefix);
    return message;
  }

  /** Whether a key is sure to meet no other, and to stay last: an index would not. */
  #goesLast(key: string): boolean {
    const { prepared } = this;
    if (this.object || this.#searches === 0 || key.charCodeAt(0) <= 57) {
      return false;
    }
    if (this.#searches > 0) {
      this.#searches--;
      for (let field = this.list; field; field = field.next) {
        if (field.key === key) return false;
      }
    }
    return !prepared || !Object.hasOwn(prepared.fields, key);
  }

  /** A copied value, for a key that the caller did not give it under. */
  #masked(key: string, value: Value): Value {
    const { mask } = this.#options;
    return mask.matches(key) || mask.root?.next(key)?.hides ? FILTERED : value;
  }
}
