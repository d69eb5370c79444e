import { FILTERED } from "../../internal/markers.ts";
import { Memo } from "../../internal/memo.ts";
import { COLOR, shiftPastColors } from "./text_search/colors.ts";
import { findElements } from "./text_search/elements.ts";
import { type Filter, keyMatcher } from "./filter.ts";
import { mayHoldSecret } from "./text_search/hint.ts";
import { findKnown } from "./text_search/known_secrets.ts";
import { findPairs } from "./text_search/pairs.ts";
import { Step } from "./paths.ts";
import { decode } from "./percent.ts";
import { type KeyNames, namesIn } from "./query.ts";
import { hideSpans, type Span } from "./text_search/spans.ts";
import { findTokens, mayHoldToken } from "./text_search/tokens.ts";
import { builtInVerdict, HIDE, isSecret, REWRITE, SAFE } from "./verdict.ts";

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
export class Mask implements KeyNames {
  /** Whether no key's name is secret. */
  readonly isEmpty: boolean;
  readonly hasFilters: boolean;
  /** Whether secrets are looked for in text, and beside labels. */
  readonly searches: boolean;
  /** Whether a known secret could be logged as a number. */
  readonly readsNumbers: boolean;
  readonly hidesMessage: boolean;
  /** The top of a record, if a filter or a safe key is a path. */
  readonly root: Step | undefined;
  /** Says cheaply that most names are no labels. They are data, and would fill a cache. */
  readonly mayLabel: (name: string) => boolean;
  /** False if no key can have a verdict. */
  readonly #judgesKeys: boolean;
  readonly #secrets: readonly string[];
  readonly #verdicts: Memo<number>;
  /** The verdicts on keys in text and queries, whose last parts count too. */
  readonly #inText: Memo<number>;

  constructor(
    { filters = [], safeKeys = [], maskSecrets = false, secrets = [] }:
      MaskOptions = {},
  ) {
    const filtered = keyMatcher(filters);
    const safe = keyMatcher(safeKeys);
    const byName = (key: string): number => {
      if (filtered(key)) return HIDE;
      if (safe(key)) return SAFE;
      return maskSecrets ? builtInVerdict(key) : 0;
    };
    this.isEmpty = filters.length === 0 && !maskSecrets;
    this.hasFilters = filters.length > 0;
    this.searches = maskSecrets;
    this.readsNumbers = secrets.some((each) => /^[\d.-]+$/.test(each));
    this.root = Step.root(filters, safeKeys);
    this.hidesMessage = filtered("message") ||
      this.root?.next("message")?.hides === true;
    this.mayLabel = (name) =>
      maskSecrets && (STEMS.test(name) ||
        filters.length > 0 && namesIn(name).some(filtered));
    this.#judgesKeys = !this.isEmpty || secrets.length > 0;
    this.#secrets = secrets;
    this.#inText = new Memo((key) =>
      namesIn(key).reduce((verdict, name) => verdict | byName(name), 0)
    );
    this.#verdicts = new Memo((key) =>
      byName(key) | (this.text(key) === key ? 0 : REWRITE)
    );
  }

  /** The verdict on a field's key. */
  verdict(key: string): number {
    return this.#judgesKeys ? this.#verdicts.get(key) : 0;
  }

  matches(key: string, value?: string, before?: string, step?: Step): boolean {
    return !this.isEmpty &&
      isSecret(this.#judge(key, step), key, value, before);
  }

  /** Whether the value under these keys of a record is hidden, whatever it is. */
  hidesAt(path: readonly string[]): boolean {
    let step = this.root;
    return path.some((key) => {
      step = step?.next(key);
      return this.matches(key) || step?.hides;
    });
  }

  /** The secret keys inside the value at this place, where paths count too. */
  at(step: Step | undefined): KeyNames {
    return step
      ? {
        isEmpty: this.isEmpty,
        root: this.root,
        matches: (key, value, before) => this.matches(key, value, before, step),
      }
      : this;
  }

  /**
   * The text with its secrets hidden. `step` is its place in a record, and
   * `values` are parts of it that were given as values of their own.
   */
  text(text: string, step?: Step, values?: readonly string[]): string {
    return this.mayChange(text) ? this.#hide(text, step, values) : text;
  }

  /** Whether a query is sure to stay as it is. Most are, and need neither search. */
  passesQuery(query: string, step: Step | undefined): boolean {
    if (this.#secrets.length > 0 || !PLAIN_QUERY.test(query)) return false;
    let start = 0;
    do {
      const end = query.indexOf("=", start);
      if (end < 0) break;
      if (this.#judge(query.slice(start, end), step)) return false;
      start = query.indexOf("&", end) + 1;
    } while (start > 0);
    return !mayHoldToken(query);
  }

  /** False only if `text` would change nothing. One look is enough to pass most texts. */
  mayChange(text: string): boolean {
    return this.#secrets.length > 0 ||
      this.searches && mayHoldSecret(text);
  }

  #hide(text: string, step?: Step, values?: readonly string[]): string {
    // A marker can change how its neighbours read, and masking again must not.
    for (let i = 0, last; text !== last && i < MAX_SEARCHES; i++) {
      last = text;
      text = this.#search(text, step, values);
      if (text === last && this.searches && ENCODED.test(text)) {
        // A place in the decoded value is none in the text, so the value goes whole.
        text = text.replace(VALUE, (all, key = "", value: string) => {
          const plain = ENCODED.test(value) && decode(value);
          return !plain || this.#search(plain) === plain ? all : key + FILTERED;
        });
      }
    }
    return text;
  }

  #judge(key: string, step: Step | undefined): number {
    return this.#inText.get(key) | (step?.next(key)?.verdict ?? 0);
  }

  #search(text: string, step?: Step, values?: readonly string[]): string {
    const spans: Span[] = [];
    const plain = text.includes("[") ? text.replace(COLOR, "") : text;
    const findByLook = (text: string): void => {
      findKnown(text, this.#secrets, spans);
      if (this.searches) findTokens(text, spans);
    };
    findByLook(plain);
    if (this.searches) {
      const judge = (key: string) => this.#judge(key, step);
      findPairs(plain, judge, spans, values);
      findElements(plain, judge, spans);
    }
    if (plain !== text) {
      shiftPastColors(text, spans);
      // A code may be all that parts a token from the word before it.
      findByLook(text);
    }
    return spans.length > 0 ? hideSpans(text, spans) : text;
  }
}
