import type { Value } from "../serialization/value.ts";
import { put } from "../../internal/objects.ts";

/** Prefixes a key that is taken until the object lacks it. */
export function spareKey(
  key: string,
  prefix: string,
  taken: object,
): string {
  let spare = prefix + key;
  while (Object.hasOwn(taken, spare)) {
    spare = prefix + spare;
  }
  return spare;
}

/** Keeps a value that would otherwise be lost to one of the same name. */
export const DEFAULT_PREFIX = "_";

/** Values that others of the same name have pushed out of their place. */
export class Displaced {
  readonly #values: [key: string, value: Value][] = [];

  /** Notes the value that `next` is about to replace, unless they are the same. */
  add(key: string, value: Value, next?: Value): void {
    if (value !== next) this.#values.push([key, value]);
  }

  /** Puts them under `_key`, `_key2` and so on, clear of the keys of `beside`. */
  settle(
    target: Record<string, Value>,
    prefix: string,
    beside: object = target,
  ): void {
    const counts = new Map<string, number>();
    for (const [key, value] of this.#values) {
      let count = counts.get(key) ?? 0;
      let spare: string;
      do spare = prefix + key + (++count > 1 ? count : ""); while (
        Object.hasOwn(target, spare) || Object.hasOwn(beside, spare)
      );
      counts.set(key, count);
      put(target, spare, value);
    }
  }
}
