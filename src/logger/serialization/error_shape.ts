import { FILTERED, UNREADABLE } from "../../internal/markers.ts";
import { type Bag, put, tagOf } from "../../internal/objects.ts";
import type { KeyNames } from "../masking/query.ts";
import { gettersOf, read } from "./getters.ts";
import { type Fields, isFields, type Value } from "./value.ts";

/** Not enumerable on `Error`, `AggregateError` and `SuppressedError`. */
const HIDDEN = ["cause", "errors", "error", "suppressed"];

/** Where a logged error has its class. A formatter of another copy may read it. */
export const ERROR_CLASS = /* @__PURE__ */ Symbol.for(
  "@tincture/tincture.class",
);

export function isError(value: object): boolean {
  // The tag finds errors from another realm.
  return value instanceof Error ||
    /^(?:Error|DOMException)$/.test(tagOf(value));
}

/** An error's class, or what a logged error has kept of it. */
function classOf(error: object): unknown {
  return (error as Bag)[ERROR_CLASS] ??
    (isError(error) ? error.constructor?.name : undefined);
}

/**
 * Gives a copy the class of its original, if that is an error whose `name` is only
 * the inherited one. No format writes it, and no comparison of entries sees it.
 */
export function keepClass(copy: Fields, original: object): void {
  const value = copy.name === "Error" && classOf(original);
  if (value && value !== "Error") {
    Reflect.defineProperty(copy, ERROR_CLASS, { value, configurable: true });
  }
}

/** A logged error's name, or its class where that says more. */
export function typeOf(error: Fields): Value {
  // pino's serializer, which Fastify uses, has `type` in place of `name`.
  return classOf(error) as Value | undefined ?? error.name ?? error.type ??
    "Error";
}

/** What an error's `toJSON` gives in place of its own fields, if it has one. */
function chosenFields(error: Bag): object | undefined {
  try {
    if (typeof error.toJSON !== "function") return undefined;
    const chosen: unknown = error.toJSON();
    if (chosen === error) return undefined;
    return isFields(chosen) ? chosen : { toJSON: chosen };
  } catch {
    return { toJSON: UNREADABLE };
  }
}

/** A stack begins with a copy of the message, which a filter has to reach too. */
export function withoutMessage(stack: string, message: unknown): string {
  return typeof message === "string" && message
    ? stack.replaceAll(message, FILTERED)
    : stack;
}

/** An error as `{ name, message, stack, cause?, errors?, …own }`. */
export function errorShape(error: object, mask: KeyNames): Bag {
  const name = read(error, "name") ?? "Error";
  const message = read(error, "message") ?? "";
  let stack = read(error, "stack");
  if (typeof stack !== "string") {
    stack = [name, message].filter((part) => typeof part === "string" && part)
      .join(": ");
  }
  if (mask.matches("message")) stack = withoutMessage(stack as string, message);
  const shape: Bag = { name, message, stack };
  const add = (source: object, key: string): void => {
    if (!Object.hasOwn(shape, key)) put(shape, key, read(source, key));
  };
  const chosen = chosenFields(error as Bag);
  for (const key of HIDDEN) {
    // An enumerable one is an own field, which `toJSON` has left out.
    const decided = chosen &&
      (key in chosen || key !== "cause" && Object.keys(error).includes(key));
    if (key in error && !decided) add(error, key);
  }
  for (const key of Object.keys(chosen ?? error)) add(chosen ?? error, key);
  if (chosen) return shape;
  for (const key of gettersOf(error, true)) add(error, key);
  if ("code" in error) add(error, "code");
  return shape;
}
