// Secrets that are known by their own look. Each pattern takes all of its run
// once it has begun, and is judged afterwards, so no text is read twice.

import { matchAt, type Span, textBefore, trimEnd } from "./spans.ts";

const PEM =
  /(-----BEGIN [A-Z ]{0,24}PRIVATE KEY(?: BLOCK)?-----[^]*?(?:-----END [A-Z ]{0,24}PRIVATE KEY(?: BLOCK)?-----|$))/;
const SCHEME = /([Bb]earer|BEARER|[Bb]asic)(?: |%20)([\w.~+/-]+=*)/;
const JWT = /(eyJ[\w-]*(?:\.[\w-]+){0,4})/;
/** Each is a pattern that ends in a plain character. */
const PREFIXES = [
  "gh[pousr]_",
  "github_pat_",
  "glpat-",
  "[sr]k_(?:live|test)_",
  "whsec_",
  "sk-",
  "xox[abeprs]-",
  "npm_",
  "pypi-",
  "hf_",
  "dd[po]_",
  "shpat_",
  "AIza",
  "AKIA",
  "ASIA",
  "SG\\.",
  "ya29\\.",
];
const IN_PATH =
  /(?:\/bot\d+:|hooks(?:\.slack\.com[\\/]+\w+|(?<=discord\S{0,32})|(?=\/\d{17}))[\\/]+(?:[A-Z\d]+[\\/]+){1,3})([\w-]+)/;
const SECOND_HALF = /\.[\w-]+/y;

let tokens: RegExp | undefined;

function tokenPattern(): RegExp {
  return tokens ??= new RegExp(
    [
      PEM.source,
      SCHEME.source,
      JWT.source,
      `(${PREFIXES.join("|")})([\\w-]+)`,
      IN_PATH.source,
    ].join("|"),
    "g",
  );
}

/** Patterns of which a text with a token has one, in the order of `tokenPattern`. */
export function tokenSigns(): string[] {
  const schemes = ["[Bb]earer ", "BEARER ", "[Bb]asic ", "%2"];
  return ["--", ...schemes, "eyJ", ...PREFIXES, ":", "hook"];
}

export function mayHoldToken(text: string): boolean {
  const pattern = tokenPattern();
  pattern.lastIndex = 0;
  return pattern.test(text);
}

/** Whether text is more like a random string than like a word or a number. */
export function looksRandom(text: string): boolean {
  return text.length >= 20 ||
    text.length >= 4 && /\d/.test(text) && /[a-z]/i.test(text);
}

/** Basic credentials are `user:password` in base64, which no word is. */
function isBasic(text: string): boolean {
  try {
    return /^[^\0-\x1f\x7f:]*:[^\0-\x1f\x7f]*$/.test(atob(text)) &&
      (text.length % 4 === 0 || text.length > 16) &&
      !/^[A-Z]?[a-z]+$/.test(text);
  } catch {
    return false;
  }
}

function isPrefixed(prefix: string, rest: string): boolean {
  if (/AKIA|ASIA/.test(prefix)) return /^[A-Z\d]{16}$/.test(rest);
  // These also begin class names, package variables and the like.
  if (/^(sk-|npm_|pypi-|hf_)/.test(prefix)) {
    return /[a-zA-Z\d]{20}/.test(rest) ||
      rest.length >= 40 && /[A-Z]/.test(rest);
  }
  return rest.length >= 16;
}

/** Whether a word begins here, also after an escape such as `\n` or `%20`. */
function beginsWord(text: string, at: number): boolean {
  return /(?:^|[^a-z\d]|\\[nrt]|%[\da-f]{2}|\[\d{1,2}m)$/i
    .test(textBefore(text, at, 4));
}

/**
 * Finds PEM private keys, Bearer and Basic credentials, JWTs, prefixed tokens,
 * and the tokens in Telegram's, Slack's and Discord's paths.
 */
export function findTokens(text: string, spans: Span[]): void {
  const pattern = tokenPattern();
  pattern.lastIndex = 0;
  for (let match; (match = pattern.exec(text));) {
    const [, pem, scheme, credential, jwt, prefix, rest, inPath] = match;
    const { index } = match;
    const end = pattern.lastIndex;
    if (pem) spans.push([index, end]);
    else if (scheme) {
      const start = end - credential.length;
      const word = text.slice(start, trimEnd(text, start, end, "."));
      const secret = scheme.length === 5 ? isBasic(word) : looksRandom(word);
      if (secret && beginsWord(text, index)) {
        spans.push([start, start + word.length]);
      } // The word may itself begin a secret, as in "basic Bearer …".
      else pattern.lastIndex = start;
    } else if (inPath) {
      if (looksRandom(inPath)) spans.push([end - inPath.length, end]);
    } else if (!beginsWord(text, index)) continue;
    else if (jwt) {
      if (/^[\w-]{10,}\.(?:eyJ|[\w-]+\.)/.test(jwt)) spans.push([index, end]);
    } else if (isPrefixed(prefix, rest)) {
      const more = prefix.endsWith(".") ? matchAt(text, SECOND_HALF, end) : "";
      spans.push([index, end + (more?.length ?? 0)]);
    }
  }
}
