import { invalidError } from "../../internal/invalid.ts";
import { KeyIndex } from "./key_index.ts";
import { originalOf, registerCollection } from "./copies.ts";

function checkCallback(callback: unknown): void {
  if (typeof callback !== "function") {
    throw invalidError("callback", callback, "a function");
  }
}

/**
 * A `Map` whose keys are compared by value. Do not change a key while it is in
 * the map.
 *
 * @example
 * ```ts
 * import { ValueMap, Wholeable } from "@tincture/tincture";
 *
 * class Point extends Wholeable(["x", "y"]) {}
 * const names = new ValueMap([[new Point({ x: 0, y: 0 }), "origin"]]);
 * names.get(new Point({ x: 0, y: 0 })); // "origin"
 * ```
 */
export class ValueMap<K, V> extends Map<K, V> {
  readonly #index = new KeyIndex();

  /** Makes a map of the given pairs. */
  constructor(entries?: Iterable<readonly [K, V]> | null) {
    super();
    registerCollection(ValueMap.prototype);
    for (const entry of entries ?? []) {
      if (Object(entry) !== entry) {
        throw invalidError("entry", entry, "a pair, [key, value]");
      }
      this.set(entry[0], entry[1]);
    }
  }

  /**
   * Groups items under equal keys, as `Map.groupBy` does under identical ones.
   *
   * @example
   * ```ts
   * import { ValueMap } from "@tincture/tincture";
   *
   * ValueMap.groupBy([1, 2, 3], (n) => [n % 2]).get([1]); // [1, 3]
   * ```
   */
  // @ts-ignore: `override` would fail where the base class is older.
  static groupBy<K, T>(
    items: Iterable<T>,
    keyOf: (item: T, index: number) => K,
  ): ValueMap<K, T[]> {
    checkCallback(keyOf);
    const groups = new ValueMap<K, T[]>();
    let index = 0;
    for (const item of items) {
      groups.getOrInsert(keyOf(item, index++), []).push(item);
    }
    return groups;
  }

  /** The value under an equal key. */
  override get(key: K): V | undefined {
    return super.get(this.#index.find(key));
  }

  /** Whether there is an equal key. */
  override has(key: K): boolean {
    return super.has(this.#index.find(key));
  }

  /** Sets the value. An equal key that is already there keeps its place. */
  override set(key: K, value: V): this {
    return super.set(this.#index.add(key), value);
  }

  /** The value under an equal key, after setting it if there was none. */
  // @ts-ignore: `override` would fail where the base class is older.
  getOrInsert(key: K, value: V): V {
    return this.getOrInsertComputed(key, () => value);
  }

  /** As `getOrInsert`, computing the value only when it is needed. */
  // @ts-ignore: `override` would fail where the base class is older.
  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    checkCallback(compute);
    const stored = this.#index.find(key);
    if (super.has(stored)) return super.get(stored) as V;
    const value = compute(key === 0 ? 0 as K : key);
    this.set(key, value);
    return value;
  }

  /** Iterates over the pairs, in the order that their keys were added. */
  override entries(): ReturnType<Map<K, V>["entries"]> {
    return super.entries.call(originalOf(this));
  }

  /** Removes an equal key, and says whether there was one. */
  override delete(key: K): boolean {
    return super.delete(this.#index.remove(key));
  }

  /** Removes everything. */
  override clear(): void {
    this.#index.clear();
    super.clear();
  }
}
