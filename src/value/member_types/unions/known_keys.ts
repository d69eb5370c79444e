// Which option of a union data was meant for, by the keys that each one knows.

import { cached } from "../../../internal/cached.ts";
import { type Bag, isObject } from "../../../internal/objects.ts";
import { layoutOf } from "../../../internal/whole_class.ts";
import {
  attempt,
  type Converter,
  DROPPED,
  type Outcome,
} from "../conversion.ts";
import { equal } from "../../equality/equal.ts";
import { dataKeys, isRecord, sourceOf } from "../losses.ts";
import { issuePaths } from "../standard_schema.ts";

function resolved(type: Converter): Converter {
  const seen = new Set([type]);
  // A lazy type may stand for itself.
  while (type.inner && !seen.has(type.inner)) seen.add(type = type.inner);
  return type;
}

function hasNone(data: unknown, names: readonly string[]): boolean {
  const keys = isRecord(data) ? dataKeys(data) : [];
  return keys.length > 0 && !keys.some((key) => names.includes(key));
}

/** It stops at a union, which has asked this of its own options. */
function isForeign(type: Converter, data: unknown): boolean {
  const { names, items, values } = resolved(type);
  if (names) return hasNone(data, names);
  if (values && isRecord(data)) {
    return Object.values(data).some((item) => isForeign(values, item));
  }
  return Array.isArray(data) && items !== undefined &&
    data.some((item, i) => isForeign(items[i % items.length], item));
}

/** Whether the data, or an item of it, has keys of which an option knows none. */
export function knowsNoKey(option: Converter, outcome: Outcome): boolean {
  const { given, reviving, failed, losses, result } = outcome;
  if (failed) return reviving && isRecord(given) && isForeign(option, given);
  if (losses < DROPPED) return false;
  if (!resolved(option).schema) return isForeign(option, given);
  // A schema that renames keys keeps none either, but has read them.
  return isRecord(result) && hasNone(given, Object.keys(result)) &&
    equal(result, attempt(option, {}, reviving).result);
}

/** How a type's keys compare with those that another option's value has kept. */
interface Claim {
  /** How many of the dropped keys it knows. */
  readonly dropped: number;
  /** How many more of all keys it knows. */
  readonly lead: number;
}

const EVEN: Claim = { dropped: 0, lead: 0 };
const KNOWS_MORE: Claim = { dropped: 1, lead: 1 };
const KNOWS_LESS: Claim = { dropped: 0, lead: -1 };
const RULED_OUT: Claim = { dropped: 0, lead: -Infinity };

function sum(a: Claim, b: Claim): Claim {
  return { dropped: a.dropped + b.dropped, lead: a.lead + b.lead };
}

function lead(claim: Claim): number {
  return claim.dropped > 0 ? claim.lead : -Infinity;
}

function stronger(a: Claim, b: Claim): Claim {
  return lead(b) > lead(a) || a.lead === -Infinity ? b : a;
}

function drops(made: unknown, key: string): boolean {
  if (!isObject(made)) return false;
  const names = layoutOf(made)?.members;
  if (names) return !names.includes(key);
  return isRecord(made) && !Object.hasOwn(made, key);
}

function claimOfMember(
  type: Converter,
  key: string,
  data: Bag,
  made: Bag,
): Claim {
  const isDropped = drops(made, key);
  if (!type.names!.includes(key)) return isDropped ? EVEN : KNOWS_LESS;
  const member = type.members!.get(key);
  if (!member) return isDropped ? KNOWS_MORE : EVEN;
  const { literals } = resolved(member);
  // One literal rules its class out when the data has another value.
  // A wrong one of several states is a mistake, unless the other option takes it.
  const isTag = literals && (literals.length === 1 || !isDropped);
  if (isTag && attempt(member, data[key], true).failed) return RULED_OUT;
  return isDropped ? KNOWS_MORE : claimOf(member, data[key], made[key]);
}

/**
 * A schema shows its keys only by its issues. Any of them may be a tag's, so an
 * issue with a value that the other option keeps rules the schema out.
 */
function claimOfIssue(path: unknown[], data: unknown, made: unknown): Claim {
  for (const key of path as string[]) {
    data = (data as Bag | undefined)?.[key];
    if (data === undefined) return EVEN;
    if (drops(made, key)) return KNOWS_MORE;
    made = sourceOf((made as Bag | undefined)?.[key]);
  }
  return RULED_OUT;
}

function compare(type: Converter, data: object, made: object): Claim {
  const { inner, options, names, items, values, schema } = type;
  if (inner) return claimOf(inner, data, made);
  if (options) {
    return options.map((each) => claimOf(each, data, made)).reduce(stronger);
  }
  const kept = sourceOf(made) as Bag;
  let parts: Claim[] = [];
  if (schema) {
    parts = issuePaths(schema, data).map((path) =>
      claimOfIssue(path, data, kept)
    );
  } else if (names && isRecord(data)) {
    parts = dataKeys(data).map((key) => claimOfMember(type, key, data, kept));
  } else if (values && isRecord(data)) {
    parts = dataKeys(data).map((key) => claimOf(values, data[key], kept[key]));
  } else if (items && Array.isArray(data)) {
    parts = data.map((item, i) =>
      claimOf(items[i % items.length], item, kept[i])
    );
  }
  return parts.reduce(sum, EVEN);
}

/** By value, data and type, so that outer unions do not compare them again. */
const claims = new WeakMap<object, WeakMap<object, Map<Converter, Claim>>>();

function claimOf(type: Converter, data: unknown, made: unknown): Claim {
  if (!isObject(data) || !isObject(made) || data === sourceOf(made)) {
    return EVEN;
  }
  const byData = cached(claims, made, () => new WeakMap());
  const byType = cached(byData, data, () => new Map<Converter, Claim>());
  if (!byType.has(type)) {
    // The first answer is for a type that is an option of itself.
    byType.set(type, EVEN).set(type, compare(type, data, made));
  }
  return byType.get(type)!;
}

/**
 * How many more of the data's keys, at any depth, a type knows than `made` has
 * kept. It is `-Infinity` if the type knows none that were dropped, or if a
 * literal member rules it out.
 */
export function leadOf(type: Converter, data: unknown, made: unknown): number {
  return lead(claimOf(type, data, made));
}
