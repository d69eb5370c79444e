import { converterFor } from "./member_types/converters.ts";
import type { MemberType, Output } from "./member_types/types.ts";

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
/** The same for any type that `member.of` takes, such as a list or a union. */
export function revive<const Type extends MemberType>(
  type: Type,
  data: unknown,
): Output<Type>;
export function revive(type: unknown, data: unknown): unknown {
  return converterFor(type).convert(data, true);
}
