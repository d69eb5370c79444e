import type { Entry } from "../entries/entry.ts";
import type { AnyEntry } from "../entries/log_record.ts";
import { ending, waiting, watchExit } from "../../runtime/exit.ts";
import { host } from "../../runtime/host.ts";

/**
 * How many records with one id, level and message may be written in a window.
 *
 * @example
 * ```ts
 * import { configure, type ThrottleOptions } from "@tincture/tincture";
 *
 * const throttle: ThrottleOptions = { limit: 5, seconds: 60 };
 * configure({ throttle });
 * ```
 */
export interface ThrottleOptions {
  /** How many are written. The others are counted. */
  readonly limit: number;
  /** How long a window lasts, from its first record. */
  readonly seconds: number;
}

/** The records of one id, level and message, since the window began. */
export interface Window extends Pick<Entry, "id" | "level" | "message"> {
  readonly end: number;
  seen: number;
  /** How many were held back, and are yet to be reported. */
  suppressed: number;
}

/** The most that the windows may hold, in characters. Past it, they all end. */
const MAX_SIZE = 2_000_000;
const WINDOW_SIZE = 200;
/** A timer for longer could overflow. */
const MAX_DELAY_MS = 1e9;

/** Holds back the repeats of a record, and reports how many there were. */
export interface Throttle {
  admits(entry: AnyEntry): boolean;
  /** Reports the counts so far. The windows go on. */
  flush(): void;
}

export function createThrottle(
  { limit, seconds }: ThrottleOptions,
  now: () => number,
  summarize: (window: Window) => void,
): Throttle {
  const length = seconds * 1000;
  /** In the order in which they end. */
  const windows = new Map<string, Window>();
  let held = 0;
  /** When the first window with a count ends. */
  let due = Infinity;
  const throttle = { admits, flush };

  function admits({ id, level, message, at }: Entry): boolean {
    if (level === "fatal" || level === "unknown" || ending) return true;
    const time = at.getTime();
    const key = JSON.stringify([id, level, message]);
    if (held > MAX_SIZE) endUntil(Infinity);
    // A busy program never lets the timer run.
    else if (time >= due) endUntil(time);
    let window = windows.get(key);
    // A clock that was set back must not keep a window open.
    if (window && (window.end <= time || window.end - time > 2 * length)) {
      endWindow(key, window);
      window = undefined;
    }
    if (!window) {
      // Parsed again, as a slice of a text would keep all of it alive.
      window = {
        id,
        level,
        message: message && JSON.parse(key)[2],
        end: time + length,
        seen: 0,
        suppressed: 0,
      };
      windows.set(key, window);
      held += key.length + WINDOW_SIZE;
    }
    if (++window.seen <= limit) return true;
    if (window.suppressed++ === 0) wake(window.end, time);
    return false;
  }

  function flush(): void {
    if (waiting.delete(throttle)) windows.forEach(report);
  }

  function endUntil(time: number): void {
    due = Infinity;
    for (const [key, window] of windows) {
      if (window.end <= time) endWindow(key, window);
      else if (window.suppressed > 0) return wake(window.end, time);
    }
    waiting.delete(throttle);
  }

  function endWindow(key: string, window: Window): void {
    windows.delete(key);
    held -= key.length + WINDOW_SIZE;
    report(window);
  }

  function report(window: Window): void {
    const counted = { ...window };
    window.suppressed = 0;
    if (counted.suppressed > 0) summarize(counted);
  }

  function wake(end: number, time: number): void {
    waiting.add(throttle);
    if (end >= due) return;
    due = end;
    host().later(() => {
      if (due === end) endUntil(now());
    }, Math.min(Math.ceil(end - time), MAX_DELAY_MS));
  }

  watchExit();
  return throttle;
}
