// A method whose `this` is `never` cannot be called, and yet the type can still
// be passed as its parent.

import type { ValueMap } from "./value_map.ts";
import type { ValueSet } from "./value_set.ts";

/**
 * What a member of `types.set` reads as: a {@link ValueSet} that cannot be changed.
 *
 * @example
 * ```ts
 * import { type FrozenSet, revive, types, ValueSet } from "@tincture/tincture";
 *
 * const tags: FrozenSet<string> = revive(types.set(String), ["a"]);
 * new ValueSet(tags).add("b");
 * ```
 */
export interface FrozenSet<T> extends ValueSet<T> {
  /** Throws. Change a copy, `new ValueSet(set)`. */
  add(this: never, item: T): this;
  /** Throws. Change a copy, `new ValueSet(set)`. */
  delete(this: never, item: T): boolean;
  /** Throws. Change a copy, `new ValueSet(set)`. */
  clear(this: never): void;
}

/**
 * What a member of `types.map` reads as: a {@link ValueMap} that cannot be changed.
 *
 * @example
 * ```ts
 * import { type FrozenMap, revive, types, ValueMap } from "@tincture/tincture";
 *
 * const stock: FrozenMap<string, number> = revive(types.map(String, Number), []);
 * new ValueMap(stock).set("pen", 5);
 * ```
 */
export interface FrozenMap<K, V> extends ValueMap<K, V> {
  /** Throws. Change a copy, `new ValueMap(map)`. */
  set(this: never, key: K, value: V): this;
  /** Throws for a new key. Use `get`. */
  getOrInsert(this: never, key: K, value: V): V;
  /** Throws for a new key. Use `get`. */
  getOrInsertComputed(this: never, key: K, compute: (key: K) => V): V;
  /** Throws. Change a copy, `new ValueMap(map)`. */
  delete(this: never, key: K): boolean;
  /** Throws. Change a copy, `new ValueMap(map)`. */
  clear(this: never): void;
}
