import { className } from "../../internal/inspect.ts";
import { type Bag, isObject, keysOf } from "../../internal/objects.ts";
import { layoutOf } from "../../internal/whole_class.ts";
import { Hasher } from "./hash.ts";
import { type Kind, kindOf } from "./kinds.ts";

/** Small values are compared without the cost of looking out for cycles. */
const UNWATCHED_PAIRS = 32;

/** Pairs whose own `equals` is running, which may lead back here. */
const asking: [object, object][] = [];

function askCustom(left: Bag, right: object): boolean {
  if (asking.some(([a, b]) => a === left && b === right)) return true;
  asking.push([left, right]);
  try {
    return Boolean((left.equals as (other: object) => unknown)(right));
  } finally {
    asking.pop();
  }
}

/** Whether two objects of one kind have the same class, as far as that counts. */
function isRelated(kind: Kind, left: object, right: object): boolean {
  if (kind === "record") return true;
  if (Object.getPrototypeOf(left) === Object.getPrototypeOf(right)) return true;
  // Each realm has built-in classes of its own.
  return kind !== "whole" && kind !== "custom" &&
    !(left instanceof Object && right instanceof Object) &&
    className(left) === className(right);
}

/**
 * One comparison. It works from a list and not the call stack, so any depth is
 * fine, and takes a pair it meets again as equal, so cycles end.
 */
class Comparison {
  readonly #assumed = new Map<object, Set<object>>();
  readonly #trail: [object, object][] = [];
  #pairs = 0;
  #hasher: Hasher | undefined;

  run(todo: unknown[]): boolean {
    while (todo.length > 0) {
      const right = todo.pop();
      const left = todo.pop();
      if (left === right || Object.is(left, right)) continue;
      if (!isObject(left) || !isObject(right)) return false;
      if (this.#assume(left, right) && !this.#open(left, right, todo)) {
        return false;
      }
    }
    return true;
  }

  /** Notes the pair, and says whether it is new. */
  #assume(left: object, right: object): boolean {
    if (++this.#pairs <= UNWATCHED_PAIRS) return true;
    const partners = this.#assumed.get(left) ?? new Set();
    if (partners.has(right)) return false;
    this.#assumed.set(left, partners.add(right));
    this.#trail.push([left, right]);
    return true;
  }

  /** Compares the surfaces, and adds the contents to `todo`. */
  #open(left: object, right: object, todo: unknown[]): boolean {
    const kind = kindOf(left);
    if (kind !== kindOf(right)) return false;
    if (!isRelated(kind, left, right)) return false;
    const [a, b] = [left as Bag, right as Bag];
    switch (kind) {
      case "whole":
        for (const key of layoutOf(left)!.compared) todo.push(a[key], b[key]);
        return true;
      case "list":
        if (a.length !== b.length) return false;
        for (let i = 0; i < (a.length as number); i++) {
          if (a[i] !== b[i]) todo.push(a[i], b[i]);
        }
        return true;
      case "record": {
        const keys = keysOf(left);
        for (const key of keys) {
          if (!Object.prototype.propertyIsEnumerable.call(b, key)) return false;
          todo.push(a[key], b[key]);
        }
        return keys.length === keysOf(right).length;
      }
      case "map":
      case "set":
        return this.#pairOff(left as Set<unknown>, right as Set<unknown>, todo);
      case "date":
        return Object.is(Number(left), Number(right));
      case "text":
        return String(left) === String(right);
      case "custom":
        return askCustom(a, right);
      case "identity":
        return false;
    }
  }

  /** Finds a partner for each entry of a map or set, whatever their order. */
  #pairOff(left: Set<unknown>, right: Set<unknown>, todo: unknown[]): boolean {
    if (left.size !== right.size) return false;
    // One for the whole comparison, or nested sets would be hashed at each level.
    const hasher = this.#hasher ??= new Hasher();
    const unpaired = new Map<number, unknown[][]>();
    for (const entry of right.entries()) {
      const hash = hasher.hash(entry[0]);
      const bucket = unpaired.get(hash);
      if (bucket) bucket.push(entry);
      else unpaired.set(hash, [entry]);
    }
    for (const [key, value] of left.entries()) {
      const bucket = unpaired.get(hasher.hash(key)) ?? [];
      if (bucket.length === 1) {
        const [otherKey, otherValue] = bucket.pop()!;
        todo.push(key, otherKey, value, otherValue);
        continue;
      }
      const index = bucket.findLastIndex((other) =>
        this.#attempt([key, other[0], value, other[1]])
      );
      if (index < 0) return false;
      bucket.splice(index, 1);
    }
    return true;
  }

  /** Tries a pairing, and forgets what it assumed if it was wrong. */
  #attempt(todo: unknown[]): boolean {
    const mark = this.#trail.length;
    if (this.run(todo)) return true;
    for (const [left, right] of this.#trail.splice(mark)) {
      this.#assumed.get(left)!.delete(right);
    }
    return false;
  }
}

/**
 * Whether two values are equal, as the members of whole objects are compared:
 * lists, plain objects, maps, sets and dates by their content.
 *
 * @example
 * ```ts
 * import { equal } from "@tincture/tincture";
 *
 * equal({ at: new Date(0), ids: [1] }, { ids: [1], at: new Date(0) }); // true
 * ```
 */
export function equal(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (!isObject(left) || !isObject(right)) return Object.is(left, right);
  return new Comparison().run([left, right]);
}
