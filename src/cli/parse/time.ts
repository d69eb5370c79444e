import { invalid } from "../../internal/invalid.ts";

const WRITTEN =
  /^(\d{4})[-/](\d\d)[-/](\d\d)[T ](\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?) ?(?:(Z|UTC)|([+-]\d\d):?(\d\d)?(?: [A-Z]{2,5})?)?$/;
/** The form that `Date.parse` must read rightly, and that most loggers write. */
const STANDARD = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}(?:Z|[+-]\d\d:\d\d)$/;

/** A web server's, such as 15/Jan/2026:09:30:00 +0000. */
const COMMON_LOG =
  /^(\d\d)\/([A-Z][a-z]{2})\/(\d{4}):(\d\d:\d\d:\d\d [+-]\d{4})$/;
const MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";

/**
 * 1980 and 2100. A number outside them is more likely a duration that a user has
 * called `time`, or a date's digits, such as 20260115093000.
 */
const EARLIEST = 315_532_800_000, LATEST = 4_102_444_800_000;

/** A time that we cannot read. Formatters show an invalid date by its text. */
class TimeAsWritten extends Date {
  readonly #text: string;

  constructor(text: string) {
    super(NaN);
    this.#text = text;
  }

  override toString(): string {
    return this.#text;
  }
}

/** A time to the nanosecond, which one number is too coarse for. */
export interface Moment {
  /** Whole milliseconds since 1970, or NaN. */
  readonly ms: number;
  /** The nanoseconds after that. */
  readonly ns: number;
}

const EPOCH = /^(?:\d{10}|\d{12,13}(?:\d{3}){0,2})(?:\.\d+)?$/;
const FINE_FRACTION = /:\d\d[.,]\d{3}(\d+)/;

/**
 * Seconds, milliseconds, microseconds or nanoseconds, whichever is in this era, as
 * the 19 digits of nanoseconds. Arithmetic would round them.
 */
function epochDigits(text: string): string {
  const length = text.includes(".") ? text.indexOf(".") : text.length;
  // Until September 2001 a count is a digit shorter, and is not read as seconds.
  return ((length % 3 === 0 ? "0" : "") + text.replace(".", ""))
    .padEnd(19, "0").slice(0, 19);
}

function isInEra(time: number): boolean {
  return time >= EARLIEST && time < LATEST;
}

function fromEpoch(text: string): number {
  const time = Number(epochDigits(text).slice(0, 13));
  return isInEra(time) ? time : NaN;
}

function fromCommonLog(text: string): number {
  const [matched, day, name, year, clock] = COMMON_LOG.exec(text) ?? [];
  if (!matched || !MONTHS.includes(name)) return NaN;
  const month = String(MONTHS.indexOf(name) / 3 + 1).padStart(2, "0");
  return toMilliseconds(`${year}-${month}-${day} ${clock}`, false);
}

/** Whole milliseconds since 1970, or NaN. A time with no zone is local unless `utc` is set. */
export function toMilliseconds(value: unknown, utc: boolean): number {
  if (typeof value === "number") {
    if (isInEra(value)) return Math.floor(value);
    return EPOCH.test(String(value)) ? fromEpoch(String(value)) : NaN;
  }
  if (typeof value !== "string") return NaN;
  if (STANDARD.test(value)) return Date.parse(value);
  if (EPOCH.test(value)) return fromEpoch(value);
  // `Date.parse` alone would guess at 01/02/2024.
  const [matched, year, month, day, clock, zulu, hours, minutes = "00"] =
    WRITTEN.exec(value) ?? [];
  if (!matched) return fromCommonLog(value);
  const zone = hours ? `${hours}:${minutes}` : zulu || utc ? "Z" : "";
  return Date.parse(
    `${year}-${month}-${day}T${clock.replace(",", ".")}${zone}`,
  );
}

/** A time that `toMilliseconds` has read, with the finer digits that it was written with. */
export function momentOf(ms: number, written: unknown): Moment {
  if (ms === written || Number.isNaN(ms)) return { ms, ns: 0 };
  const text = String(written);
  const digits = EPOCH.test(text)
    ? epochDigits(text).slice(13)
    : FINE_FRACTION.exec(text)?.[1].padEnd(6, "0").slice(0, 6);
  return { ms, ns: digits ? Number(digits) : 0 };
}

/** Below, at or above 0, as the first is earlier, the same or later. NaN has no order. */
export function compareMoments(one: Moment, other: Moment): number {
  return one.ms === other.ms ? one.ns - other.ns : one.ms - other.ms;
}

/** A record's own time. One that is missing or unreadable is never invented. */
export function toDate(time: number, written: unknown): Date {
  // 0 is the start of 1970 in every unit, though no filter can go by it.
  const date = new Date(written === 0 ? 0 : time);
  return Number.isNaN(date.getTime())
    ? new TimeAsWritten(String(written ?? ""))
    : date;
}

const UNITS: Record<string, number> = {
  s: 1e3,
  m: 6e4,
  h: 36e5,
  d: 864e5,
  w: 6048e5,
};

/** A date or a time that a user has given, or NaN. A date is its local midnight. */
export function toMoment(text: string): Moment {
  const [day] = /^\d{4}-\d\d-\d\d/.exec(text) ?? [];
  const exists = day && new Date(day).getUTCDate() === Number(day.slice(-2));
  const whole = text === day ? `${day}T00:00` : text;
  return momentOf(exists ? toMilliseconds(whole, false) : NaN, whole);
}

/** The time of `--since` or `--until`. */
export function parseMoment(flag: string, text: string): Moment {
  const [, count, unit] = /^(\d+(?:\.\d+)?)([smhdw])$/.exec(text) ?? [];
  if (unit) return { ms: Date.now() - Number(count) * UNITS[unit], ns: 0 };
  const time = toMoment(text);
  if (!Number.isNaN(time.ms)) return time;
  throw new RangeError(
    invalid(
      flag,
      text,
      "a date or time such as 2026-01-15 or 2026-01-15T09:30Z, or an age such as 15m, 2h or 7d",
    ),
  );
}
