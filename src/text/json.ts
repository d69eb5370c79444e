import { hex } from "./escape.ts";

const SHORT = 16;
const NEEDS_ESCAPE = /["\\\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]/;

/** JSON allows these raw, but terminals and some line readers act on them. */
const LEFT_RAW = /[\x7f-\x9f\u2028\u2029]/;
const ALL_LEFT_RAW = /* @__PURE__ */ new RegExp(LEFT_RAW, "g");

/** JSON that is one harmless line. */
export function stringify(value: unknown): string {
  const text = JSON.stringify(value);
  return LEFT_RAW.test(text)
    ? text.replace(ALL_LEFT_RAW, (character) => `\\u${hex(character, 4)}`)
    : text;
}

/** Whether a string needs more than its quotes to be JSON. Few do. */
export function needsEscape(text: string): boolean {
  // Starting the pattern costs more than reading a short text.
  if (text.length > SHORT) return NEEDS_ESCAPE.test(text);
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    const plain = code >= 0x20 && code < 0x7f && code !== 0x22 && code !== 0x5c;
    if (!plain) return NEEDS_ESCAPE.test(text);
  }
  return false;
}
