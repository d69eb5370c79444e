// Where the value after a secret key ends.

import { FILTERED } from "../../../internal/markers.ts";
import { matchAt, seek, type Span, trimEnd } from "./spans.ts";

const QUOTE = /\\{0,15}["'`]/y;
const QUOTE_OR_LINE = /["'`\n]/g;
const BRACKET_OR_QUOTE = /[{}[\]]|\\{0,15}["'`]/g;

/** A quote ends a bare value only where the text around it goes on. */
export const WORD_END =
  /[\s&]|;(?=\s|$|[\w ]{1,32}=)|,(?=\s|[\w"]{1,32}[=:])|\\{0,15}["'](?=[\s,;>)\]}]|$)|\\[nr]/g;
export const QUERY_END = /[\s&#<>]|\\{0,15}"|'(?=[\s,;>)\]}]|$)|\\[nr]/g;
export const ENCODED_END = /[\s&#<>"']|%26/g;
export const JSON_END = /[\s,}\]]/g;
export const LINE_END =
  /[\r\n]|\\[rn]|\\{0,15}["'](?=[\]})]|\s*$|,\s?\\{0,15}["']| -)/g;
export const ARGUMENT_END =
  /\s|\\{0,15}"(?=[\]}]{0,32}(?:$|,\s?\\{0,15}"|,{"))/g;

/** The inside of the quoted text that begins here, if any does. */
export function quotedValue(text: string, at: number): Span | undefined {
  const quote = matchAt(text, QUOTE, at);
  if (!quote) return undefined;
  const [start, slashes] = [at + quote.length, quote.length - 1];
  for (let end = start;; end++) {
    end = seek(text, QUOTE_OR_LINE, end);
    if (end === text.length || text[end] === "\n") return [start, end];
    // Each time JSON is put in a string, its escapes double.
    const escapes = end - trimEnd(text, 0, end, "\\");
    if (
      text[end] === quote[slashes] && escapes % (2 * slashes + 2) === slashes
    ) {
      return [start, end - slashes];
    }
  }
}

/** A list or an object, as JSON or inspected, up to its closing bracket. */
export function bracketedValue(text: string, start: number): Span {
  let depth = 0;
  for (
    let at = start;
    (at = seek(text, BRACKET_OR_QUOTE, at)) < text.length;
    at++
  ) {
    const quoted = quotedValue(text, at);
    // The closing quote is as long as the opening one.
    if (quoted) at = quoted[1] + quoted[0] - at - 1;
    else if ("{[".includes(text[at])) depth++;
    else if (--depth === 0) return [start, at + 1];
  }
  return [start, text.length];
}

/** A value with no quotes, without the punctuation of the sentence around it. */
export function bareValue(text: string, start: number, ending: RegExp): Span {
  const marks = ending === LINE_END ? " " : ".,:;)]}";
  const end = trimEnd(text, start, seek(text, ending, start), marks);
  // The bracket of a marker is no punctuation.
  return [start, text.endsWith(FILTERED, end + 1) ? end + 1 : end];
}
