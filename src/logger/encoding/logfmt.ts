import { Memo } from "../../internal/memo.ts";
import { hex } from "./escape.ts";
import { stringify } from "./json.ts";

const NEEDS_QUOTES = /^$|[\s="\\\x00-\x1f\x7f-\x9f\ud800-\udfff]/;
const NOT_IN_KEY = /[\s="\\%\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffd]/gu;

function percent(character: string): string {
  const code = hex(character, 2).toUpperCase();
  return code.length > 2 ? `%u${code}` : `%${code}`;
}

/** logfmt cannot quote a key. Percent-encoding keeps different keys different. */
export const logfmtKeys = /* @__PURE__ */ new Memo((key) =>
  key === "" ? "%" : key.replace(NOT_IN_KEY, percent)
);

/** A value, quoted if it has to be. A list or an object is JSON first. */
export function logfmtValue(value: unknown): string {
  if (typeof value === "number" || typeof value === "boolean") {
    return "" + value;
  }
  const text = typeof value === "string" ? value : stringify(value);
  return NEEDS_QUOTES.test(text) ? stringify(text) : text;
}
