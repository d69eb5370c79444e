import {
  type Bag,
  isBuiltIn,
  isPlain,
  isTypedArray,
} from "../../internal/objects.ts";
import { layoutOf } from "../../internal/whole_class.ts";

export type Kind =
  | "whole"
  | "list"
  | "custom"
  | "record"
  | "date"
  | "text"
  | "map"
  | "set"
  | "identity";

/** How an object compares. Equality and hashing share it, and so agree. */
export function kindOf(value: object): Kind {
  const { equals } = value as Bag;
  if (typeof equals === "function") {
    if (layoutOf(value)?.methods.equals === equals) return "whole";
    if (!isTypedArray(value)) return "custom";
  }
  if (Array.isArray(value) || isTypedArray(value)) return "list";
  if (isPlain(value)) return "record";
  if (isBuiltIn(value, Date)) return "date";
  if (isBuiltIn(value, Map)) return "map";
  if (isBuiltIn(value, Set)) return "set";
  if (isBuiltIn(value, RegExp) || isBuiltIn(value, URL)) return "text";
  // The one Temporal class with no `equals`.
  return temporalName(value) === "Temporal.Duration" ? "text" : "identity";
}

/** A name such as `Temporal.Instant`, also for a polyfill's object or prototype. */
export function temporalName(value: object): string | undefined {
  const tag = (value as Bag)[Symbol.toStringTag];
  return typeof tag === "string" && tag.startsWith("Temporal.")
    ? tag
    : undefined;
}

/** The prototypes of `ValueSet` and `ValueMap`, for code that must not load them. */
export const collections: WeakSet<object> = new WeakSet();
