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
}

const faults = new WeakMap<object, Fault>();

function showPath(path: readonly PropertyKey[]): string {
  const steps = path.map((key) =>
    typeof key === "number" ? `[${key}]` : `.${String(key)}`
  );
  return shorten(steps.join("").replace(/^\./, "")) || "value";
}

function noted(error: TypeError, fault: Fault): TypeError {
  faults.set(error, fault);
  return Object.assign(error, { path: [...fault.path] });
}

export function raise(fault: Fault, owner?: object): TypeError {
  const { path, shown, advice, cause } = fault;
  const error = new TypeError(
    `Invalid ${showPath(path)}${
      owner ? ` for ${owner.constructor.name}` : ""
    }: ${shown ? `${shown}. ` : ""}${advice}`,
    cause === undefined ? undefined : { cause },
  );
  return noted(error, fault);
}

/** The most keys and indexes that lead to a value. */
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

/** The fault behind an error, which may be one that a user's code threw. */
export function faultOf(error: unknown): Fault {
  // A recursive schema does not count its levels.
  if (isOverflow(error)) return tooDeep(error);
  return isObject(error) && faults.get(error) ||
    { path: [], advice: messageOf(error), foreign: true, cause: error };
}

/** Names no more than the kind of a container, which may hold a secret member. */
export function show(value: unknown): string {
  if (Array.isArray(value)) return "a list";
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
  return noted(error, { path: [key], advice: error.message });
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
  const inner = faultOf(error);
  const fault = { ...inner, path: [key, ...inner.path] };
  if (owner && layoutOf(owner)!.secrets.includes(key as string)) {
    return raise(concealed({ ...fault, discreet: false }), owner);
  }
  return raise(namesSecret(key) ? concealed(fault) : fault, owner);
}
