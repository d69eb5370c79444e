import { isObject } from "../internal/objects.ts";
import { layoutOf, type WholeLayout } from "../internal/whole_class.ts";
import type { Converter } from "./member_types/conversion.ts";

/** The layout of one class in an ancestry of whole classes. */
export interface Level extends WholeLayout {
  readonly mutable: boolean;
  /** The checked members, each with the type that was declared last. */
  readonly converters: ReadonlyMap<string, Converter>;
  /** Gives a member's valid value by this class's checks and its parents'. */
  check(owner: object, name: string, value: unknown): unknown;
}

export type WholeConstructor = new (values: object) => object;

/** The most derived level of a whole object or prototype. */
export function levelOf(value: object): Level | undefined {
  return layoutOf(value) as Level | undefined;
}

export function isWholeClass(value: unknown): value is WholeConstructor {
  return typeof value === "function" && isObject(value.prototype) &&
    layoutOf(value.prototype) !== undefined;
}
