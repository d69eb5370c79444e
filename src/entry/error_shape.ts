import { FILTERED, UNREADABLE } from "../internal/markers.ts";
import { type Bag, put } from "../internal/objects.ts";
import type { KeyFilter } from "../masking/filter.ts";

/** Not enumerable on `Error`, `AggregateError` and `SuppressedError`. */
const HIDDEN = ["cause", "errors", "error", "suppressed"];

export function isError(value: object): boolean {
  // The tag finds errors from another realm.
  return value instanceof Error ||
    Object.prototype.toString.call(value) === "[object Error]";
}

function read(source: object, key: string): unknown {
  try {
    return (source as Bag)[key];
  } catch {
    return UNREADABLE;
  }
}

/** An error as `{ name, message, stack, cause?, errors?, …own }`. */
export function errorShape(error: object, filter: KeyFilter): Bag {
  const name = read(error, "name") ?? "Error";
  const message = read(error, "message") ?? "";
  let stack = read(error, "stack");
  if (typeof stack !== "string") {
    stack = [name, message].filter((part) => typeof part === "string" && part)
      .join(": ");
  }
  // The stack begins with a copy of the message.
  if (filter.matches("message") && typeof message === "string" && message) {
    stack = (stack as string).replaceAll(message, FILTERED);
  }
  const shape: Bag = { name, message, stack };
  for (const key of HIDDEN) {
    if (key in error) shape[key] = read(error, key);
  }
  for (const key of Object.keys(error)) {
    if (!Object.hasOwn(shape, key)) put(shape, key, read(error, key));
  }
  return shape;
}
