import { inspect } from "../../internal/inspect.ts";
import { shorten } from "../../internal/invalid.ts";
import { MAX_WIDTH } from "../../internal/max_width.ts";
import type { Spec } from "./spec.ts";

export interface Key {
  readonly kind: "key";
  readonly name: string;
  /** The strftime format of `%<at(%T)>s`. */
  readonly time: string | undefined;
  readonly directive: string | undefined;
  readonly spec: Spec;
}

/** `<name>` or `</name>`. Whether it is an element depends on the styles known. */
export interface Tag {
  readonly kind: "open" | "close";
  readonly name: string;
  readonly source: string;
}

export type Token = Key | Tag | {
  readonly kind: "text";
  readonly source: string;
};

const TYPES = "ABEGXabcdefgiopsux";
/** A tag, a `%` or `%%`, or text up to where one of those may begin. */
const TOKEN = /<(\/?)([\w#\u00aa-\uffff-]+)>|%%?|[^][^%<]*/y;
const REFERENCE = /^<([^<>():]+)(?:\(([^<>]+)\))?(?::([^<>():]+))?>$/;
const PART = /<[^<>]*>|[1-9]\d*|\.\d*|[^]/uy;

export function templateError(source: string, cause: string): SyntaxError {
  const shown = inspect(shorten(source));
  return new SyntaxError(`Invalid template ${shown}: ${cause}.`);
}

/** Reads the sequence after a `%`. As in Ruby, the name may stand anywhere in it. */
function readKey(source: string, start: number): [Key, end: number] {
  let flags = "";
  let width = 0;
  let precision: number | undefined;
  let reference: RegExpExecArray | null = null;
  PART.lastIndex = start + 1;
  const fail = (cause: string): never => {
    const seen = source.slice(start, PART.lastIndex || undefined);
    throw templateError(source, `${inspect(seen.slice(0, 80))} ${cause}`);
  };
  const size = (digits: string): number =>
    Number(digits) <= MAX_WIDTH
      ? Number(digits)
      : fail(`has a width or precision over ${MAX_WIDTH}`);

  for (let part = PART.exec(source)?.[0]; part; part = PART.exec(source)?.[0]) {
    if (" #+-0".includes(part)) {
      if (width > 0 || precision !== undefined) {
        fail("has a flag after its width");
      }
      flags += part;
    } else if (part[0] === "<") {
      if (reference) fail("has two names");
      reference = REFERENCE.exec(part) ??
        fail("has no well-formed name. Use <key> or <key:style>");
    } else if (/^[.\d]/.test(part)) {
      if (precision !== undefined || width > 0 && part[0] !== ".") {
        fail("has a second width or precision");
      }
      if (part[0] === ".") precision = size(part.slice(1));
      else width = size(part);
    } else if ("{$*".includes(part)) {
      fail("is not supported (%{name}, n$ and *). Use %<name>s");
    } else if (!reference) {
      fail("names no key. Use %<name>s, or %% for a percent sign");
    } else if (!TYPES.includes(part)) {
      fail(`has an unknown specifier. Use one of ${TYPES}`);
    } else {
      const [, name, time, directive] = reference;
      if (time && name !== "at") fail("has a time format. Use one only on at");
      const spec = { flags, width, precision, type: part };
      return [{ kind: "key", name, time, directive, spec }, PART.lastIndex];
    }
  }
  return fail(
    `is unfinished. End it with one of ${TYPES}, or use %% for a percent sign`,
  );
}

/** Splits a template into text, keys and tags. */
export function parse(source: string): Token[] {
  const tokens: Token[] = [];
  TOKEN.lastIndex = 0;
  for (let found; (found = TOKEN.exec(source));) {
    const [text, slash, name] = found;
    if (name) {
      tokens.push({ kind: slash ? "close" : "open", name, source: text });
    } else if (text === "%") {
      const [key, end] = readKey(source, found.index);
      tokens.push(key);
      TOKEN.lastIndex = end;
    } else tokens.push({ kind: "text", source: text === "%%" ? "%" : text });
  }
  return tokens;
}
