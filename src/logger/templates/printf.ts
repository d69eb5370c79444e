import { SGR } from "../../color/sgr.ts";
import { escapeText, hex } from "../encoding/escape.ts";
import { stringify } from "../encoding/json.ts";
import { formatFloat } from "./float.ts";
import { formatInteger } from "./integer.ts";
import { pad, type Spec } from "./spec.ts";

const NAMED = "\x07\b\t\n\v\f\r\x1b";
const QUOTED = /["\\]|#(?=[{$@])|[\x00-\x1f\x7f-\x9f\u2028\u2029]/g;

/** Ruby turns to an exponent sooner than JavaScript, and writes it longer. */
function numberText(value: number): string {
  const size = Math.abs(value);
  if (size === 0 || size >= 1e-4 && size < 1e21) return String(value);
  return value.toExponential()
    .replace(/^(-?\d)e/, "$1.0e")
    .replace(/e([+-])(\d)$/, "e$10$2");
}

/** A value as `%s` shows it, before escaping. */
export function toText(value: unknown): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return numberText(value);
  return value === undefined || value === null ? "" : stringify(value);
}

/** A value as `%p` shows it: Ruby's `inspect` for a string, else JSON. */
function inspected(value: unknown): string {
  if (typeof value !== "string") return value === null ? "null" : toText(value);
  const escaped = value.replace(QUOTED, (character) => {
    if ('"\\#'.includes(character)) return `\\${character}`;
    const name = "abtnvfre"[NAMED.indexOf(character)];
    if (name) return `\\${name}`;
    if (character === "\x7f") return "\\x7F";
    return `\\u${hex(character, 4).toUpperCase()}`;
  });
  return `"${escaped}"`;
}

function toCharacter(value: unknown): string | undefined {
  const code = typeof value === "string" ? value.codePointAt(0) : value;
  return typeof code === "number" && code >= 0 && code <= 0x10ffff
    ? String.fromCodePoint(Math.trunc(code))
    : undefined;
}

/** Cuts and pads by code points. Colour codes take no room and are never cut. */
function fit(text: string, spec: Spec, limit: number = Infinity): string {
  if (spec.width === 0 && text.length <= limit) return text;
  let length = 0;
  const cut = (piece: string): string => {
    let end = 0;
    for (; end < piece.length && length < limit; length++) {
      end += piece.codePointAt(end)! > 0xffff ? 2 : 1;
    }
    return piece.slice(0, end);
  };
  const kept = text.includes("\x1b")
    ? text.split(SGR).map((piece, i) => i % 2 ? `\x1b[${piece}m` : cut(piece))
      .join("")
    : cut(text);
  return pad(kept, length, spec);
}

/** Gives undefined for a value that does not fit the specifier. */
function converter(spec: Spec): (value: unknown) => string | undefined {
  if (spec.type === "p") {
    return (value) => fit(inspected(value), spec, spec.precision);
  }
  if (spec.type === "c") {
    return (value) => {
      const character = toCharacter(value);
      return character && fit(escapeText(character), spec);
    };
  }
  return "aAeEfgG".includes(spec.type)
    ? (value) => formatFloat(value, spec)
    : (value) => formatInteger(value, spec);
}

/** Compiles one of Ruby's `format` sequences. `show` gives a value's safe text. */
export function printf(
  spec: Spec,
  show: (value: unknown) => string,
): (value: unknown) => string {
  if (spec.type !== "s") {
    const convert = converter(spec);
    // A number's precision would only mangle the text that stands in for it.
    return (value) => convert(value) ?? fit(show(value), spec);
  }
  if (spec.width === 0 && spec.precision === undefined) return show;
  return (value) => fit(show(value), spec, spec.precision);
}
