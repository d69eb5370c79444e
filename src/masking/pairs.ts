// Finds a secret key with its value in text. From each `=` or `:` it looks a
// bounded way back for the key, and goes on after the value.

import { bareValue, bracketedValue, ENDS, quotedValue } from "./pair_values.ts";
import { matchAt, seek, type Span, trimEnd } from "./spans.ts";
import { looksRandom } from "./tokens.ts";

export const SEPARATOR = /[=:]|%3[Dd]/g;
const MAX_KEY = 64;
const MAX_GLANCE = 80;
const GAP = /[ \t]{0,8}/y;
const SPACE = /\s{0,32}/y;
const AUTHORITY_END = /[\s/"<>\\]/g;
const PART_START =
  /"(?:\\{0,2}r|\r)?(?:\\{0,2}n|\n)(?:\\{0,2}r|\r)?(?:\\{0,2}n|\n)/y;
const PART_END = /\r?\n--|\\r\\n--/g;
const NO_SECRET = /^(?:true|false|null|undefined|\$\d+|\?)$/;
const HEADER = /(?:authorization|cookie)$/i;
const CREDENTIALS = /^(?:[\w.-]+=|(?:Bearer|Basic|Digest|Token|Negotiate) )/;

interface Key {
  readonly name: string;
  readonly start: number;
  /** The backslashes before its closing quote, or undefined if it has none. */
  readonly slashes: number | undefined;
}

function isKeyCode(code: number): boolean {
  // Letters, digits, and - . % [ ] _
  return code >= 97 && code <= 122 || code >= 65 && code <= 91 ||
    code >= 48 && code <= 57 ||
    code === 45 || code === 46 || code === 37 || code === 93 || code === 95;
}

function keyBefore(text: string, separator: number): Key | undefined {
  const limit = Math.max(0, separator - MAX_KEY);
  let end = trimEnd(text, limit, separator, " ");
  let slashes: number | undefined;
  if (text[end - 1] === '"' || text[end - 1] === "'") {
    const quote = end - 1;
    end = trimEnd(text, limit, quote, "\\");
    slashes = quote - end;
  }
  let start = end;
  while (start > limit && isKeyCode(text.charCodeAt(start - 1))) start--;
  // Neither the n of an escaped line break nor a colour code is part of a key.
  if (text[start - 1] === "\\") start++;
  else if (text[start - 1] === "\x1b") {
    start = Math.max(start, text.slice(start, end).indexOf("m") + start + 1);
  }
  // Most colons are in times and line numbers.
  const numeric = text.charCodeAt(start) <= 57 && end - start < 16 &&
    text.charCodeAt(end - 1) <= 57;
  return start < end && !numeric
    ? { name: text.slice(start, end), start, slashes }
    : undefined;
}

/** The password of `://user:password@`, given the place after the slashes. */
function urlPassword(text: string, start: number): Span | undefined {
  const authority = text.slice(start, seek(text, AUTHORITY_END, start));
  const [colon, at] = [authority.indexOf(":"), authority.lastIndexOf("@")];
  if (colon < 0 || at <= colon + 1) return undefined;
  // Here the @ is in a query, as in host:80?to=a@b.
  if (
    /[?#]/.test(authority.slice(0, colon)) ||
    /^:\d+[?#]/.test(authority.slice(colon))
  ) return undefined;
  return [start + colon + 1, start + at];
}

/**
 * `key: value` is also how sentences go on, as in "Invalid token: expired". So
 * a key that is a plain word needs a value that is no plain word.
 */
function afterColon(
  text: string,
  key: Key,
  start: number,
  spaced: boolean,
): Span | undefined {
  const before = text.slice(Math.max(0, key.start - 8), key.start);
  const glance = text.slice(start, start + MAX_GLANCE);
  const [, wordEnd] = bareValue(glance, 0, ENDS.word);
  const word = glance.slice(0, wordEnd);
  const beginsLine = /(?:^|[\n"']|\\n)[ \t<>]*$/.test(before);
  if (HEADER.test(key.name) && (beginsLine || CREDENTIALS.test(glance))) {
    return bareValue(text, start, ENDS.line);
  }
  // As in a path with a line number, a host with its port, or a cache key.
  if (
    !spaced &&
    (/[/:@]$/.test(before) || /^\d+\b/.test(word) && !/^\d+$/.test(word))
  ) return undefined;
  const alone = spaced && (beginsLine || /[{,] ?$/.test(before)) &&
    /^[ \t]*(?:$|[\r\n,}]|\\[rn])/.test(glance.slice(wordEnd));
  const named = spaced && /[a-z][A-Z]|\w[-_]\w/.test(key.name) && beginsLine;
  const secret = alone || named || looksRandom(word) && !word.includes("://") ||
    /^\d{6,}$/.test(word);
  return secret
    ? bareValue(text, start, named ? ENDS.line : ENDS.word)
    : undefined;
}

function afterEquals(
  text: string,
  key: Key,
  start: number,
  spaced: boolean,
): Span | undefined {
  const inQuery = text[key.start - 1] === "?" || text[key.start - 1] === "&";
  if (!spaced) return bareValue(text, start, inQuery ? ENDS.query : ENDS.word);
  // `token= next=1` has no value, and `password = ?` is a statement.
  const [word] = text.slice(start, start + MAX_GLANCE).split(/\s/, 1);
  const assigned = text[key.start + key.name.length] === " ";
  return assigned || looksRandom(word) && !word.includes("=")
    ? bareValue(text, start, ENDS.word)
    : undefined;
}

function valueOf(text: string, key: Key, separator: number): Span | undefined {
  const mark = text[separator];
  if (mark === "%") return bareValue(text, separator + 3, ENDS.encoded);
  // Comparisons and scopes, as in `token == 1` and `auth::login`.
  if (text[separator + 1] === mark) return undefined;
  const after = separator + (text.startsWith("=>", separator) ? 2 : 1);
  const { slashes } = key;
  const start = after +
    matchAt(text, slashes === undefined ? GAP : SPACE, after)!.length;
  const quoted = quotedValue(text, start);
  // One character is what a parser did not expect, and a closing quote is no value.
  if (quoted) {
    return quoted[1] - quoted[0] > 1 && !/^[,}\]]/.test(text[quoted[0]]) ||
        slashes !== undefined
      ? quoted
      : undefined;
  }
  if (slashes === undefined) {
    return (mark === "=" ? afterEquals : afterColon)(
      text,
      key,
      start,
      start > after,
    );
  }
  return "{[".includes(text[start] ?? " ")
    ? bracketedValue(text, start, slashes)
    : bareValue(text, start, ENDS.json);
}

/** The body of a multipart form's field, given the place after `name=`. */
function formPart(
  text: string,
  at: number,
  isSecret: (key: string) => boolean,
): Span | undefined {
  const name = /^\\?"([\w.[\]-]+)\\?(?=")/.exec(text.slice(at, at + MAX_KEY));
  const gap = name && isSecret(name[1]) &&
    matchAt(text, PART_START, at + name[0].length);
  if (!gap) return undefined;
  const start = at + name[0].length + gap.length;
  return [start, seek(text, PART_END, start)];
}

/** Finds the values of secret keys, and the passwords of URLs. */
export function findPairs(
  text: string,
  isSecret: (key: string) => boolean,
  spans: Span[],
): void {
  SEPARATOR.lastIndex = 0;
  while (SEPARATOR.test(text)) {
    const after = SEPARATOR.lastIndex;
    const at = after -
      (text[after - 1] === ":" || text[after - 1] === "=" ? 1 : 3);
    let span: Span | undefined;
    if (text.startsWith("://", at)) span = urlPassword(text, at + 3);
    else {
      const key = keyBefore(text, at);
      if (!key) continue;
      if (isSecret(key.name)) span = valueOf(text, key, at);
      else if (key.name === "name") span = formPart(text, after, isSecret);
    }
    if (!span) continue;
    const value = text.slice(...span);
    if (value && !NO_SECRET.test(value)) spans.push(span);
    SEPARATOR.lastIndex = Math.max(after, span[1]);
  }
}
