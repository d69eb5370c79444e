// How a record's value compares with the one that `--where` gives.

import { isObject } from "../internal/objects.ts";
import type { LogRecord } from "./parse/log_record.ts";
import {
  compareMoments,
  type Moment,
  momentOf,
  toMilliseconds,
  toMoment,
} from "./parse/time.ts";

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const WHOLE = /^-?\d+$/;
const WITH_UNIT = /^(-?\d+(?:\.\d+)?) ?([a-zµμ%/]+)$/i;
const DURATION = /^(?:\d+(?:\.\d+)? ?(?:[nuµμm]?s|[mhd]))+$/;
const DURATION_PART = /([\d.]+) ?(\D+)/g;
const NANOSECONDS: Record<string, number> = {
  ns: 1,
  us: 1e3,
  "µs": 1e3,
  "μs": 1e3,
  ms: 1e6,
  s: 1e9,
  m: 6e10,
  h: 36e11,
  d: 864e11,
};
const VERSION = /^v?\d+(?:\.\d+)*$/;
const INFINITY = /^-?Infinity$/;
const ISO_CLOCK = /^\d{4}-\d\d-\d\d(?:$|[T ][\d:.,]*)/;
const ZONE = /:\d\d.*[Z+U-]/;

/** A bare number's unit is "", and every duration's is "ns". */
interface Quantity {
  readonly amount: number;
  readonly unit: string;
}

export function textOf(value: unknown): string {
  return isObject(value) ? JSON.stringify(value) : String(value);
}

function quantityOf(text: string): Quantity | undefined {
  if (INFINITY.test(text)) return { amount: Number(text), unit: "" };
  if (NUMBER.test(text)) {
    // A hash such as 12e4567 only looks like one.
    const amount = Number(text);
    return Number.isFinite(amount) ? { amount, unit: "" } : undefined;
  }
  if (DURATION.test(text)) {
    let amount = 0;
    for (const [, count, unit] of text.matchAll(DURATION_PART)) {
      amount += Math.round(Number(count) * NANOSECONDS[unit]);
    }
    return { amount, unit: "ns" };
  }
  const [, amount, unit] = WITH_UNIT.exec(text) ?? [];
  return unit ? { amount: Number(amount), unit } : undefined;
}

function orderOf<T>(one: T, other: T): number {
  return one < other ? -1 : Number(one > other);
}

/** An ISO time's digits down to the nanosecond, whatever its zone. */
function clockDigits(text: string): string | undefined {
  return ISO_CLOCK.exec(text)?.[0].replace(/\D/g, "").padEnd(23, "0");
}

function orderOfVersions(one: string, other: string): number {
  const [a, b] = [one, other].map((text) => text.match(/\d+/g)!.map(Number));
  for (let i = 0; i < Math.max(a.length, b.length); i++) {
    const order = (a[i] ?? 0) - (b[i] ?? 0);
    if (order !== 0) return order;
  }
  return 0;
}

/** The value on the right of an operator. Undefined means that it cannot tell. */
export class Operand {
  readonly text: string;
  readonly isNumber: boolean;
  readonly #quoted: boolean;
  readonly #quantity: Quantity | undefined;
  /** NaN unless it is a date or a time. */
  readonly #time: Moment;
  /** Set for a time with no zone. */
  readonly #clock: string | undefined;

  constructor(written: string) {
    this.text = written.replace(/^(["'])(.*)\1$/s, "$2");
    this.#quoted = this.text !== written;
    this.#quantity = quantityOf(this.text);
    this.isNumber = this.#quantity?.unit === "";
    this.#time = toMoment(this.text);
    this.#clock = ZONE.test(this.text) ? undefined : clockDigits(this.text);
  }

  equals(value: unknown, record: LogRecord): boolean | undefined {
    if (textOf(value) === this.text) return true;
    const isText = this.#quoted ||
      !this.#quantity && Number.isNaN(this.#time.ms);
    if (isText || this.order(value, record) !== 0) return false;
    if (!this.isNumber || typeof value === "number") return true;
    // Whoever writes 1.10 or 0042 for a string means just that.
    if (String(this.#quantity!.amount) !== this.text) return false;
    if (!NUMBER.test(String(value))) return false;
    // Against 1.1, JSON's string "1.10" may be a price or a version.
    return WHOLE.test(this.text) || record.syntax !== "json" || undefined;
  }

  /** Whether a value is below, at or above this: below, at or above 0. NaN is none. */
  order(value: unknown, record: LogRecord): number | undefined {
    if (isObject(value)) return undefined;
    const [text, wanted] = [String(value), this.#quantity];
    const isTime = !Number.isNaN(this.#time.ms);
    // Such as null, or nginx's "-".
    if ((wanted || isTime) && !/\d|^-?Infinity$/.test(text)) return NaN;
    if (isTime) return this.#orderInTime(text, record);
    const found = quantityOf(text);
    if (found && found.unit === wanted?.unit) {
      return text.length > 15 && WHOLE.test(text) && WHOLE.test(this.text)
        ? orderOf(BigInt(text), BigInt(this.text))
        : orderOf(found.amount, wanted.amount);
    }
    if (VERSION.test(text) && VERSION.test(this.text)) {
      return orderOfVersions(text, this.text);
    }
    return wanted || found?.unit === "" ? undefined : orderOf(text, this.text);
  }

  #orderInTime(text: string, { own }: LogRecord): number | undefined {
    // With no zone to go by, it is the date and the clock that the line shows.
    const clock = this.#clock && clockDigits(text);
    if (clock) return orderOf(clock, this.#clock);
    const time = toMilliseconds(text, own !== undefined);
    return Number.isNaN(time)
      ? undefined
      : compareMoments(momentOf(time, text), this.#time);
  }
}
