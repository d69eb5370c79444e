import { className, inspect } from "../internal/inspect.ts";
import { shorten } from "../internal/invalid.ts";
import { FILTERED } from "../internal/markers.ts";
import { isObject } from "../internal/objects.ts";

/** Why a value does not fit, and where it is. */
interface Fault {
  readonly path: string;
  /** The value, or undefined where the advice has to speak for itself. */
  readonly shown?: string;
  readonly advice: string;
  /** Whether the advice is another library's, and so may quote the value. */
  readonly foreign?: boolean;
  readonly cause?: unknown;
}

const faults = new WeakMap<object, Fault>();

function raise(fault: Fault, owner?: string): TypeError {
  const { path, shown, advice, cause } = fault;
  const error = new TypeError(
    `Invalid ${path.replace(/^\./, "") || "value"}${
      owner ? ` for ${owner}` : ""
    }: ${shown ? `${shown}. ` : ""}${advice}`,
    cause === undefined ? undefined : { cause },
  );
  faults.set(error, fault);
  return error;
}

/** Names no more than the kind of a container, which may hold a secret member. */
function show(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  return isObject(value) && !(value instanceof Date)
    ? `an instance of ${className(value)}`
    : shorten(inspect(value));
}

export function misfit(value: unknown, allowed: string): TypeError {
  return raise({ path: "", shown: show(value), advice: `Use ${allowed}.` });
}

/** A fault in a schema's own words. */
export function schemaFault(
  path: string,
  value: unknown,
  message: string,
): TypeError {
  return raise({
    path,
    shown: show(value),
    advice: message.replace(/\.?$/, "."),
    foreign: true,
  });
}

/** Notes that an error of our own is about one key, for the path of an outer member. */
export function aboutKey(error: TypeError, key: string): TypeError {
  faults.set(error, { path: `.${key}`, advice: error.message });
  return error;
}

/** The same error, as the member or list that holds the value sees it. */
export function within(
  error: unknown,
  step: string,
  owner?: string,
  secret: boolean = false,
): TypeError {
  const inner = isObject(error) && faults.get(error) ||
    {
      path: "",
      advice: error instanceof Error ? error.message : String(error),
      foreign: true,
      cause: error,
    };
  const path = step + inner.path;
  if (!secret) return raise({ ...inner, path }, owner);
  return raise({
    path,
    shown: FILTERED,
    advice: inner.foreign ? "It fails its check." : inner.advice,
  }, owner);
}
