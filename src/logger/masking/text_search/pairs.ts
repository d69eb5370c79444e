// Finds a secret key with its value in text. From each `=` or `:`, or the space
// after a flag, it looks a bounded way back for the key, and goes on after the value.

import { FILTERED } from "../../../internal/markers.ts";
import {
  ARGUMENT_END,
  bareValue,
  bracketedValue,
  ENCODED_END,
  JSON_END,
  LINE_END,
  QUERY_END,
  quotedValue,
  WORD_END,
} from "./pair_values.ts";
import {
  FAILURE,
  isHarmless,
  isProse,
  mayBeWords,
  NO_ARGUMENT,
} from "./prose.ts";
import { matchAt, seek, type Span, textBefore, trimEnd } from "./spans.ts";
import { looksRandom } from "./tokens.ts";
import { urlCredentials } from "./url_credentials.ts";
import { HIDE, isSecret, type Judge } from "../verdict.ts";

const SEPARATOR = /[=:]|%3[Dd]|--(?!no-)[a-z][\w.-]{0,62} /g;
const DIGIT_NINE = 0x39;
const MAX_KEY = 64;
/** How much of the text on either side of a key is judged as prose. */
const MAX_GLANCE = 80;
const GAP = /[ \t]{0,8}/y;
const SPACE = /\s{0,32}/y;
/** Those of a URL, also as JSON escapes them. */
const SLASHES = /:\\*\/\\*\//y;
/** A multipart field's name, and the empty line after it. */
const PART_START =
  /\\?"([\w.[\]-]+)\\?"(?:(?:\\{0,2}r|\r)?(?:\\{0,2}n|\n)){2}/y;
