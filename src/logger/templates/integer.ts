import { fillsWidth, pad, signOf, type Spec } from "./spec.ts";

const RADIXES: Record<string, number> = { b: 2, B: 2, o: 8, x: 16, X: 16 };
const PREFIXES: Record<number, string> = { 2: "0b", 8: "0", 10: "", 16: "0x" };
const LITERAL = /^([+-]?)(0x[\da-f]+|0b[01]+|0o?[0-7]+|0d\d+|[1-9]\d*|0)$/i;

/** Drops the underscores that Ruby allows between digits. */
export function bare(text: string): string {
  return text.trim().replace(/(?<=[\da-f])_(?=[\da-f])/gi, "");
}

/** Reads a value as Ruby's `Integer()` does. */
function toInteger(value: unknown): bigint | undefined {
  if (typeof value === "number") {
    return Number.isFinite(value) ? BigInt(Math.trunc(value)) : undefined;
  }
  if (typeof value !== "string") return undefined;
  const [matched, sign, digits] = LITERAL.exec(bare(value)) ?? [];
  if (!matched) return undefined;
  const size = BigInt(digits.replace(/^0(?=\d)/, "0o").replace(/^0d/i, ""));
  return sign === "-" ? -size : size;
}

/** A negative number's two's complement, led by one of its endless top digits. */
function complement(value: bigint, radix: number, top: string): string {
  const length = (-value).toString(radix).length + 1;
  const digits = (BigInt(radix) ** BigInt(length) + value).toString(radix);
  return digits.replace(new RegExp(`^${top}*`), top);
}

/** The specifiers `b`, `B`, `d`, `i`, `o`, `u`, `x` and `X`, for a value that reads as a number. */
export function formatInteger(given: unknown, spec: Spec): string | undefined {
  const value = toInteger(given);
  if (value === undefined) return undefined;
  const radix = RADIXES[spec.type] ?? 10;
  const negative = value < 0n;
  const dotted = negative && radix !== 10 && !/[+ ]/.test(spec.flags);
  const fill = dotted ? (radix - 1).toString(radix) : "0";
  const dots = dotted ? ".." : "";
  let digits = dotted
    ? complement(value, radix, fill)
    : (negative ? -value : value).toString(radix);
  if (spec.precision === 0 && value === 0n) digits = "";
  digits = digits.padStart((spec.precision ?? 0) - dots.length, fill);

  const prefixed = spec.flags.includes("#") &&
    (radix === 8 ? !dotted && digits[0] !== "0" : value !== 0n);
  const head = (dotted ? "" : signOf(negative, spec)) +
    (prefixed ? PREFIXES[radix] : "") + dots;
  if (fillsWidth(spec) && spec.precision === undefined) {
    digits = digits.padStart(spec.width - head.length, fill);
  }
  const text = head + digits;
  const upper = spec.type === "X" || spec.type === "B";
  return pad(upper ? text.toUpperCase() : text, text.length, spec);
}
