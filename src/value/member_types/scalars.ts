// The member types that hold no others.

import { isBuiltIn, isObject } from "../../internal/objects.ts";
import {
  AMBIGUOUS,
  type Converter,
  noteChange,
  noteLoss,
} from "./conversion.ts";
import { temporalName } from "../equality/kinds.ts";
import { misfit } from "./member_error.ts";

/** `read` gives undefined for a value that does not fit. */
function scalar(
  expected: string,
  read: (value: unknown, reviving: boolean) => unknown,
  encode?: (value: unknown) => unknown,
): Converter {
  return {
    expected,
    encode,
    convert(value, reviving) {
      const valid = read(value, reviving);
      if (valid === undefined) throw misfit(value, expected);
      if (valid !== value) noteChange(value, encode ? encode(valid) : valid);
      return valid;
    },
  };
}

/** `Date.parse` alone would guess at 01/02/2024, and take February 31. */
const ISO =
  /^([+-]\d{6}|\d{4})-(\d\d)-(\d\d)(?:T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)?)?$/;

function isIsoDate(text: string): boolean {
  const [matched, year, month, day] = ISO.exec(text) ?? [];
  return Boolean(matched) &&
    new Date(`${year}-${month}-${day}`).getUTCDate() === Number(day);
}

function toDate(value: unknown): Date | undefined {
  const usable = isObject(value)
    ? isBuiltIn(value, Date)
    : typeof value === "number" ||
      typeof value === "string" && isIsoDate(value);
  const date = new Date(usable ? value as Date : NaN);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

function toUrl(value: unknown): URL | undefined {
  const usable = isObject(value)
    ? isBuiltIn(value, URL)
    : typeof value === "string" && URL.canParse(value);
  return usable ? new URL(value as URL) : undefined;
}

function toBigInt(value: unknown): bigint | undefined {
  const whole = typeof value === "bigint" || Number.isSafeInteger(value) ||
    typeof value === "string" && /^-?\d+$/.test(value);
  return whole ? BigInt(value as bigint) : undefined;
}

// These are only checked: `Number("")` and `Boolean("false")` would hide mistakes.

function toNumber(value: unknown, reviving: boolean): number | undefined {
  if (typeof value === "number" && !Number.isNaN(value)) return value;
  if (!reviving || value !== "Infinity" && value !== "-Infinity") return;
  noteLoss(AMBIGUOUS);
  return Number(value);
}

/** JSON would write an infinity as null. */
function fromNumber(value: unknown): unknown {
  return value === Infinity || value === -Infinity ? String(value) : value;
}

function toText(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

function toBoolean(value: unknown): boolean | undefined {
  return typeof value === "boolean" ? value : undefined;
}

interface TemporalClass {
  new (...args: never): object;
  from(text: string): object;
}

/** Its class may be a polyfill's, and so may the value's. */
function temporal(Class: TemporalClass, name: string): Converter {
  const expected = `a ${name} or its ISO text`;
  return scalar(expected, (value) => {
    const isTime = isObject(value) && temporalName(value) === name;
    if (isTime && value instanceof Class) return value;
    if (!isTime && typeof value !== "string") return undefined;
    try {
      return Class.from(String(value));
    } catch (error) {
      throw misfit(value, expected, error);
    }
  });
}

/** The converter for a built-in class, if this is one that has one. */
export function scalarFor(type: unknown): Converter | undefined {
  if (type === String) return scalar("a string", toText);
  if (type === Number) return scalar("a number", toNumber, fromNumber);
  if (type === Boolean) return scalar("true or false", toBoolean);
  if (type === BigInt) {
    return scalar(
      "a BigInt, a safe integer or a string of digits",
      toBigInt,
      String,
    );
  }
  if (type === Date) {
    return scalar(
      "a Date, an ISO date or time, or milliseconds since 1970",
      toDate,
    );
  }
  if (type === URL) return scalar("an absolute URL", toUrl);
  const name = typeof type === "function" && isObject(type.prototype) &&
    temporalName(type.prototype);
  return name ? temporal(type as TemporalClass, name) : undefined;
}
