import { invalidError } from "../internal/invalid.ts";
import { isWholeClass } from "./level.ts";
import { wholeOf } from "./member_types/whole_converter.ts";

/**
 * Makes a whole object from data of unknown shape, such as parsed JSON. Members
 * of `member.of` are converted and checked, and unknown keys are ignored at every
 * level.
 *
 * @example
 * ```ts
 * import { member, revive, Wholeable } from "@tincture/tincture";
 *
 * class Visit extends Wholeable({ at: member.of(Date) }) {}
 * revive(Visit, JSON.parse('{"at":"2026-01-15","v":2}')).at.getUTCFullYear(); // 2026
 * ```
 */
export function revive<
  Instance extends { readonly members: readonly string[] },
>(
  Class: new (...args: never) => Instance,
  data: unknown,
): Instance;
/** The same for a class whose constructor is private or protected. */
export function revive<
  Instance extends { readonly members: readonly string[] },
>(
  Class: { readonly prototype: Instance; readonly members: readonly string[] },
  data: unknown,
): Instance;
export function revive(Class: unknown, data: unknown): unknown {
  if (!isWholeClass(Class)) {
    throw invalidError("class", Class, "a class that extends Wholeable(…)");
  }
  return wholeOf(Class).convert(data, true);
}
