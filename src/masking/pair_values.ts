// Where the value after a secret key ends.

import { FILTERED } from "../internal/markers.ts";
import { matchAt, seek, type Span, trimEnd } from "./spans.ts";

const QUOTE = /\\{0,15}["'`]/y;
const QUOTE_OR_LINE = /["'`\n]/g;
const BRACKET_OR_QUOTE = /[{}[\]"]/g;

/** A quote ends a bare value only where the text around it goes on. */
const WORD_END =
  /[\s&]|;(?=\s|$|[\w ]{1,32}=)|,(?=\s|[\w"]{1,32}[=:])|\\{0,15}["'](?=[\s,;>)\]}]|$)|\\[nr]/g;
const QUERY_END = /[\s&#<>]|\\{0,15}"|'(?=[\s,;>)\]}]|$)|\\[nr]/g;
const ENCODED_END = /[\s&#<>"']|%26/g;
const JSON_END = /[\s,}\]]/g;
const LINE_END =
  /[\r\n]|\\[rn]|\\{0,15}["'](?=[\]})]|\s*$|,\s?\\{0,15}["']| -)/g;

export const ENDS = {
  word: WORD_END,
  query: QUERY_END,
  encoded: ENCODED_END,
  json: JSON_END,
  line: LINE_END,
};

function slashesBefore(text: string, at: number): number {
  let count = 0;
  while (text[at - count - 1] === "\\") count++;
  return count;
}

/**
 * Whether the quote here is of the same depth as one written with `slashes`
 * backslashes. Each time JSON is put in a string, its escapes double.
 */
function closes(text: string, at: number, slashes: number): boolean {
  return slashesBefore(text, at) % (2 * slashes + 2) === slashes;
}

/** The inside of the quoted text that begins here, if any does. */
export function quotedValue(text: string, at: number): Span | undefined {
  const quote = matchAt(text, QUOTE, at);
  if (!quote) return undefined;
  const [start, slashes] = [at + quote.length, quote.length - 1];
  for (let end = start;; end++) {
    end = seek(text, QUOTE_OR_LINE, end);
    if (end === text.length || text[end] === "\n") return [start, end];
    if (text[end] === quote[slashes] && closes(text, end, slashes)) {
      return [start, end - slashes];
    }
  }
}

/** A JSON list or object, up to its closing bracket. */
export function bracketedValue(
  text: string,
  start: number,
  slashes: number,
): Span {
  let depth = 0;
  let quoted = false;
  for (
    let at = start;
    (at = seek(text, BRACKET_OR_QUOTE, at)) < text.length;
    at++
  ) {
    if (text[at] === '"') quoted = quoted !== closes(text, at, slashes);
    else if (quoted) continue;
    else if ("{[".includes(text[at])) depth++;
    else if (--depth === 0) return [start, at + 1];
  }
  return [start, text.length];
}

/** A value with no quotes, without the punctuation of the sentence around it. */
export function bareValue(text: string, start: number, ending: RegExp): Span {
  const end = seek(text, ending, start);
  const marker = text.startsWith(FILTERED, start) ? FILTERED.length : 0;
  return [
    start,
    trimEnd(text, start + marker, end, ending === LINE_END ? " " : ".,:;)]}"),
  ];
}
