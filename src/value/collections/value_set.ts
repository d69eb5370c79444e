import { isBuiltIn, isObject } from "../../internal/objects.ts";
import { KeyIndex } from "./key_index.ts";
import { originalOf, registerCollection } from "./copies.ts";
import { type SetLike, type SetRecord, setRecord } from "./set_like.ts";

/** Another set as the specification reads it, but with its objects found by value. */
class Other<T> {
  readonly size: number;
  /** Whether it may hold several objects that are equal, and so be smaller than it says. */
  readonly byIdentity: boolean;
  readonly #record: SetRecord<T>;
  #objects: ValueSet<T> | undefined;

  constructor(other: SetLike<T>) {
    this.#record = setRecord(other);
    this.size = this.#record.size;
    this.byIdentity = !(other instanceof ValueSet) && this.size < Infinity;
  }

  has(item: unknown): boolean {
    if (this.#record.has(item)) return true;
    if (!isObject(item) || !this.byIdentity) return false;
    return (this.#objects ??= new ValueSet(this.keys())).has(item as T);
  }

  keys(): Iterable<T> {
    return this.#record.keys();
  }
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
    registerCollection(ValueSet.prototype);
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

  /** Iterates over the items, in the order that they were added. */
  override values(): ReturnType<Set<T>["values"]> {
    return super.values.call(originalOf(this));
  }

  /** The items that are in either set. */
  // @ts-ignore: `override` would fail where the base class is older.
  union<U>(other: SetLike<U>): ValueSet<T | U> {
    const theirs = new Other(other).keys();
    const all = new ValueSet<T | U>(super.values());
    for (const item of theirs) all.add(item);
    return all;
  }

  /** The items that are in both sets. */
  // @ts-ignore: `override` would fail where the base class is older.
  intersection<U>(other: SetLike<U>): ValueSet<T & U> {
    return new ValueSet(this.#shared(new Other(other)) as Iterable<T & U>);
  }

  /** The items that are not in the other set. */
  // @ts-ignore: `override` would fail where the base class is older.
  difference<U>(other: SetLike<U>): ValueSet<T> {
    const theirs = new Other(other);
    const rest = new ValueSet<T>(super.values());
    for (const item of this.#shared(theirs)) rest.delete(item);
    return rest;
  }

  /** The items that are in just one of the sets. */
  // @ts-ignore: `override` would fail where the base class is older.
  symmetricDifference<U>(other: SetLike<U>): ValueSet<T | U> {
    const theirs = new Other(other).keys();
    const result = new ValueSet<T | U>(super.values());
    for (const item of theirs) {
      if (this.#holds(item)) result.delete(item);
      else result.add(item);
    }
    return result;
  }

  /** Whether every item is in the other set. */
  // @ts-ignore: `override` would fail where the base class is older.
  isSubsetOf(other: SetLike<unknown>): boolean {
    const theirs = new Other(other);
    if (super.size > theirs.size) return false;
    for (const item of super.values()) if (!theirs.has(item)) return false;
    return true;
  }

  /** Whether every item of the other set is in this one. */
  // @ts-ignore: `override` would fail where the base class is older.
  isSupersetOf(other: SetLike<unknown>): boolean {
    const theirs = new Other(other);
    const native = isBuiltIn(other, Set) || isBuiltIn(other, Map);
    if (super.size < theirs.size && !(native && theirs.byIdentity)) {
      return false;
    }
    for (const item of theirs.keys()) if (!this.#holds(item)) return false;
    return true;
  }

  /** Whether the sets have no item in common. */
  // @ts-ignore: `override` would fail where the base class is older.
  isDisjointFrom(other: SetLike<unknown>): boolean {
    for (const _ of this.#shared(new Other(other))) return false;
    return true;
  }

  #holds(item: unknown): boolean {
    return super.has(this.#index.find(item as T));
  }

  /** Our items that the other has too, in the order of the smaller set. */
  *#shared<U>(theirs: Other<U>): Generator<T> {
    if (super.size <= theirs.size) {
      for (const item of super.values()) if (theirs.has(item)) yield item;
    } else {
      for (const item of theirs.keys()) {
        if (this.#holds(item)) yield this.#index.find(item) as unknown as T;
      }
    }
  }
}
