import { className, inspect } from "../../internal/inspect.ts";
import { shorten } from "../../internal/invalid.ts";
import { FILTERED } from "../../internal/markers.ts";
import { type Bag, isBuiltIn, isObject } from "../../internal/objects.ts";
import { isSecretKey } from "../../internal/secret_keys.ts";
import { layoutOf } from "../../internal/whole_class.ts";

/** Why a value does not fit, and where it is. */
export interface Fault {
  readonly path: readonly PropertyKey[];
  /** The value, or undefined where the advice has to speak for itself. */
  readonly shown?: string;
  readonly advice: string;
  /** Whether the advice is another's, and so may quote the value. */
  readonly foreign?: boolean;
  /** Whether that advice has been searched for the value, and lacks it. */
  readonly discreet?: boolean;
  /** Whether no other option of a union could do better. */
  readonly final?: boolean;
  readonly cause?: unknown;
  /** How many of the path's last steps may be the data's own text, as a record's keys are. */
  readonly dataSteps?: number;
  /** For what a constructor threw: the instance, which that may quote. */
  readonly instance?: object;
}

/** An error has more than one only while faults are gathered. */
const faults = new WeakMap<object, readonly Fault[]>();

function showStep(key: PropertyKey): string {
  if (typeof key === "number") return `[${key}]`;
  const name = String(key);
  // A record's key is data, and must not add a line or an escape to a message.
  return /^$|[\0-\x1f]/.test(name) ? `[${inspect(name)}]` : `.${name}`;
}

export function showPath(path: readonly PropertyKey[]): string {
  return shorten(path.map(showStep).join("").replace(/^\./, "")) || "value";
}

function noted(error: TypeError, all: readonly Fault[]): TypeError {
  faults.set(error, all);
  return Object.assign(error, { path: [...all[0].path] });
}

/** An error in the words of the first fault, which carries them all. */
export function raiseAll(all: readonly Fault[], owner?: object): TypeError {
  const { path, shown, advice, cause } = all[0];
  const error = new TypeError(
    `Invalid ${showPath(path)}${
      owner ? ` for ${owner.constructor.name}` : ""
    }: ${shown ? `${shown}. ` : ""}${advice}`,
    cause === undefined ? undefined : { cause },
  );
  return noted(error, all);
}

export function raise(fault: Fault): TypeError {
  return raiseAll([fault]);
}

/**
 * The most keys and indexes that lead to a value. A tree takes two for each
 * generation in a list, set or record, and three in a map. None are counted in an
 * instance that is already made, an unchecked member, a schema or a codec.
 */
export const MAX_DEPTH = 256;

export function tooDeep(cause?: unknown): Fault {
  const advice = `It is nested too deeply. Use at most ${MAX_DEPTH} levels.`;
  return { path: [], advice, final: true, cause };
}

function messageOf(error: unknown): string {
  return String((error as Bag | undefined)?.message ?? error);
}

/** It uses no pattern, as V8 aborts if it compiles one on a full stack. */
export function isOverflow(error: unknown): boolean {
  const message = messageOf(error);
  return message.startsWith("Maximum call stack") ||
    message === "too much recursion";
}

/** The fault of what a user's code threw. */
export function foreignFault(error: unknown): Fault {
  return { path: [], advice: messageOf(error), foreign: true, cause: error };
}

/** The faults behind an error, which may be one that a user's code threw. */
export function faultsOf(error: unknown): readonly Fault[] {
  // A recursive schema does not count its levels.
  if (isOverflow(error)) return [tooDeep(error)];
  return isObject(error) && faults.get(error) || [foreignFault(error)];
}

export function faultOf(error: unknown): Fault {
  return faultsOf(error)[0];
}

/** A list or an object with a key or a text in it, as data that was encoded twice is. */
const JSON_TEXT = /^\s*[[{][^"]*"/;

/** Names no more than the kind of a container, which may hold a secret member. */
export function show(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (typeof value === "string" && JSON_TEXT.test(value)) {
    return "a string of JSON";
  }
  return isObject(value) && !isBuiltIn(value, Date)
    ? `an instance of ${className(value)}`
    : shorten(inspect(value));
}

export function misfit(
  value: unknown,
  allowed: string,
  cause?: unknown,
): TypeError {
  return raise({
    path: [],
    shown: show(value),
    advice: `Use ${allowed}.`,
    cause,
  });
}

/** Notes that an error of our own is about one key, for the path of an outer member. */
export function aboutKey(error: TypeError, key: string): TypeError {
  return noted(error, [{ path: [key], advice: error.message }]);
}

/** The fault without its value, and without what may quote that. */
export function concealed(fault: Fault): Fault {
  return {
    ...fault,
    shown: FILTERED,
    advice: fault.foreign && !fault.discreet
      ? "It fails its check."
      : fault.advice,
    cause: undefined,
  };
}

/** The fault of a secret member, which keeps more back than that of a secret key. */
export function ofSecretMember(fault: Fault): Fault {
  const { path, dataSteps = 0 } = fault;
  return concealed({
    ...fault,
    path: path.slice(0, path.length - dataSteps),
    dataSteps: 0,
    discreet: false,
  });
}

export function namesSecret(key: unknown): boolean {
  return typeof key === "string" && isSecretKey(key);
}

/**
 * The same error, as the list or whole object that holds the value sees it.
 * `owner` is an instance, or its prototype while there is none yet.
 */
export function within(
  error: unknown,
  key: PropertyKey,
  owner?: object,
): TypeError {
  const all = faultsOf(error).map((fault) => ({
    ...fault,
    path: [key, ...fault.path],
  }));
  if (owner && layoutOf(owner)!.secrets.includes(key as string)) {
    return raiseAll(all.map(ofSecretMember), owner);
  }
  return raiseAll(namesSecret(key) ? all.map(concealed) : all, owner);
}
