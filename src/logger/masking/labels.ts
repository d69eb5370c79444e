// Values whose label is not their key, but another value beside them.

import { isObject } from "../../internal/objects.ts";
import type { Mask } from "./mask.ts";
import { NO_ARGUMENT } from "./text_search/prose.ts";
import { matchAt } from "./text_search/spans.ts";
import { HIDE } from "./verdict.ts";

const LOWER_A = 0x61, LOWER_Z = 0x7a;
const LABEL_KEYS = ["name", "Name", "key", "Key"];

/** In a list, a label is a header, variable or flag, and not a path or a sentence. */
const NAME = /^[\w.-]+$/;
/** In a list of names, such as `["password", "email"]`, none is a value. */
const WORD = /^[a-z_-]{0,19}$/i;
/** Nor is a scope or a file's name, such as `read:user`, unless the label is a sure one. */
const JOINED_WORDS = /^(?:[a-z_-]{0,19}(?:[.:/*]|$)){1,8}$/i;
/** A label that a filter names is a sure one too. */
const SURE_LABEL = /pass|pwd|authorization|^x-/i;
/** An object with one of these tells of a failure. */
const ERROR_KEYS = ["error", "err", "message"];

function isLabel(mask: Mask, label: unknown, value: unknown): label is string {
  return typeof label === "string" && mask.mayLabel(label) &&
    // A number beside a title, such as "Basic Attention Token", is an amount.
    (typeof value !== "number" || !/ .* /.test(label)) &&
    mask.matches(label, typeof value === "string" ? value : undefined);
}

/** As in `{ name: "API_TOKEN", value }`, or a Redis command's `{ name: "auth", args }`. */
export function isLabelledField(
  mask: Mask,
  read: (key: string) => unknown,
  key: string,
  value: unknown,
): boolean {
  return LABEL_KEYS.map(read).some((label) =>
    isLabel(mask, label, value) && (key !== "args" || /^auth$/i.test(label))
  );
}

/** As in `["Cookie", value, …]` or `["--password", value]`, given the items so far. */
export function isLabelledItem(
  mask: Mask,
  items: readonly unknown[],
  value: string,
): boolean {
  const label = items.at(-1);
  return typeof label === "string" &&
    (label[0] === "-"
      ? !matchAt(value, NO_ARGUMENT, 0) && !label.startsWith("--no-")
      : items.length % 2 === 1 && !WORD.test(value)) &&
    NAME.test(label) && isLabel(mask, label, value) &&
    (label[0] === "-" || SURE_LABEL.test(label) ||
      (mask.verdict(label) & HIDE) > 0 || !JOINED_WORDS.test(value));
}

/**
 * What is left of the value in `log.info("password:", value)`, read as one text.
 * So a flag or null stays, and after a built-in key so do prose, a path and an error's name.
 */
export function afterLabel<T>(mask: Mask, label: string, value: T): T | string {
  return mask.searches && mayEndInSeparator(label)
    ? maskAfterLabel(mask, label, value)
    : value;
}

/** Most messages end in a small letter, which says at once that they are no label. */
function mayEndInSeparator(text: string): boolean {
  if (text === "") return false;
  const last = text.charCodeAt(text.length - 1);
  return last < LOWER_A || last > LOWER_Z;
}

function maskAfterLabel<T>(mask: Mask, label: string, value: T): T | string {
  const last = label[label.trimEnd().length - 1];
  if (last !== ":" && last !== "=") return value;
  if (isObject(value) && ERROR_KEYS.some((key) => key in value)) return value;
  const shown = isObject(value) ? "{}" : String(value).trim();
  const text = `${label} ${shown}`;
  const masked = mask.text(text, undefined, [shown]);
  return masked === text ? value : masked.slice(label.length + 1);
}
