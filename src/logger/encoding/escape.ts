import { spellLinks } from "../../color/encoding/link.ts";
import { nest } from "../../color/encoding/nest.ts";
import { SGR } from "../../color/sgr.ts";
import { RESET } from "../../color/styles.ts";

/** Control characters other than tab, and the two Unicode line breaks. */
const CONTROL = /[\x00-\x08\n-\x1f\x7f-\x9f\u2028\u2029]/;
const CONTROLS = /* @__PURE__ */ new RegExp(CONTROL, "g");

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
 * As `escapeText`, but honours colour codes and links. `open` is the style around the
 * message, or undefined when the stream has no colour.
 */
export function escapeMessage(text: string, open: string | undefined): string {
  if (!CONTROL.test(text)) return text;
  const pieces = spellLinks(text).split(SGR);
  const escaped = pieces.map((piece, i) => {
    if (i % 2 === 0) return escapeText(piece);
    return open === undefined ? "" : `\x1b[${piece}m`;
  }).join("");
  if (open === undefined || pieces.length === 1) return escaped;
  const closed = /^0*$/.test(pieces[pieces.length - 2]);
  return nest(closed ? escaped : escaped + RESET, open);
}
