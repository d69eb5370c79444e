import { layoutOf } from "../internal/layout.ts";
import { type Bag, isObject, keysOf } from "../internal/objects.ts";
import { kindOf } from "./kinds.ts";

// A container shares its budget out among its children, and one with none left
// is not opened. That ends cycles at the same place in any two equal values.
const BUDGET = 16_384;
const MAX_CUSTOM_DEPTH = 4;

const float = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));
const identities = new WeakMap<object, number>();
let lastIdentity = 0;
let customDepth = 0;

/** Folds a word into a running hash, spreading every bit of both. */
function mix(hash: number, word: number): number {
  let bits = Math.imul(hash, 0x9e3779b1) + word | 0;
  bits = Math.imul(bits ^ bits >>> 16, 0x85ebca6b);
  bits = Math.imul(bits ^ bits >>> 13, 0xc2b2ae35);
  return bits ^ bits >>> 16;
}

function hashText(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < text.length; i++) {
    hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
    hash ^= hash >>> 15;
  }
  return hash;
}

function hashNumber(value: number): number {
  if ((value | 0) === value) return mix(1, value | 0);
  if (Number.isNaN(value)) return 2;
  float.setFloat64(0, value);
  return mix(mix(3, float.getInt32(0)), float.getInt32(4));
}

function hashIdentity(value: object): number {
  let hash = identities.get(value);
  if (hash === undefined) identities.set(value, hash = mix(4, ++lastIdentity));
  return hash;
}

function hashCustom(value: Bag): number {
  // The mixin's hash would contradict an `equals` that a subclass replaced.
  const { hashCode } = value;
  const inherited = layoutOf(value)?.methods.hashCode;
  if (typeof hashCode === "function" && hashCode !== inherited) {
    if (customDepth >= MAX_CUSTOM_DEPTH) return 5;
    customDepth++;
    try {
      return hashAny(hashCode.call(value), 0);
    } finally {
      customDepth--;
    }
  }
  if (!String(value[Symbol.toStringTag]).startsWith("Temporal.")) return 5;
  // Equal zoned times may spell their zone differently.
  return hashText(String(value.epochNanoseconds ?? value));
}

function share(budget: number, count: number): number {
  return budget / Math.max(count, 2);
}

/** Hashes a whole object by its class and members. */
export function hashWhole(value: object, budget: number = BUDGET): number {
  const { members } = layoutOf(value)!;
  const each = share(budget, members.length);
  let hash = hashIdentity(Object.getPrototypeOf(value));
  for (const key of members) {
    hash = mix(hash, hashAny((value as Bag)[key], each));
  }
  return hash;
}

function hashList(list: ArrayLike<unknown>, budget: number): number {
  const each = share(budget, list.length);
  let hash = 6;
  for (let i = 0; i < list.length; i++) {
    hash = mix(hash, hashAny(list[i], each));
  }
  return hash;
}

function hashUnordered(pairs: [unknown, unknown][], budget: number): number {
  const each = share(budget, pairs.length * 2);
  let sum = 0;
  for (const [key, value] of pairs) {
    sum = sum + mix(hashAny(key, each), hashAny(value, each)) | 0;
  }
  return mix(7, sum);
}

function hashObject(value: object, budget: number): number {
  const kind = kindOf(value);
  if (kind === "date") return hashNumber((value as Date).getTime());
  if (kind === "text") return hashText(String(value));
  if (kind === "identity") return hashIdentity(value);
  if (budget < 1) return 8;
  if (kind === "whole") return hashWhole(value, budget);
  if (kind === "custom") return hashCustom(value as Bag);
  if (kind === "list") return hashList(value as unknown[], budget);
  return hashUnordered(
    kind === "record"
      ? keysOf(value).map((key) => [key, (value as Bag)[key]])
      : [...(value as Map<unknown, unknown>).entries()],
    budget,
  );
}

/** A 32-bit hash that is the same for any two equal values. */
export function hashAny(value: unknown, budget: number = BUDGET): number {
  if (typeof value === "number") return hashNumber(value);
  if (typeof value === "string") return hashText(value);
  if (isObject(value)) return hashObject(value, budget);
  if (typeof value === "function") return hashIdentity(value);
  return mix(9, hashText(String(value)));
}
