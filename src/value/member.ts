import { isObject, isPlain, put } from "../internal/objects.ts";

/**
 * The declaration of one member of a whole class, made by {@link member}.
 *
 * @example
 * ```ts
 * import { member, type Member } from "@tincture/tincture";
 *
 * const name: Member<string> = member<string>();
 * ```
 */
export interface Member<T = unknown, Optional extends boolean = false> {
  /** Whether the constructor may go without this member. */
  readonly optional: Optional;
  /** The default, if there is one. */
  readonly value: T;
}

/**
 * Declares a required member.
 *
 * @example
 * ```ts
 * import { member, Wholeable } from "@tincture/tincture";
 *
 * class Person extends Wholeable({ name: member<string>() }) {}
 * new Person({ name: "Jill" });
 * ```
 */
export function member<T = unknown>(): Member<T>;
/**
 * Declares a member with a default. Each instance gets its own copy of an
 * array, plain object, `Map`, `Set` or `Date` that is not frozen.
 *
 * @example
 * ```ts
 * import { member, Wholeable } from "@tincture/tincture";
 *
 * class Server extends Wholeable({ port: member(80) }) {}
 * new Server().port; // 80
 * ```
 */
export function member<T>(value: T): Member<T, true>;
export function member(...given: unknown[]): Member<unknown, boolean> {
  return Object.freeze({ optional: given.length > 0, value: given[0] });
}

/** Copies a default, so that no instance can change it for the others. */
export function fresh(value: unknown, copies?: Map<object, unknown>): unknown {
  if (!isObject(value) || Object.isFrozen(value)) return value;
  const seen = copies ?? new Map<object, unknown>();
  if (seen.has(value)) return seen.get(value);
  const start = <T>(copy: T): T => (seen.set(value, copy), copy);
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Date.prototype) return new Date(value as Date);
  if (prototype === Set.prototype) return new Set(value as Set<unknown>);
  if (prototype === Map.prototype) {
    const copy = start(new Map());
    for (const [key, item] of value as Map<unknown, unknown>) {
      copy.set(key, fresh(item, seen));
    }
    return copy;
  }
  if (prototype !== Array.prototype && !isPlain(value)) return value;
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