const PART_END = /\r?\n--|\\r\\n--/g;
/** How an inspected list or object begins, with its class if it has one. */
const CONTAINER =
  /(?:[A-Z]\w*(?:\(\d+\))? )?[{[]\s*(?:[\\"'`{[]|[\w$]+[:=,]|\d+\s)/y;
/** The first word of a value, which is enough for a key's conditions. */
const FIRST_WORD = /[\s>]{0,32}(\\?"?[^\s&"]{0,32})/y;
/** A word of a sentence that may still be a secret. */
const RANDOM_WORD = /\b(?=\w*\d)\w{7,}|\w{20,}/g;
const HEADER = /(?:authorization|cookie)$/i;
const CREDENTIALS = /^(?:[\w.-]+=|(?:Bearer|Basic|Digest|Token|Negotiate) )/;

type Key = [name: string, start: number, quoted: boolean];

function isKeyCode(code: number): boolean {
  // Letters of any script, digits, and - . % [ ] _
  return code >= 97 && code <= 122 || code >= 65 && code <= 91 ||
    code >= 48 && code <= 57 || code > 160 ||
    code === 45 || code === 46 || code === 37 || code === 93 || code === 95;
}

function keyBefore(text: string, separator: number): Key | undefined {
  const limit = Math.max(0, separator - MAX_KEY);
  let end = trimEnd(text, limit, separator, " ");
  const quoted = text[end - 1] === '"' || text[end - 1] === "'";
  if (quoted) end = trimEnd(text, limit, end - 1, "\\");
  let start = end;
  while (
    start > limit &&
    (isKeyCode(text.charCodeAt(start - 1)) ||
      quoted && text[start - 1] === " ")
  ) start--;
  // The n of an escaped line break is no part of a key.
  if (text[start - 1] === "\\") start++;
  // Most colons are in times and line numbers.
  const numeric = text.charCodeAt(start) <= DIGIT_NINE && end - start < 16 &&
    text.charCodeAt(end - 1) <= DIGIT_NINE;
  return start < end && !numeric
    ? [text.slice(start, end), start, quoted]
    : undefined;
}

/**
 * `key: value` is also how sentences go on, as in "Invalid token: expired". So
 * a key that is a plain word needs a value that is no plain word, or was `given`
 * as an argument of its own.
 */
function afterColon(
  text: string,
  [name, keyStart]: Key,
  start: number,
  given: string,
  filtered: boolean,
  spans: Span[],
): RegExp | undefined {
  const spaced = /[ \t]/.test(text[start - 1]);
  // In a script with no spaces, the sentence runs right up to an English key.
  const from = keyStart + Math.max(0, name.search(/[!-~]+$/));
  const before = textBefore(text, from, 8);
  const [glance] = (given || text.slice(start)).slice(0, MAX_GLANCE)
    .split(/[\r\n]/, 1);
  const word = glance.slice(...bareValue(glance, 0, WORD_END));
  const beginsLine = /(?:^|[\n"']|\\n)[ \t<>]*$/.test(before);
  if (HEADER.test(name) && (beginsLine || CREDENTIALS.test(glance))) {
    return LINE_END;
  }
  // As in a path with a line number, a host with its port, or a cache key.
  if (!spaced && (/[/:@]$/.test(before) || /^\d+\W/.test(word))) return;
  const leads = spaced && (beginsLine || /[{,] ?$/.test(before));
  const named = spaced && beginsLine && /[a-z][A-Z]|\w[-_]\w/.test(name);
  const words = filtered || mayBeWords(name) &&
      (leads ||
        given && !FAILURE.test(textBefore(text, from, MAX_GLANCE) + glance));
  if (!words && (spaced || given) && isProse(glance)) {
    // A sentence about a secret may go on to quote it. So after a key such as
    // `getToken` at a line's start, the glance loses its random-looking words.
    for (const { index } of named ? glance.matchAll(RANDOM_WORD) : []) {
      if (!isProse(glance.slice(index))) {
        spans.push(bareValue(text, start + index, WORD_END));
      }
    }
    return;
  }
  // A secret that begins a line may be plain words, and so runs to the line's end.
  // But a lone `PASS:` is how test runners begin a line.
  if (
    spaced && beginsLine &&
    (filtered || !given && (named || words && !/^pass$/i.test(name)))
  ) return LINE_END;
  if (
    given || looksRandom(word) && !word.includes("://") ||
    (filtered ? /\d/ : /^\d{6,}$/).test(word) ||
    leads && /^[ \t]*(?:$|[,}]|\\[rn])/.test(glance.slice(word.length))
  ) return WORD_END;
}

function afterEquals(
  text: string,
  [name, keyStart]: Key,
  start: number,
  given: string,
): RegExp | undefined {
  if (!/[ \t]/.test(text[start - 1])) {
    return /[?&]/.test(text[keyStart - 1]) ? QUERY_END : WORD_END;
  }
  // `token= next=1` has no value, and `password = ?` is a statement.
  const [word] = text.slice(start, start + MAX_GLANCE).split(/\s/, 1);
  if (
    given || text[keyStart + name.length] === " " ||
    looksRandom(word) && !word.includes("=")
  ) return WORD_END;
}

/** Whether a quote after a key closes the text around it, as in `["token=", "a"]`. */
function isClosing(text: string, [start, end]: Span): boolean {
  return /[,}\]]/.test(text[start]) &&
    !/^\\*["'`](?![^\s,;&)\]}\\])/.test(text.slice(end, end + 17));
}

/** The value after a key, if the key is secret with it. */
function valueOf(
  text: string,
  key: Key,
  separator: number,
  verdict: number,
  values: readonly string[],
  spans: Span[],
): Span | undefined {
  const [name, keyStart, quotedKey] = key;
  const mark = text[separator];
  const after = separator +
    (mark === "%" ? 3 : text.startsWith("=>", separator) ? 2 : 1);
  const filtered = (verdict & HIDE) > 0;
  // In 获取token失败 the English word is not the key's last.
  if (!filtered && name.charCodeAt(name.length - 1) > 160) return;
  const word = matchAt(text, FIRST_WORD, after, 1);
  if (!isSecret(verdict, name, word, textBefore(text, keyStart, MAX_GLANCE))) {
    return;
  }
  if (mark === "%") return bareValue(text, after, ENCODED_END);
  // Comparisons and scopes, as in `token == 1` and `auth::login`.
  if (mark !== " " && text[separator + 1] === mark) return;
  const start = after + matchAt(text, quotedKey ? SPACE : GAP, after)!.length;
  // A value that was given apart has a known end, and so has a marker.
  let given = "";
  for (const value of [FILTERED, ...values.map((each) => each.trim())]) {
    if (value.length > given.length && text.startsWith(value, start)) {
      given = value;
    }
  }
  let span = given ? undefined : quotedValue(text, start);
  if (span) {
    // One character is what a parser did not expect.
    if (!quotedKey && (span[1] - span[0] < 2 || isClosing(text, span))) return;
  } else if (mark === " ") {
    if (matchAt(text, NO_ARGUMENT, start)) return;
    span = [start, seek(text, ARGUMENT_END, start)];
  } else {
    const ending = quotedKey
      ? JSON_END
      : mark === "="
      ? afterEquals(text, key, start, given)
      : afterColon(text, key, start, given, filtered, spans);
    span = matchAt(text, quotedKey ? /[{[]/y : CONTAINER, start)
      ? bracketedValue(text, start)
      : ending && bareValue(text, start, ending);
  }
  return span && [span[0], Math.max(span[1], start + given.length)];
}

/** The body of a multipart form's field, given the place after `name=`. */
function formPart(text: string, at: number, judge: Judge): Span | undefined {
  const name = matchAt(text, PART_START, at, 1);
  const start = PART_START.lastIndex;
  if (name && isSecret(judge(name), name)) {
    return [start, seek(text, PART_END, start)];
  }
}

/** Finds the values of secret keys, and the credentials of URLs. */
export function findPairs(
  text: string,
  judge: Judge,
  spans: Span[],
  values: readonly string[] = [],
): void {
  SEPARATOR.lastIndex = 0;
  while (SEPARATOR.test(text)) {
    const after = SEPARATOR.lastIndex;
    const at = after - ("=: ".includes(text[after - 1]) ? 1 : 3);
    const slashes = (text[after] === "/" || text[after] === "\\") &&
      matchAt(text, SLASHES, at);
    const key = !slashes && keyBefore(text, at);
    const name = key ? key[0] : "";
    const verdict = key ? judge(name) : 0;
    const span = slashes
      ? urlCredentials(text, at, at + slashes.length)
      : key && verdict && valueOf(text, key, at, verdict, values, spans) ||
        name === "name" && formPart(text, after, judge);
    if (!span) continue;
    // A filter knows no harmless path.
    if (!isHarmless(verdict & HIDE ? "" : name, text.slice(...span))) {
      spans.push(span);
    }
    SEPARATOR.lastIndex = Math.max(after, span[1]);
  }
}
