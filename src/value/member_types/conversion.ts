// What all member types share: their interface, and the state of a conversion.

import { cached } from "../../internal/cached.ts";
import { isGathering } from "./gathering.ts";
import {
  isOverflow,
  MAX_DEPTH,
  raise,
  tooDeep,
  within,
} from "./member_error.ts";
import type { StandardSchema } from "./types.ts";

/** What a member's type does with values. */
export interface Converter {
  /** What it takes, in the words of an error message. */
  readonly expected: string;
  /** Gives a valid value, or throws. When `reviving`, the value is JSON data. */
  convert(value: unknown, reviving: boolean): unknown;
  /** Gives a valid value's JSON form, where that is not the value itself. */
  readonly encode?: (value: unknown) => unknown;
  /** Whether its JSON form may be something that a constructor does not take. */
  readonly decodes?: boolean;
  /** All that it takes, where those are literals. */
  readonly literals?: readonly unknown[];
  /** For a whole class: the names of all its members. */
  readonly names?: readonly string[];
  /** For a whole class: the converters of its checked members. */
  readonly members?: ReadonlyMap<string, Converter>;
  /** For a whole class: the names of its secret members. */
  readonly secrets?: readonly string[];
  /** For a list in JSON: the converters that its items take in turn. */
  readonly items?: readonly Converter[];
  /** For a record: the converter of its values. */
  readonly values?: Converter;
  /** For a lazy or optional type: the one that it stands for. */
  readonly inner?: Converter;
  /** For a union. */
  readonly options?: readonly Converter[];
  /** For a Standard Schema. */
  readonly schema?: StandardSchema;
}

export function encode(converter: Converter, value: unknown): unknown {
  return converter.encode ? converter.encode(value) : value;
}

/** What one converter made of a value. */
export interface Outcome {
  readonly given: unknown;
  readonly reviving: boolean;
  readonly losses: number;
  readonly failed: boolean;
  /** The valid value, or the error. */
  readonly result: unknown;
}

/**
 * One place in the input. Outcomes are kept by place and not by value, so that
 * data which is given twice still makes two instances.
 */
interface Place {
  inner?: Map<PropertyKey, Place>;
  outcomes?: Map<Converter, Outcome>;
}

/** What is lost when one value is made of another. */
type Measure = (given: unknown, made: unknown) => number;

let depth = 0;
let losses = 0;
/** Set only inside a union, where a place may be visited again. */
let place: Place | undefined;
/** Set with `place`. A union brings it, so that only its users load it. */
let measure: Measure;

export function currentDepth(): number {
  return depth;
}

/** Whether a union is trying its options, and so losses count. */
export function isChoosing(): boolean {
  return place !== undefined;
}

// What a conversion can lose, each far worse than the one before.

/** The data is this value's JSON, but is also a value as it stands. */
export const AMBIGUOUS = 1;
/** The value would not be written as the data was. */
export const REWORDED = 1e7;
/** A key of the data is no member. */
export const DROPPED = 1e14;

/** A union prefers the option that loses least. */
export function noteLoss(weight: number): void {
  losses += weight;
}

/** Notes what a conversion has lost, if a union wants to know. */
export function noteChange(given: unknown, made: unknown): void {
  if (place) noteLoss(measure(given, made));
}

/** Converts what is not part of the input, and so cannot lose any of it. */
export function uncounted<T>(action: () => T): T {
  const before = losses;
  const result = action();
  losses = before;
  return result;
}

function enter(outer: Place, key: PropertyKey): Place {
  const inner = outer.inner ??= new Map<PropertyKey, Place>();
  return cached(inner, key, () => ({}));
}

/** Converts what a list holds at an index, or `owner` under a member's name. */
export function convertAt(
  key: PropertyKey,
  converter: Converter,
  value: unknown,
  reviving: boolean,
  owner?: object,
): unknown {
  const outer = place;
  try {
    if (++depth > MAX_DEPTH) throw raise(tooDeep());
    place &&= enter(place, key);
    return converter.convert(value, reviving);
  } catch (error) {
    // An overflow is worded at the top, where there is room for that.
    throw depth > 1 && isOverflow(error) ? error : within(error, key, owner);
  } finally {
    depth--;
    place = outer;
  }
}

/** Runs an action in which `attempt` converts each place only once. */
export function remembering<T>(by: Measure, action: () => T): T {
  const outer = place;
  measure = by;
  place ??= {};
  try {
    return action();
  } finally {
    place = outer;
  }
}

/** Tries a conversion, whose losses do not count until it is accepted. */
export function attempt(
  converter: Converter,
  given: unknown,
  reviving: boolean,
): Outcome {
  const outcomes = place && (place.outcomes ??= new Map<Converter, Outcome>());
  const known = outcomes?.get(converter);
  if (known?.reviving === reviving && Object.is(known.given, given)) {
    // A failure that is known has only its first fault.
    if (!known.failed || !isGathering()) return known;
  }
  const before = losses;
  losses = 0;
  let result: unknown;
  let failed = false;
  try {
    result = converter.convert(given, reviving);
  } catch (error) {
    [result, failed] = [error, true];
  }
  const outcome = { given, reviving, losses, failed, result };
  losses = before;
  outcomes?.set(converter, outcome);
  return outcome;
}

/** Gives an attempt's value, or throws its error. */
export function accept(outcome: Outcome): unknown {
  if (outcome.failed) throw outcome.result;
  noteLoss(outcome.losses);
  return outcome.result;
}
