// Values as they appear inside a line of text.
import {
  type Fields,
  isLoggedError,
  type LoggedError,
  type Value,
} from "../serialization/value.ts";
import { type Entry, splitTags } from "../entries/entry.ts";
import { isObject, put } from "../../internal/objects.ts";
import { escapeText } from "../encoding/escape.ts";
import { stringify } from "../encoding/json.ts";
import { logfmtKeys, logfmtValue } from "../encoding/logfmt.ts";
import type { FormatContext } from "./context.ts";
import { toText } from "./printf.ts";

/** `TypeError: boom`. pino keeps an error's name under `type`. */
export function headline({ name, type, message }: LoggedError): string {
  return [toText(name ?? type ?? "Error"), message].filter(Boolean).join(": ");
}

/** Errors shrink to their headlines, as they are printed whole under the line. */
export function brief(value: Value): Value {
  if (!isObject(value)) return value;
  if (isLoggedError(value)) return headline(value);
  if (Array.isArray(value)) return value.map(brief);
  let changed: Record<string, Value> | undefined;
  for (const key of Object.keys(value)) {
    const item = (value as Fields)[key];
    const short = brief(item);
    if (short !== item) put(changed ??= { ...value as Fields }, key, short);
  }
  return changed ?? value;
}

/** A value's text, not yet escaped. */
export function plainText(value: unknown): string {
  return typeof value === "string" ? value : toText(brief(value as Value));
}

export function safeText(value: unknown): string {
  return escapeText(plainText(value));
}

/** `[WEB] [service=api]`, escaped. */
export function tagsText(entry: Entry, { nulls }: FormatContext): string {
  const [singles, pairs] = splitTags(entry);
  let text = "";
  for (const tag of singles) text += ` [${plainText(tag)}]`;
  for (const key of Object.keys(pairs)) {
    text += ` [${key}=${
      pairs[key] === null && nulls ? null : plainText(pairs[key])
    }]`;
  }
  return escapeText(text.slice(1));
}

function isShown(
  key: string,
  value: Value,
  hidden: ReadonlySet<string>,
  nulls: boolean,
): boolean {
  return (value !== null || nulls) && !hidden.has(key) && !isLoggedError(value);
}

/** The fields that `fieldsText` shows. */
export function shownFields(
  fields: Fields,
  hidden: ReadonlySet<string>,
  nulls: boolean,
): [string, Value][] {
  return Object.entries(fields).filter(([key, value]) =>
    isShown(key, value, hidden, nulls)
  ).map(([key, value]) => [key, brief(value)]);
}

/** `user=7 note="a b"`, without the hidden keys and errors. */
export function fieldsText(
  fields: Fields,
  hidden: ReadonlySet<string>,
  paintKey: (text: string) => string,
  nulls: boolean,
): string {
  let text = "";
  for (const key in fields) {
    if (!Object.prototype.hasOwnProperty.call(fields, key)) continue;
    const value = fields[key];
    if (!isShown(key, value, hidden, nulls)) continue;
    text += (text && " ") + fieldText(key, value, paintKey);
  }
  return text;
}

export function fieldText(
  key: string,
  value: Value,
  paintKey: (text: string) => string,
): string {
  // For people, bare JSON reads better than JSON quoted a second time.
  return paintKey(logfmtKeys.get(key) + "=") +
    (typeof value === "object" ? stringify(brief(value)) : logfmtValue(value));
}
