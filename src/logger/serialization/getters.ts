// Platform objects and many errors keep their facts behind getters.

import { cached } from "../../internal/cached.ts";
import { UNREADABLE } from "../../internal/markers.ts";
import { type Bag, isObject, put } from "../../internal/objects.ts";

/** What every event has, and that says nothing of what happened. */
const EVENT_MECHANICS =
  /^(?:bubbles|cancelable|cancelBubble|composed|defaultPrevented|eventPhase|isTrusted|returnValue|timeStamp|srcElement|target|currentTarget|ports|source|promise|initialized|[A-Z_]+)$/;
const EVENT_CONTENTS = /^(?:error|reason|data|detail)$/;

const known = new WeakMap<object, readonly string[]>();

export function read(source: object, key: string): unknown {
  try {
    return (source as Bag)[key];
  } catch {
    return UNREADABLE;
  }
}

/** An object's own fields, less some. A getter that throws costs only its own. */
export function ownFields(
  source: object,
  skip?: (key: string) => boolean,
): Bag {
  const fields: Bag = {};
  for (const key of Object.keys(source)) {
    if (!skip?.(key)) put(fields, key, read(source, key));
  }
  return fields;
}

function collect(prototype: object, all: boolean): string[] {
  const names = new Set<string>();
  // The last prototype is `Object.prototype`, of whichever realm.
  for (
    let at = prototype;
    Object.getPrototypeOf(at);
    at = Object.getPrototypeOf(at)
  ) {
    for (const name of Object.getOwnPropertyNames(at)) {
      const { get, enumerable } = Object.getOwnPropertyDescriptor(at, name)!;
      if (get && (all || enumerable)) names.add(name);
    }
  }
  return [...names];
}

/**
 * The names of an object's inherited getters. Without `all` they are only the
 * enumerable ones, as Web interfaces have them and users' classes do not.
 */
export function gettersOf(value: object, all: boolean): readonly string[] {
  const prototype = Object.getPrototypeOf(value);
  return prototype
    ? cached(known, prototype, () => collect(prototype, all))
    : [];
}

/** An event, signal, socket or the like, as its own fields and its plain facts. */
export function platformShape(value: Bag, tag: string): Bag | undefined {
  const isEvent =
    "type" in value && "target" in value && tag.endsWith("Event") ||
    typeof value.stopImmediatePropagation === "function";
  const names = gettersOf(
    value,
    isEvent || tag !== "Object" && tag in globalThis,
  );
  if (names.length === 0) return undefined;
  const skip = (key: string) => isEvent && EVENT_MECHANICS.test(key);
  const shape = ownFields(value, skip);
  for (const key of names) {
    if (skip(key)) continue;
    const fact = read(value, key);
    // Other objects lead on to the whole of a document.
    const plain = isObject(fact)
      ? EVENT_CONTENTS.test(key)
      : typeof fact !== "function";
    if (plain && fact !== null) shape[key] = fact;
  }
  return shape;
}
