import { inspectFunction } from "../internal/inspect.ts";
import {
  CIRCULAR,
  FILTERED,
  TRUNCATED,
  UNREADABLE,
} from "../internal/markers.ts";
import { type Bag, isObject, put } from "../internal/objects.ts";
import type { KeyFilter } from "../masking/filter.ts";
import type { Value } from "./entry.ts";
import { reshape } from "./reshape.ts";

const MAX_DEPTH = 32;
const MAX_VALUES = 100_000;

/** The key that stands for those that were cut off. */
export const REST = "…";

const hasOwn = Object.prototype.hasOwnProperty;

/** The objects that contain the one being copied, innermost first. */
export interface Path {
  readonly object: object;
  readonly parent: Path | undefined;
  readonly depth: number;
}

/** Whether JSON can hold a value just as it is. */
function isReady(value: unknown): value is string | number | boolean {
  return typeof value === "string" || typeof value === "boolean" ||
    Number.isFinite(value);
}

function primitive(value: unknown): Value | undefined {
  if (isReady(value) || value === null || value === undefined) return value;
  return typeof value === "function" ? inspectFunction(value) : String(value);
}

/** Copies the values of one record into plain data, masking secrets on the way. */
export class Sanitizer {
  readonly filter: KeyFilter;
  #room = MAX_VALUES;

  constructor(filter: KeyFilter) {
    this.filter = filter;
  }

  /** Takes the room for one value, and says whether there was any. */
  admit(): boolean {
    return this.#room-- > 0;
  }

  /** Whether the key is filtered, in which case its value is never read. */
  masks(key: string): boolean {
    return this.filter.matches(key);
  }

  reshape(object: object): unknown {
    return reshape(object, this.filter, this.#room + 1);
  }

  /** May throw for a value that cannot be read at all. */
  copy(value: unknown, parent: Path | undefined): Value | undefined {
    if (isReady(value)) return value;
    if (!isObject(value)) return primitive(value);
    for (let step = parent; step; step = step.parent) {
      if (step.object === value) return CIRCULAR;
    }
    return this.copyShape(this.reshape(value), value, parent);
  }

  /** Copies one of the fields that a call was given in `object`. */
  copyField(value: unknown, object: object): Value | undefined {
    if (isReady(value)) return value;
    return this.copy(value, { object, parent: undefined, depth: 1 });
  }

  /** Copies what `reshape` gave for `object`. */
  copyShape(
    shape: unknown,
    object: object,
    parent: Path | undefined,
  ): Value | undefined {
    if (!isObject(shape)) return primitive(shape);
    const path = { object, parent, depth: parent ? parent.depth + 1 : 1 };
    // A record's own fields are the first link of a path, and not a level.
    if (path.depth > MAX_DEPTH + 1) return TRUNCATED;
    return Array.isArray(shape)
      ? this.#list(shape, path)
      : this.#record(shape as Bag, path);
  }

  #list(source: unknown[], path: Path): Value[] {
    const list: Value[] = [];
    for (let i = 0; i < source.length; i++) {
      if (!this.admit()) {
        list.push(TRUNCATED);
        break;
      }
      try {
        list.push(this.copy(source[i], path) ?? null);
      } catch {
        list.push(UNREADABLE);
      }
    }
    return list;
  }

  #record(source: Bag, path: Path): Value {
    const record: Record<string, Value> = {};
    for (const key in source) {
      if (!hasOwn.call(source, key)) continue;
      if (!this.admit()) {
        record[REST] = TRUNCATED;
        break;
      }
      let value: Value | undefined;
      try {
        value = this.masks(key) ? FILTERED : this.copy(source[key], path);
      } catch {
        value = UNREADABLE;
      }
      if (value !== undefined) put(record, key, value);
    }
    return record;
  }
}
