import { nest, SGR } from "../color/sgr.ts";
import { RESET } from "../color/styles.ts";

/** Control characters other than tab, and the two Unicode line breaks. */
const CONTROL = /[\x00-\x08\n-\x1f\x7f-\x9f\u2028\u2029]/;
const CONTROLS = new RegExp(CONTROL, "g");

export const INDENT = "  ";

export function hex(character: string, digits: number): string {
  return character.charCodeAt(0).toString(16).padStart(digits, "0");
}

function show(character: string): string {
  if (character === "\n") return `\n${INDENT}`;
  if (character === "\r") return "\\r";
  return character > "\xff"
    ? `\\u${hex(character, 4)}`
    : `\\x${hex(character, 2)}`;
}

/** Makes text safe for a terminal, and unable to pass for another record. */
export function escapeText(text: string): string {
  return CONTROL.test(text) ? text.replace(CONTROLS, show) : text;
}

/**
 * As `escapeText`, but honours colour codes. `open` is the style around the
 * message, or undefined when the stream has no colour.
 */
export function escapeMessage(text: string, open: string | undefined): string {
  if (!CONTROL.test(text)) return text;
  const pieces = text.split(SGR);
  const escaped = pieces.map((piece, i) => {
    if (i % 2 === 0) return escapeText(piece);
    return open === undefined ? "" : `\x1b[${piece}m`;
  }).join("");
  if (open === undefined || pieces.length === 1) return escaped;
  const closed = /^0*$/.test(pieces[pieces.length - 2]);
  return nest(closed ? escaped : escaped + RESET, open);
}

const SHORT = 16;
const NEEDS_ESCAPE = /["\\\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]/;

/** JSON allows these raw, but terminals and some line readers act on them. */
const LEFT_RAW = /[\x7f-\x9f\u2028\u2029]/;
const ALL_LEFT_RAW = new RegExp(LEFT_RAW, "g");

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
