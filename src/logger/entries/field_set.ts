import type { Value } from "../serialization/value.ts";
import { FILTERED } from "../../internal/markers.ts";
import { put } from "../../internal/objects.ts";
import type { RecordOptions } from "./record_options.ts";
import { isReserved, isSetAside } from "./keys.ts";
import { FieldList } from "./field_list.ts";
import { DEFAULT_PREFIX, Displaced, spareKey } from "./spare_key.ts";

/** Gathers a record's fields, by the rules for names that meet. */
export class FieldSet {
  list: FieldList = new FieldList();
  readonly #options: RecordOptions;
  /** Fields under `message` and the reserved keys, to be placed at the end. */
  #aside: Record<string, Value> | undefined;
  /** The keys of the call's earlier objects, whose values must not be lost. */
  #given: Set<string> | undefined;
  /** The fields that the call's have replaced, as it is free to. */
  #replaced: Displaced | undefined;
  #displaced: Displaced | undefined;

  constructor(options: RecordOptions) {
    this.#options = options;
  }

  /** Readies it for another record. The old list belongs to its record. */
  reset(): void {
    this.list = new FieldList();
    this.#aside = this.#given = this.#displaced = undefined;
    this.#replaced = undefined;
  }

  /** From now on, a value of one of this object's keys is moved, not replaced. */
  protect(source: object): void {
    this.#given ??= new Set();
    for (const key of Object.keys(source)) this.#given.add(key);
  }

  /** Says that the fields from now on are the call's own. */
  beginCall(): void {
    this.#replaced = undefined;
  }

  /** Brings back, with a `_`, the child's and context's fields that the call has replaced. */
  keepReplaced(): void {
    this.#replaced?.settle(this.list.toObject(), DEFAULT_PREFIX);
    this.#replaced = undefined;
  }

  set(key: string, value: Value): void {
    if (isSetAside(key, this.#options.keys)) {
      this.#put(this.#aside ??= {}, key, value);
    } else if (!this.list.tryAppend(key, value)) {
      this.#put(this.list.toObject(), key, value);
    }
  }

  #put(target: Record<string, Value>, key: string, value: Value): void {
    if (Object.hasOwn(target, key)) {
      const moved = this.#given?.has(key)
        ? this.#displaced ??= new Displaced()
        : this.#replaced ??= new Displaced();
      moved.add(key, target[key], value);
    }
    put(target, key, value);
  }

  /** Sets a field of the logger's own, and moves one that is in its way. */
  place(key: string, value: Value): void {
    const values = this.list.toObject();
    if (Object.hasOwn(values, key)) {
      values[spareKey(key, DEFAULT_PREFIX, values)] = values[key];
    }
    values[key] = this.#masked(key, value);
  }

  /** Places what was set aside, and gives the record's message. */
  settle(spoken: Value | undefined): Value | undefined {
    return this.#aside || this.#displaced ? this.#settle(spoken) : spoken;
  }

  #settle(spoken: Value | undefined): Value | undefined {
    const { keys, nulls, reservedPrefix } = this.#options;
    const prefix = reservedPrefix ?? DEFAULT_PREFIX;
    let message = spoken;
    const values = this.list.toObject();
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

  /** A copied value, for a key that the caller did not give it under. */
  #masked(key: string, value: Value): Value {
    return this.#options.mask.hidesAt([key]) ? FILTERED : value;
  }
}
