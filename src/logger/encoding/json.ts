import { isSurelyAscii } from "./bytes.ts";
import { hex } from "./escape.ts";

const SPACE = 0x20, QUOTE = 0x22, BACKSLASH = 0x5c, DELETE = 0x7f;

const SHORT = 16;
/** From here on, several simple searches beat one pattern. */
const LONG = 256;
/** From here on, the encoder is quicker than a pattern. */
const ENCODER_PAYS = 96;
const NEEDS_ESCAPE = /["\\\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]/;

const WIDE = /[^\0-\xff]/;

/** JSON allows these raw, but terminals and some line readers act on them. */
const LEFT_RAW = /[\x7f-\x9f\u2028\u2029]/;
const ALL_LEFT_RAW = /* @__PURE__ */ new RegExp(LEFT_RAW, "g");

function hasLeftRaw(text: string): boolean {
  return text.length >= ENCODER_PAYS && !WIDE.test(text) && isSurelyAscii(text)
    ? text.includes("\x7f")
    : LEFT_RAW.test(text);
}

/** JSON that is one harmless line. */
export function stringify(value: unknown): string {
  const text = JSON.stringify(value);
  return hasLeftRaw(text)
    ? text.replace(ALL_LEFT_RAW, (character) => `\\u${hex(character, 4)}`)
    : text;
}

/** For a long text. V8 skips ahead only for a class of up to 16 codes, less their top bit. */
function mayNeedEscape(text: string): boolean {
  return text.includes('"') || text.includes("\\") || text.includes("\x7f") ||
    WIDE.test(text) ||
    /[\0-\x0f\x80-\x8f]/.test(text) || /[\x10-\x1f\x90-\x9f]/.test(text);
}

/** Starting a pattern costs more than reading a short text. */
function isPlainAscii(text: string): boolean {
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (
      code < SPACE || code >= DELETE || code === QUOTE || code === BACKSLASH
    ) {
      return false;
    }
  }
  return true;
}

/** Whether a string has to go through `stringify`. Few short ones do. */
export function needsEscape(text: string): boolean {
  if (text.length <= SHORT && isPlainAscii(text)) return false;
  return text.length >= LONG ? mayNeedEscape(text) : NEEDS_ESCAPE.test(text);
}
