import { invalid } from "../../internal/invalid.ts";

/**
 * What the set operations take: a `Set`, a `Map` or anything like them.
 *
 * @internal
 */
export interface SetLike<T> {
  /** How many items it has. */
  readonly size: number;
  /** Whether it has an item. */
  has(item: T): boolean;
  /** Iterates over the items. */
  keys(): Iterator<T>;
}

export interface SetRecord<T> {
  readonly size: number;
  has(item: unknown): boolean;
  keys(): Iterable<T>;
}

/** Reads a set-like argument once, in the specification's order and with its errors. */
export function setRecord<T>(other: SetLike<T>): SetRecord<T> {
  const complaint = () =>
    invalid("set", other, "a Set, a Map, or an object with size, has and keys");
  if (Object(other) !== other) throw new TypeError(complaint());
  const size = Math.trunc(+other.size);
  if (Number.isNaN(size)) throw new TypeError(complaint());
  if (size < 0) throw new RangeError(invalid("size", size, "0 or more"));
  const { has } = other;
  if (typeof has !== "function") throw new TypeError(complaint());
  const { keys } = other;
  if (typeof keys !== "function") throw new TypeError(complaint());
  return {
    size,
    has: (item) => Boolean(has.call(other, item as T)),
    keys() {
      const iterator = keys.call(other);
      return { [Symbol.iterator]: () => iterator };
    },
  };
}
