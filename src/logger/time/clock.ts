import { cached } from "../../internal/cached.ts";
import { invalid } from "../../internal/invalid.ts";

export type Clock = () => number;

/** The latest time that a `Date` can hold. */
const MAX_TIME = 8.64e15;

/** One for each clock, so that a call that is made into two records reads it once. */
const checkedClocks = new WeakMap<Clock, Clock>();

/** A user's clock, which throws for a reading that is no time. */
export function checkedClock(clock: Clock): Clock {
  return cached(checkedClocks, clock, () => () => {
    const reading = clock();
    const time = Number(reading ?? NaN);
    if (Math.abs(time) <= MAX_TIME) return time;
    throw new RangeError(
      invalid("clock reading", reading, "milliseconds since 1970"),
    );
  });
}
