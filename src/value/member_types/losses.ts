// How a union compares what an option made with the data that it was given.

import { type Bag, isObject, isPlain } from "../../internal/objects.ts";
import { DROPPED, isChoosing, REWORDED } from "./conversion.ts";
import { equal } from "../equality/equal.ts";

export function isRecord(value: unknown): value is Bag {
  return isObject(value) && isPlain(value);
}

/** The keys that JSON would write. */
export function dataKeys(data: Bag): string[] {
  return Object.keys(data).filter((key) => data[key] !== undefined);
}

/** What `made` lacks of `given`. A default that it adds is no loss. */
export function lossOf(given: unknown, made: unknown): number {
  if (given === undefined || Object.is(given, made)) return 0;
  let loss = 0;
  if (isRecord(given) && isRecord(made)) {
    for (const key of dataKeys(given)) {
      loss += Object.hasOwn(made, key)
        ? lossOf(given[key], made[key])
        : DROPPED;
    }
  } else if (Array.isArray(given) && Array.isArray(made)) {
    given.forEach((item, i) => loss += lossOf(item, made[i]));
  } else {
    const { toJSON } = Object(made);
    const isSame = equal(given, made) ||
      typeof toJSON === "function" && toJSON.call(made) === given;
    if (!isSame) loss = REWORDED;
  }
  return loss;
}

const sources = new WeakMap<object, unknown>();

/** Notes what a set, a map or a codec's value was made from, which has the data's keys. */
export function noteSource(made: unknown, source: unknown): void {
  if (isChoosing() && isObject(made)) sources.set(made, source);
}

export function sourceOf(made: unknown): unknown {
  return sources.get(made as object) ?? made;
}
