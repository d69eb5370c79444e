// `toFixed` rounds ties up and stops at 100 digits, so we round the exact
// binary value ourselves, ties to even, as C does.
import { bare } from "./integer.ts";
import { fillsWidth, pad, signOf, type Spec } from "./spec.ts";

const LITERAL = /^([+-]?)(0x[\da-f]+|(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)$/i;

/** Reads a value as Ruby's `Float()` does, and the way we log NaN and Infinity. */
function toFloat(value: unknown): number | undefined {
  if (typeof value === "number") return value;
  if (typeof value !== "string") return undefined;
  if (/^(NaN|-?Infinity)$/.test(value)) return Number(value);
  const [matched, sign, digits] = LITERAL.exec(bare(value)) ?? [];
  if (!matched) return undefined;
  return sign === "-" ? -Number(digits) : Number(digits);
}

/** Splits a size into a whole number and the power of two that scales it. */
function decompose(size: number): [mantissa: bigint, exponent: number] {
  let whole = size;
  let exponent = 0;
  // Doubling loses nothing.
  for (; !Number.isInteger(whole); exponent--) whole *= 2;
  return [BigInt(whole), exponent];
}

function divide(top: bigint, bottom: bigint): bigint {
  const whole = top / bottom;
  const twice = top % bottom * 2n;
  const up = twice > bottom || twice === bottom && whole % 2n === 1n;
  return up ? whole + 1n : whole;
}

/** The digits of `size × 10^places`, rounded. */
function scaled(size: number, places: number): string {
  const [mantissa, exponent] = decompose(size);
  const power = (twos: number, tens: number) =>
    10n ** BigInt(Math.max(tens, 0)) << BigInt(Math.max(twos, 0));
  return String(
    divide(mantissa * power(exponent, places), power(-exponent, -places)),
  );
}

function point(digits: string, places: number, always: boolean): string {
  const padded = digits.padStart(places + 1, "0");
  const cut = padded.length - places;
  return padded.slice(0, cut) + (places > 0 || always ? "." : "") +
    padded.slice(cut);
}

/** The digits, one before the point and `places` after, and their exponent. */
function significant(size: number, places: number): [string, number] {
  if (size === 0) return ["0", 0];
  // The logarithm may be one too high just below a power of ten.
  for (let exponent = Math.floor(Math.log10(size)) - 1;; exponent++) {
    const digits = scaled(size, places - exponent);
    if (digits.length <= places + 1) return [digits, exponent];
  }
}

function power(letter: string, exponent: number, width: number): string {
  return letter + (exponent < 0 ? "-" : "+") +
    String(Math.abs(exponent)).padStart(width, "0");
}

function scientific(size: number, places: number, always: boolean): string {
  const [digits, exponent] = significant(size, places);
  return point(digits, places, always) + power("e", exponent, 2);
}

function general(size: number, precision: number, always: boolean): string {
  const places = Math.max(precision, 1) - 1;
  const [digits, exponent] = significant(size, places);
  const plain = exponent >= -4 && exponent <= places;
  let text = point(digits, plain ? places - exponent : places, always);
  if (!always && text.includes(".")) text = text.replace(/\.?0*$/, "");
  return plain ? text : text + power("e", exponent, 2);
}

function hexadecimal(
  size: number,
  places: number | undefined,
  always: boolean,
): string {
  const [mantissa, scale] = decompose(size);
  const bits = mantissa.toString(2).length - 1;
  let exponent = scale + bits;
  const kept = places ?? 13;
  let rounded = divide(mantissa << BigInt(kept * 4), 1n << BigInt(bits));
  if (rounded >> BigInt(kept * 4) > 1n) {
    [rounded, exponent] = [rounded / 2n, exponent + 1];
  }
  let digits = rounded.toString(16);
  if (places === undefined) digits = digits.replace(/(?!^)0+$/, "");
  return point(digits, places ?? digits.length - 1, always) +
    power("p", exponent, 1);
}

function digitsOf(size: number, { type, precision, flags }: Spec): string {
  const always = flags.includes("#");
  const places = precision ?? 6;
  if (type === "f") return point(scaled(size, places), places, always);
  if ("eE".includes(type)) return scientific(size, places, always);
  if ("gG".includes(type)) return general(size, places, always);
  return hexadecimal(size, precision, always);
}

/** The specifiers `a`, `A`, `e`, `E`, `f`, `g` and `G`, for a value that reads as a number. */
export function formatFloat(given: unknown, spec: Spec): string | undefined {
  const value = toFloat(given);
  if (value === undefined) return undefined;
  let text = signOf(value < 0 || Object.is(value, -0), spec);
  if (Number.isFinite(value)) {
    if ("aA".includes(spec.type)) text += "0x";
    const width = fillsWidth(spec) ? spec.width - text.length : 0;
    text += digitsOf(Math.abs(value), spec).padStart(width, "0");
    if ("AEG".includes(spec.type)) text = text.toUpperCase();
  } else text += Number.isNaN(value) ? "NaN" : "Inf";
  return pad(text, text.length, spec);
}
