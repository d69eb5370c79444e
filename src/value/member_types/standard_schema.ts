// Members that are checked by zod, valibot or another Standard Schema.

import {
  type Bag,
  isBuiltIn,
  isObject,
  isThenable,
} from "../../internal/objects.ts";
import { type Converter, noteChange } from "./conversion.ts";
import { equal } from "../equality/equal.ts";
import { isGathering, MAX_FAULTS } from "./gathering.ts";
import {
  concealed,
  type Fault,
  misfit,
  namesSecret,
  raiseAll,
  show,
} from "./member_error.ts";
import type { StandardSchema } from "./types.ts";

/** valibot adds the `value` that a key leads to. */
type Step = PropertyKey | { readonly key: unknown; readonly value?: unknown };

interface Issue {
  readonly message: string;
  readonly path?: readonly Step[];
}

interface Result {
  readonly value?: unknown;
  readonly issues?: readonly Issue[];
}

/** What zod has beyond the standard. */
interface Zod {
  readonly _def?: { readonly coerce?: boolean };
  readonly def?: { readonly coerce?: boolean };
  safeParse?(value: unknown): unknown;
}

const EXPECTED = "a value that its schema takes";

export function isSchema(value: unknown): value is StandardSchema {
  return (isObject(value) || typeof value === "function") &&
    "~standard" in value;
}

/** zod also answers with a promise when a synchronous step throws. */
function whyAsynchronous(schema: Zod, value: unknown): unknown {
  try {
    schema.safeParse?.(value);
  } catch (error) {
    if (!/during synchronous parse/.test(String(error))) return error;
  }
  return misfit(
    value,
    "a synchronous schema, as a constructor cannot wait for this one",
  );
}

function validate(schema: StandardSchema, value: unknown): Result {
  const result = schema["~standard"].validate(value) as Result;
  if (!isThenable(result)) return result;
  result.then(undefined, () => {});
  throw whyAsynchronous(schema as Zod, value);
}

/** Whether what the schema made of `undefined` is a coercion, and not a default. */
function isCoerced(schema: StandardSchema, output: unknown): boolean {
  if (output === undefined) return false;
  if (((schema as Zod)._def ?? (schema as Zod).def)?.coerce) return true;
  // A coercion treats whatever has the same text alike, and other text not.
  const isAlike = (text: string) => {
    try {
      const probe = { toString: () => text, valueOf: () => NaN };
      return equal(validate(schema, probe).value, output);
    } catch {
      return false;
    }
  };
  return isAlike("undefined") && !isAlike("");
}

/** Where a step leads. A set's item, or a key that has no name, is given by position. */
function follow(from: unknown, step: Step): [PropertyKey, unknown] {
  const { key, value } = isObject(step)
    ? step
    : { key: step, value: undefined };
  if (isObject(from) && isBuiltIn(from, Set)) {
    return [[...from].indexOf(value), value];
  }
  if (!isObject(from) || !isBuiltIn(from, Map)) {
    const name = key as PropertyKey;
    return [name, (from as Bag | undefined)?.[name] ?? value];
  }
  const named = typeof key === "string" || typeof key === "number";
  return [named ? key : [...from.keys()].indexOf(key), from.get(key)];
}

function mayQuote(message: string, value: unknown): boolean {
  return /["'`{]/.test(message) || isObject(value) ||
    message.toLowerCase().includes(String(value).trim().toLowerCase());
}

/** A fault in the schema's own words. */
function complaint(
  { message, path: steps = [] }: Issue,
  given: unknown,
): Fault {
  const path: PropertyKey[] = [];
  let value = given;
  for (const step of steps) {
    const [key, inner] = follow(value, step);
    // A transform may have made a collection that the input does not have.
    if (key === null || key === -1) break;
    path.push(key);
    value = inner;
  }
  const fault = {
    path,
    shown: show(value),
    advice: message.replace(/\.?$/, "."),
    foreign: true,
    discreet: !mayQuote(message, value),
    // A schema does not say which keys are its own. An issue is sent to others.
    dataSteps: isGathering() ? path.length : 0,
  };
  // Some libraries write a whole object into their message.
  const quotedKeys = message.match(/\w+(?=":)/g) ?? [];
  const secret = [...path, ...quotedKeys].some(namesSecret);
  return secret ? concealed(fault) : fault;
}

function refusal(issues: readonly Issue[], given: unknown): TypeError {
  const wanted = issues.slice(0, isGathering() ? MAX_FAULTS : 1);
  return raiseAll(wanted.map((issue) => complaint(issue, given)));
}

/** The keys that lead to each thing that a schema finds wrong with a value. */
export function issuePaths(
  schema: StandardSchema,
  value: unknown,
): unknown[][] {
  try {
    return (validate(schema, value).issues ?? []).map(({ path = [] }) =>
      path.map((step) => isObject(step) ? step.key : step)
    );
  } catch {
    // What a transform throws has no path.
    return [];
  }
}

export function bySchema(schema: StandardSchema): Converter {
  return {
    expected: EXPECTED,
    schema,
    convert(given) {
      const { value, issues } = validate(schema, given);
      if (issues) throw refusal(issues, given);
      if (given === undefined && isCoerced(schema, value)) {
        throw misfit(given, "a value, or give the member a default");
      }
      noteChange(given, value);
      return value;
    },
  };
}
