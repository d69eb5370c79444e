import { FILTERED } from "../../internal/markers.ts";
import { Memo } from "../../internal/memo.ts";
import { COLOR, shiftPastColors } from "./text_search/colors.ts";
import { findElements } from "./text_search/elements.ts";
import { type Filter, keyMatcher } from "./filter.ts";
import { findKnown } from "./text_search/known_secrets.ts";
import { findPairs } from "./text_search/pairs.ts";
import { rootStep, type Step } from "./paths.ts";
import { decode } from "./percent.ts";
import { type KeyNames, namesIn } from "./query.ts";
import { hideSpans, type Span } from "./text_search/spans.ts";
import { findTokens, mayHoldToken } from "./text_search/tokens.ts";
import { builtInVerdict, HIDE, isSecret, REWRITE, SAFE } from "./verdict.ts";

/** What a text with a pair, an element or a colour code has in it. */
const MARKS = /[=:<\\\x1b]|%[23]|--[a-z]/;
/** A quote, colon or equals sign that is percent-encoded, perhaps twice. */
const ENCODED = /%(?:2[25]|3[AD])/i;
/** A query's value after its key, or any other word. */
const VALUE = /([^\s&"<>=]*=)?([^\s&"<>]+)/g;
/** Each built-in key name has one of these in it. */
const STEMS =
  /pass|pwd|secret|token|.key|auth|cookie|credential|number|verifier|signature|jwt|otp|cv[vc]/i;
/** Nothing in it is nested or encoded. */
const PLAIN_QUERY = /^(?:\w{1,32}=[\w.,-]{0,64}(?:&|$)){1,10}$/;
const MAX_SEARCHES = 8;

export interface MaskOptions {
  readonly filters?: readonly Filter[];
  /** Keys and paths that the built-in key names do not apply to. */
  readonly safeKeys?: readonly Filter[];
  /** Whether to use the built-in key names, and to search text. */
  readonly maskSecrets?: boolean;
  /** Texts to hide wherever they appear. */
  readonly secrets?: readonly string[];
}

/** Says which keys, places and stretches of text are secret. */
export interface Mask extends KeyNames {
  /** Whether secrets are looked for in text, and beside labels. */
  readonly searches: boolean;
  /** Whether a known secret could be logged as a number. */
  readonly readsNumbers: boolean;
  readonly hidesMessage: boolean;
  /** Says cheaply that most names are no labels. They are data, and would fill a cache. */
  mayLabel(name: string): boolean;
  /** The verdict on a field's key. */
  verdict(key: string): number;
  /** The secret keys inside the value at this place, where paths count too. */
  at(step: Step | undefined): KeyNames;
  /** False only if `text` would change nothing. One look is enough to pass most texts. */
  mayChange(text: string): boolean;
  /** Whether a query is sure to stay as it is. Most are, and need neither search. */
  passesQuery(query: string, step: Step | undefined): boolean;
  /**
   * The text with its secrets hidden. `step` is its place in a record, and
   * `values` are parts of it that were given as values of their own.
   */
  text(text: string, step?: Step, values?: readonly string[]): string;
}

export function createMask(
  { filters = [], safeKeys = [], maskSecrets: searches = false, secrets = [] }:
    MaskOptions = {},
): Mask {
  const filtered = keyMatcher(filters);
  const safe = keyMatcher(safeKeys);
  const root = rootStep(filters, safeKeys);
  const isEmpty = filters.length === 0 && !searches;
  const hasSecrets = secrets.length > 0;
  const verdicts = new Memo((key) =>
    byName(key) | (maskText(key) === key ? 0 : REWRITE)
  );
  /** The verdicts on keys in text and queries, whose last parts count too. */
  const inText = new Memo((key) =>
    namesIn(key).reduce((verdict, name) => verdict | byName(name), 0)
  );

  function byName(key: string): number {
    if (filtered(key)) return HIDE;
    if (safe(key)) return SAFE;
    return searches ? builtInVerdict(key) : 0;
  }

  function judge(key: string, step: Step | undefined): number {
    return inText.get(key) | (step?.next(key)?.verdict ?? 0);
  }

  function namesAt(step?: Step): KeyNames {
    return {
      isEmpty,
      root,
      matches: (key, value, before) =>
        !isEmpty && isSecret(judge(key, step), key, value, before),
    };
  }

  function search(
    text: string,
    step?: Step,
    values?: readonly string[],
  ): string {
    const spans: Span[] = [];
    const plain = text.includes("[") ? text.replace(COLOR, "") : text;
    const findByLook = (text: string): void => {
      findKnown(text, secrets, spans);
      if (searches) findTokens(text, spans);
    };
    findByLook(plain);
    if (searches) {
      const judgeHere = (key: string) => judge(key, step);
      findPairs(plain, judgeHere, spans, values);
      findElements(plain, judgeHere, spans);
    }
    if (plain !== text) {
      shiftPastColors(text, spans);
      // A code may be all that parts a token from the word before it.
      findByLook(text);
    }
    return spans.length > 0 ? hideSpans(text, spans) : text;
  }

  function maskText(
    text: string,
    step?: Step,
    values?: readonly string[],
  ): string {
    // A marker can change how its neighbours read, and masking again must not.
    for (let i = 0, last; text !== last && i < MAX_SEARCHES; i++) {
      last = text;
      text = search(text, step, values);
      if (text === last && searches && ENCODED.test(text)) {
        text = text.replace(VALUE, (all, key = "", value: string) => {
          const plain = ENCODED.test(value) && decode(value);
          return !plain || search(plain) === plain ? all : key + FILTERED;
        });
      }
    }
    return text;
  }

  return {
    searches,
    readsNumbers: secrets.some((each) => /^[\d.-]+$/.test(each)),
    hidesMessage: filtered("message") || root?.next("message")?.hides === true,
    mayLabel: (name) =>
      searches &&
      (STEMS.test(name) || filters.length > 0 && namesIn(name).some(filtered)),
    verdict: (key) => isEmpty && !hasSecrets ? 0 : verdicts.get(key),
    at: namesAt,
    mayChange: (text) =>
      hasSecrets || searches && (MARKS.test(text) || mayHoldToken(text)),
    passesQuery(query, step) {
      if (hasSecrets || !PLAIN_QUERY.test(query)) return false;
      for (
        let at = 0;
        at < query.length;
        at = query.indexOf("&", at) + 1 || Infinity
      ) {
        if (judge(query.slice(at, query.indexOf("=", at)), step)) return false;
      }
      return !mayHoldToken(query);
    },
    text: maskText,
    ...namesAt(),
  };
}
