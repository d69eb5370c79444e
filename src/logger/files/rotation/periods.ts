import { strftime } from "../../time/strftime.ts";
import { shapeOf } from "../archives.ts";
import type { Age } from "./rotation.ts";

export type Period = Exclude<Age, number>;

export const DAY_MS = 86_400_000;

/** Bounds come from the local calendar, so a 25-hour day is one day. */
export function bounds(
  period: Period,
  time: number,
): [start: number, end: number] {
  const date = new Date(time);
  const midnight = (months: number, day: number) =>
    new Date(date.getFullYear(), date.getMonth() + months, day).getTime();
  if (period === "monthly") return [midnight(0, 1), midnight(1, 1)];
  const weekly = period === "weekly";
  const first = date.getDate() - (weekly ? date.getDay() : 0);
  return [midnight(0, first), midnight(0, first + (weekly ? 7 : 1))];
}

/** How many periods back an archive's name is looked for: 27 years of days. */
const MAX_PERIODS = 10_000;

/**
 * The suffixes of periods. A format cannot be read backwards in general, so a
 * suffix is known by writing those of the past periods until one is the same.
 */
export interface PeriodNames {
  /** The suffix of the period that ends at this time. */
  of(end: number): string;
  /**
   * When the period of this suffix ended, unless none up to a day after `time`
   * has it. A suffix such as a weekday comes again: then the file's time says
   * which period it is, if it agrees with the suffix, and else it is the latest.
   */
  endOf(suffix: string, time: number, modified: number): number | undefined;
}

export function periodNames(period: Period, format: string): PeriodNames {
  const write = strftime(format, false);
  const suffixOf = (end: number) => write(new Date(end - 1000));
  const ends = new Map<string, number>();
  let newest = NaN;
  let oldest = NaN;
  let count = 0;

  function latestEnd(suffix: string, time: number): number | undefined {
    const [, current] = bounds(period, time);
    if (current !== newest) {
      ends.clear();
      newest = oldest = current;
      count = 0;
    }
    const plausible = !ends.has(suffix) &&
      shapeOf(suffix) === shapeOf(suffixOf(current));
    while (plausible && !ends.has(suffix) && count++ < MAX_PERIODS) {
      const name = suffixOf(oldest);
      if (!ends.has(name)) ends.set(name, oldest);
      [oldest] = bounds(period, oldest - 1);
    }
    return ends.get(suffix);
  }

  return {
    of: suffixOf,
    endOf(suffix, time, modified) {
      const latest = latestEnd(suffix, time);
      // The clock may have been set back past midnight.
      const [, end] = bounds(
        period,
        latest === undefined ? time + DAY_MS : modified,
      );
      return suffixOf(end) === suffix ? end : latest;
    },
  };
}
