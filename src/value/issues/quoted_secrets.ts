// A constructor, a codec or a schema words its own message, which may quote any
// part of the data, and not only the value that it is about.

import { isBuiltIn, isObject } from "../../internal/objects.ts";
import { layoutOf } from "../../internal/whole_class.ts";
import type { Converter } from "../member_types/conversion.ts";
import {
  concealed,
  type Fault,
  namesSecret,
} from "../member_types/member_error.ts";

/** More than any program declares. A lazy type may make new types without end. */
const MAX_TYPES = 10_000;

/** A shorter secret is inside some word of most messages. */
const MIN_INSIDE_WORD = 3;

/** The names of the secret members of every class in a type. */
function secretNames(type: Converter): Set<unknown> {
  const types = new Set([type]);
  for (const { inner, values, items, options, members } of types) {
    if (types.size > MAX_TYPES) break;
    const parts = [inner, values, items, options, [...members?.values() ?? []]];
    for (const part of parts.flat()) if (part) types.add(part);
  }
  return new Set([...types].flatMap(({ secrets }) => secrets ?? []));
}

function entriesOf(value: object): Iterable<[unknown, unknown]> {
  if (isBuiltIn(value, Map) || isBuiltIn(value, Set)) return value.entries();
  if (!Array.isArray(value)) return Object.entries(value);
  // It may be a map's entry, as JSON has it.
  const pair = value.length === 2 ? [value as [unknown, unknown]] : [];
  return [...value.entries(), ...pair];
}

/** Each text that stands under a secret name, in the ways that a message would write it. */
function secretTexts(roots: unknown[], names: Set<unknown>): string[] {
  const [open, secret] = [new Set(roots), new Set<unknown>()];
  for (const value of open) {
    if (!isObject(value)) continue;
    for (const [key, item] of entriesOf(value)) {
      const isSecret = names.has(key) || namesSecret(key) ||
        layoutOf(value)?.secrets.includes(key as string);
      (isSecret ? secret : open).add(item);
    }
  }
  const texts: string[] = [];
  for (const value of secret) {
    if (value === null || value === undefined) continue;
    const items = isObject(value) ? [...entriesOf(value)] : [];
    for (const [, item] of items) secret.add(item);
    // A date or a URL has no entries.
    if (items.length === 0) texts.push(String(value).trim().toLowerCase());
  }
  return texts.filter(Boolean)
    .flatMap((text) => [text, JSON.stringify(text).slice(1, -1)]);
}

function quotes(message: string, secret: string): boolean {
  return secret.length < MIN_INSIDE_WORD && /^[a-z\d]+$/.test(secret)
    ? message.split(/[^a-z\d]+/).includes(secret)
    : message.includes(secret);
}

/** The faults, without the words of any that quotes a secret in the data. */
export function withoutQuotedSecrets(
  faults: readonly Fault[],
  type: Converter,
  data: unknown,
): readonly Fault[] {
  if (!faults.some(({ foreign }) => foreign)) return faults;
  let texts: string[];
  try {
    const roots = [data, ...faults.map(({ instance }) => instance)];
    texts = secretTexts(roots, secretNames(type));
  } catch {
    // What cannot be read may be in any message.
    texts = [""];
  }
  return faults.map((fault) => {
    const advice = fault.advice.toLowerCase();
    return fault.foreign && texts.some((text) => quotes(advice, text))
      ? concealed({ ...fault, discreet: false })
      : fault;
  });
}
