// What is known of a key by its name alone, as flags that may be combined.

import { isSecretKey } from "../../internal/secret_keys.ts";
import { CONDITIONS, TEXT_CONDITIONS } from "./conditions.ts";
import { decode } from "./percent.ts";

/** A filter names it. */
export const HIDE = 1;
/** A built-in name: its value is hidden unless it is a flag or missing. */
export const SUSPECT = 2;
/** The key's own text has a secret in it. */
export const REWRITE = 4;
/** `safeKeys` names it, so that only a filter hides it. */
export const SAFE = 8;
/** It is secret if one of the conditions holds. */
export const CONDITIONAL = 16;
const CONDITIONAL_IN_TEXT = 32;
/** Another field may be its label, as in `{ name, value }`. */
export const LABELLED = 64;

/** Gives the verdict on a key in text. */
export type Judge = (key: string) => number;

export function builtInVerdict(key: string): number {
  const names = ([pattern]: [RegExp, ...unknown[]]) => pattern.test(key);
  if (isSecretKey(key)) return SUSPECT;
  if (CONDITIONS.some(names)) return CONDITIONAL;
  if (TEXT_CONDITIONS.some(names)) return CONDITIONAL_IN_TEXT;
  return /^(?:value|args)$/i.test(key) ? LABELLED : 0;
}

/** `before` is the key of the object that has this one, or the text before it. */
export function isSecret(
  verdict: number,
  key: string,
  value?: string,
  before: string = "",
): boolean {
  if (verdict & (HIDE | SAFE | SUSPECT)) {
    return (verdict & (HIDE | SAFE)) !== SAFE;
  }
  if (!verdict || value === undefined) return false;
  const facts = [decode(key), value, before];
  return [...CONDITIONS, ...TEXT_CONDITIONS].some((condition) =>
    condition.every((pattern, i) => pattern!.test(facts[i]))
  );
}
