import { type Bag, isObject, keysOf } from "../../internal/objects.ts";
import { layoutOf } from "../../internal/whole_class.ts";
import {
  hashIdentity,
  hashNumber,
  hashPrimitive,
  hashText,
  mix,
} from "./hash_words.ts";
import { kindOf, temporalName } from "./kinds.ts";

const MAX_CUSTOM_DEPTH = 4;
/** How far a value with a cycle is unrolled. Equal cycles unroll alike. */
const UNROLLED = 6;

let customDepth = 0;

function hashCustom(value: Bag): number {
  // The mixin's hash would contradict an `equals` that a subclass replaced.
  const { hashCode } = value;
  const inherited = layoutOf(value)?.methods.hashCode;
  if (typeof hashCode === "function" && hashCode !== inherited) {
    if (customDepth >= MAX_CUSTOM_DEPTH) return 5;
    customDepth++;
    try {
      return hashPrimitive(hashCode.call(value));
    } finally {
      customDepth--;
    }
  }
  if (!temporalName(value)) return 5;
  // Equal zoned times may spell their zone differently.
  return hashText(String(value.epochNanoseconds ?? value));
}

/** A container, with the items that its hash is made of. */
export class Container {
  readonly seed: number;
  readonly items: ArrayLike<unknown>;
  /** Whether the items are keys and values, in no particular order. */
  readonly paired: boolean;
  /** The next item to look at. */
  position = 0;
  /** Set once all that it holds is hashed, and so never if it leads to a cycle. */
  hash: number | undefined;
  endless = false;
  /** For an endless one: its hash when unrolled to each depth. */
  unrolled: number[] | undefined;

  constructor(seed: number, items: ArrayLike<unknown>, paired: boolean) {
    this.seed = seed;
    this.items = items;
    this.paired = paired;
  }

  combine(hashOf: (item: unknown) => number): number {
    const { items } = this;
    let hash = 0;
    if (this.paired) {
      for (let i = 0; i < items.length; i += 2) {
        hash = hash + mix(hashOf(items[i]), hashOf(items[i + 1])) | 0;
      }
    } else {for (let i = 0; i < items.length; i++) {
        hash = mix(hash + 1, hashOf(items[i]));
      }}
    return mix(this.seed, hash);
  }
}

function openWhole(value: object): Container {
  const items = layoutOf(value)!.compared.map((key) => (value as Bag)[key]);
  return new Container(
    hashIdentity(Object.getPrototypeOf(value)),
    items,
    false,
  );
}

/** A container, or else the hash of an object that is not opened. */
function open(value: object): Container | number {
  const kind = kindOf(value);
  if (kind === "whole") return openWhole(value);
  if (kind === "list") return new Container(6, value as unknown[], false);
  if (kind === "date") return hashNumber((value as Date).getTime());
  if (kind === "text") return hashText(String(value));
  if (kind === "identity") return hashIdentity(value);
  if (kind === "custom") return hashCustom(value as Bag);
  const items: unknown[] = [];
  if (kind === "record") {
    for (const key of keysOf(value)) items.push(key, (value as Bag)[key]);
  } else {for (
      const [key, item] of (value as Map<unknown, unknown>).entries()
    ) items.push(key, item);}
  return new Container(7, items, true);
}

/**
 * Hashes values by all of their content. It opens each object once, and works
 * from a list and not the call stack, so it must not outlive a change to one.
 */
export class Hasher {
  #opened: Map<object, Container | number> | undefined;

  hash(value: unknown): number {
    return isObject(value)
      ? this.finish(this.#opened?.get(value) ?? this.#open(value))
      : hashPrimitive(value);
  }

  finish(root: Container | number): number {
    if (typeof root === "number") return root;
    if (root.hash === undefined && !root.endless) this.#walk(root);
    return this.#unroll(root, UNROLLED);
  }

  #open(value: object): Container | number {
    const opened = open(value);
    (this.#opened ??= new Map()).set(value, opened);
    return opened;
  }

  #walk(root: Container): void {
    const path = [root];
    while (path.length > 0) {
      const container = path[path.length - 1];
      const inner = this.#nextUnopened(container);
      if (inner) path.push(inner);
      else {
        path.pop();
        if (!container.endless) {
          container.hash = container.combine((item) => this.#itemHash(item, 0));
        } else if (path.length > 0) path[path.length - 1].endless = true;
      }
    }
  }

  #nextUnopened(container: Container): Container | undefined {
    const { items } = container;
    while (container.position < items.length) {
      const item = items[container.position++];
      if (!isObject(item)) continue;
      const known = this.#opened?.get(item);
      const inner = known ?? this.#open(item);
      if (typeof inner === "number") continue;
      if (!known) return inner;
      // It is on the path here, or is known to lead to a cycle.
      if (inner.hash === undefined) container.endless = true;
    }
  }

  #itemHash(item: unknown, depth: number): number {
    if (!isObject(item)) return hashPrimitive(item);
    // A getter in a list may give a new object each time.
    const inner = this.#opened?.get(item) ?? 8;
    return typeof inner === "number" ? inner : this.#unroll(inner, depth);
  }

  #unroll(container: Container, depth: number): number {
    if (container.hash !== undefined) return container.hash;
    if (depth === 0) return container.seed;
    return (container.unrolled ??= [])[depth] ??= container.combine((item) =>
      this.#itemHash(item, depth - 1)
    );
  }
}

/** Hashes a whole object by its class and members, whatever its `equals` is. */
export function hashWhole(value: object): number {
  return new Hasher().finish(openWhole(value));
}

/**
 * A 32-bit hash that is the same for any two values that are {@link equal},
 * within one process.
 *
 * @example
 * ```ts
 * import { hash } from "@tincture/tincture";
 *
 * hash({ a: [1], b: 2 }) === hash({ b: 2, a: [1] }); // true
 * ```
 */
export function hash(value: unknown): number {
  // The root is not noted, which saves a flat value the table.
  return isObject(value)
    ? new Hasher().finish(open(value))
    : hashPrimitive(value);
}
