// When no option of a union fits, the error is that of the one that was meant.

import { inspect } from "../../../internal/inspect.ts";
import { shorten } from "../../../internal/invalid.ts";
import { type Bag, isObject } from "../../../internal/objects.ts";
import type { Converter } from "../conversion.ts";
import { isRecord } from "../losses.ts";
import {
  type Fault,
  faultOf,
  faultsOf,
  misfit,
  ofSecretMember,
  raise,
  raiseAll,
  within,
} from "../member_error.ts";

/** An option, and why it did not take the value. */
export interface Refusal {
  readonly option: Converter;
  readonly error: unknown;
}

export function either(choices: readonly string[]): string {
  const distinct = [...new Set(choices)];
  // Some have an "or" of their own.
  if (distinct.some((each) => / or /.test(each))) return distinct.join("; or ");
  const last = distinct.pop();
  return distinct.length > 0 ? `${distinct.join(", ")} or ${last}` : last!;
}

/** A class's literal members that the data has, and whether each fits. */
function tagsOf(option: Converter, value: unknown): [string, boolean][] {
  if (!isObject(value)) return [];
  return [...option.members ?? []].flatMap(([key, { literals }]) => {
    const given = (value as Bag)[key];
    return literals && given !== undefined
      ? [[key, literals.includes(given)]]
      : [];
  });
}

/** The error for a tag that is no option's, which lists those that are. */
function unknownTag(
  refusals: readonly Refusal[],
  key: string,
  value: Bag,
): TypeError {
  const allowed = refusals.flatMap(({ option }) =>
    option.members?.get(key)?.literals ?? []
  );
  return within(misfit(value[key], either(allowed.map(inspect))), key);
}

/** "An instance of Object" would not say why a class refused it. */
export function noOption(type: Converter, value: unknown): TypeError {
  const keys = isRecord(value) ? Object.keys(value) : [];
  if (keys.length === 0) return misfit(value, type.expected);
  return raise({
    path: [],
    shown: `an object with ${shorten(keys.map(inspect).join(", "))}`,
    advice: `Use ${type.expected}.`,
  });
}

/** The refusal of the option that was meant, or else one by the union itself. */
export function refusalOf(
  union: Converter,
  refusals: readonly Refusal[],
  value: unknown,
): Refusal {
  const ranked = refusals.map(({ option, error }) => {
    const tags = tagsOf(option, value);
    const score = tags.reduce((sum, [, fits]) => sum + (fits ? 2 : -1), 0);
    return { option, error, fault: faultOf(error), tags, score };
  })
    // The others say only that the value is of another type.
    .filter(({ fault }) => fault.path.length > 0 || fault.foreign)
    .sort((a, b) =>
      b.score - a.score || b.fault.path.length - a.fault.path.length
    );
  if (ranked.length === 0) {
    return { option: union, error: noOption(union, value) };
  }
  const [best] = ranked;
  if (best.score >= 0 || ranked.length === 1) return best;
  const [key] = best.tags.find(([, fits]) => !fits)!;
  return { option: union, error: unknownTag(refusals, key, value as Bag) };
}

/** The data may have been meant for an option in which that member is secret. */
export function discreetly(union: Converter, error: unknown): unknown {
  const faults = faultsOf(error);
  const isSecret = ({ path }: Fault) => keepsSecret(union, path[0] as string);
  if (!faults.some(isSecret)) return error;
  return raiseAll(
    faults.map((fault) => isSecret(fault) ? ofSecretMember(fault) : fault),
  );
}

function keepsSecret(type: Converter, key: string): boolean {
  const types = new Set([type]);
  for (const { secrets, inner, options = inner ? [inner] : [] } of types) {
    if (secrets?.includes(key)) return true;
    for (const option of options) types.add(option);
  }
  return false;
}
