import { className } from "../internal/inspect.ts";
import {
  type Bag,
  isObject,
  isPlain,
  isTypedArray,
  put,
} from "../internal/objects.ts";
import { layoutOf } from "../internal/whole_class.ts";
import { collections } from "./equality/kinds.ts";

/** Copies a default, so that no instance can change it for the others. */
export function fresh(value: unknown, copies?: Map<object, unknown>): unknown {
  if (!isObject(value) || Object.isFrozen(value)) return value;
  const seen = copies ?? new Map<object, unknown>();
  if (seen.has(value)) return seen.get(value);
  const start = <T>(copy: T): T => (seen.set(value, copy), copy);
  const prototype = Object.getPrototypeOf(value);
  // A subclass may need arguments, so it is shared as any other instance is.
  const isExactly = (Class: { prototype: object; name: string }) =>
    prototype === Class.prototype ||
    !(value instanceof Object) && className(value) === Class.name;
  if (isExactly(Date)) return new Date(value as Date);
  if (isTypedArray(value)) {
    return Object.getPrototypeOf(Uint8Array.prototype).slice.call(value);
  }
  if (isExactly(Set)) return new Set(value as Set<unknown>);
  if (collections.has(prototype) && value instanceof Set) {
    return new prototype.constructor(
      Array.from(value, (item) => fresh(item, seen)),
    );
  }
  if (isExactly(Map) || collections.has(prototype)) {
    const copy = start(new prototype.constructor());
    for (const [key, item] of value as Map<unknown, unknown>) {
      copy.set(key, fresh(item, seen));
    }
    return copy;
  }
  if (layoutOf(value)) {
    const whole = value as Bag & { with(changes: Bag): unknown };
    // Noted first, in case it holds itself.
    start(value);
    return start(
      whole.with(
        Object.fromEntries(
          layoutOf(value)!.members.map((key) => [key, fresh(whole[key], seen)]),
        ),
      ),
    );
  }
  if (!isExactly(Array) && !isPlain(value)) {
    return isExactly(URL) ? new URL(value as URL) : value;
  }
  const copy = start(
    Array.isArray(value)
      ? value.slice()
      : Object.setPrototypeOf({ ...value }, prototype),
  );
  for (const [key, item] of Object.entries(value)) {
    put(copy, key, fresh(item, seen));
  }
  return copy;
}
