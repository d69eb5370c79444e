import { hex } from "../../encoding/escape.ts";
import { tokenSigns } from "./tokens.ts";

/** Patterns of which a text with a pair, an element or a colour code has one. */
const MARKS = ["=", ":", "<", "\\\\", "\x1b", "%2", "%3", "--"];

let hint: RegExp | undefined;

/**
 * Stops at the last character of each sign, and looks back from there. That takes half
 * the time of trying every sign at every place, as long as those characters are rare.
 */
function hintPattern(): RegExp {
  // Small letters and digits are common, so "AIza" is known by "AI" and "%2" by "%".
  const signs = [...MARKS, ...tokenSigns()].map((sign) =>
    sign.replace(/(?<=[A-Z%])[a-z\d]+$/, "")
  );
  const ends = signs.map((sign) => `\\x${hex(sign.at(-1)!, 2)}`);
  return new RegExp(`[${ends.join("")}](?<=${[...new Set(signs)].join("|")})`);
}

/** False only if a search of the text would find nothing. */
export function mayHoldSecret(text: string): boolean {
  return (hint ??= hintPattern()).test(text);
}
