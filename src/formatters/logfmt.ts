import type { Value } from "../entry/entry.ts";
import { hex, stringify } from "../template/escape.ts";
import { Memo } from "../value/memo.ts";

const NEEDS_QUOTES = /^$|[\s="\\\x00-\x1f\x7f-\x9f\ud800-\udfff]/;
const NOT_IN_KEY = /[\s="\\%\x00-\x1f\x7f-\x9f\ud800-\udfff]/gu;

function percent(character: string): string {
  const code = hex(character, 2).toUpperCase();
  return code.length > 2 ? `%u${code}` : `%${code}`;
}

/** logfmt cannot quote a key. Percent-encoding keeps different keys different. */
export const logfmtKeys = new Memo((key) =>
  key === "" ? "%" : key.replace(NOT_IN_KEY, percent)
);

/** A value, quoted if it has to be. A list or an object is JSON first. */
export function logfmtValue(value: Value): string {
  if (typeof value === "number" || typeof value === "boolean") {
    return "" + value;
  }
  const text = typeof value === "string" ? value : stringify(value);
  return NEEDS_QUOTES.test(text) ? stringify(text) : text;
}
