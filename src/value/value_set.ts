import { KeyIndex } from "./key_index.ts";

/**
 * What the set operations take: a `Set`, a `Map` or anything like them.
 *
 * @internal
 */
export interface SetLike<T> {
  /** Iterates over the items. */
  keys(): Iterator<T>;
}

// The other side's own `has` may compare by identity, so we never ask it.
function byValue<T>(other: SetLike<T>): ValueSet<T> {
  if (other instanceof ValueSet) return other;
  return new ValueSet({ [Symbol.iterator]: () => other.keys() });
}

/**
 * A `Set` whose items are compared by value. Do not change an item while it is
 * in the set.
 *
 * @example
 * ```ts
 * import { ValueSet } from "@tincture/tincture";
 *
 * const seen = new ValueSet([[1, 2], [1, 2], [3, 4]]);
 * seen.size; // 2
 * seen.has([3, 4]); // true
 * ```
 */
export class ValueSet<T> extends Set<T> {
  readonly #index = new KeyIndex();

  /** Makes a set of the given items. */
  constructor(items?: Iterable<T> | null) {
    super();
    for (const item of items ?? []) this.add(item);
  }

  /** Adds the item unless an equal one is there. */
  override add(item: T): this {
    return super.add(this.#index.add(item));
  }

  /** Whether there is an equal item. */
  override has(item: T): boolean {
    return super.has(this.#index.find(item));
  }

  /** Removes an equal item, and says whether there was one. */
  override delete(item: T): boolean {
    return super.delete(this.#index.remove(item));
  }

  /** Removes everything. */
  override clear(): void {
    this.#index.clear();
    super.clear();
  }

  /** The items that are in either set. */
  // @ts-ignore: `override` would fail where the base class is older.
  union<U>(other: SetLike<U>): ValueSet<T | U> {
    return new ValueSet<T | U>([...this, ...byValue(other)]);
  }

  /** The items that are in both sets. */
  // @ts-ignore: `override` would fail where the base class is older.
  intersection<U>(other: SetLike<U>): ValueSet<T & U> {
    return new ValueSet(this.#select(other, true) as (T & U)[]);
  }

  /** The items that are not in the other set. */
  // @ts-ignore: `override` would fail where the base class is older.
  difference<U>(other: SetLike<U>): ValueSet<T> {
    return new ValueSet(this.#select(other, false));
  }

  /** The items that are in just one of the sets. */
  // @ts-ignore: `override` would fail where the base class is older.
  symmetricDifference<U>(other: SetLike<U>): ValueSet<T | U> {
    const theirs = byValue(other);
    return this.difference(theirs).union(theirs.difference(this));
  }

  /** Whether every item is in the other set. */
  // @ts-ignore: `override` would fail where the base class is older.
  isSubsetOf(other: SetLike<unknown>): boolean {
    return this.#select(other, false).length === 0;
  }

  /** Whether every item of the other set is in this one. */
  // @ts-ignore: `override` would fail where the base class is older.
  isSupersetOf(other: SetLike<unknown>): boolean {
    return byValue(other).isSubsetOf(this);
  }

  /** Whether the sets have no item in common. */
  // @ts-ignore: `override` would fail where the base class is older.
  isDisjointFrom(other: SetLike<unknown>): boolean {
    return this.#select(other, true).length === 0;
  }

  #select(other: SetLike<unknown>, shared: boolean): T[] {
    const theirs = byValue(other);
    return [...this].filter((item) => theirs.has(item) === shared);
  }
}
