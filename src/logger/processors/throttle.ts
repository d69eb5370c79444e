import type { Later } from "../../runtime/types.ts";
import type { LogRecord } from "../entries/log_record.ts";
import type { ExitWatch } from "../global_state/interface.ts";
import { type Level, type LevelInput, RANK, toRank } from "../levels/levels.ts";
import type { Value } from "../serialization/value.ts";
import { errorKinds } from "./error_kinds.ts";

/**
 * How many repeats of a record may be written in a window. Repeats have one id, level
 * and message, and errors of one type, `code` and first stack frame.
 *
 * @example
 * ```ts
 * import { configure, type ThrottleOptions } from "@tincture/tincture";
 *
 * const throttle: ThrottleOptions = { limit: 5, seconds: 60, level: "warn" };
 * configure({ throttle });
 * ```
 */
export interface ThrottleOptions {
  /** How many are written. The others are counted. */
  readonly limit: number;
  /** How long a window lasts, from its first record. */
  readonly seconds: number;
  /** The lowest level that is throttled. The default is `debug`. */
  readonly level?: LevelInput | undefined;
}

/** Some repeats that were held back. */
export interface Count {
  readonly id: string;
  readonly level: Level;
  readonly message: Value | undefined;
  /** The type of their first error. */
  readonly errorType: Value | undefined;
  readonly suppressed: number;
}

/** The repeats of one record, since the first. */
interface Window {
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

/** What repeats have in common. It is parsed for the count, so no record is kept alive. */
function keyOf(record: LogRecord): string {
  const { id, level, message } = record;
  return JSON.stringify({ id, level, message, errors: errorKinds(record) });
}

function countOf(key: string, suppressed: number): Count {
  const { id, level, message, errors } = JSON.parse(key);
  return { id, level, message, errorType: errors[0]?.type, suppressed };
}

/** What a throttle needs of its stream. */
export interface ThrottleHost {
  readonly now: () => number;
  readonly later: Later;
  readonly exit: ExitWatch;
  readonly writeCount: (count: Count) => void;
}

/** Holds back the repeats of a record, and reports how many there were. */
export class Throttle {
  readonly #limit: number;
  readonly #length: number;
  readonly #lowest: number;
  readonly #stream: ThrottleHost;
  /** In the order in which they end. */
  readonly #windows = new Map<string, Window>();
  #size = 0;
  #hasCounts = false;
  /** When the first window with a count ends. */
  #due = Infinity;

  constructor(
    { limit, seconds, level = RANK.DEBUG }: ThrottleOptions,
    stream: ThrottleHost,
  ) {
    this.#limit = limit;
    this.#length = seconds * 1000;
    this.#lowest = toRank(level);
    this.#stream = stream;
  }

  admits(record: LogRecord): boolean {
    const time = record.at.getTime();
    if (this.#size > MAX_SIZE) this.#endUntil(Infinity);
    // A busy program never lets the timer run.
    else if (time >= this.#due) this.#endUntil(time);
    if (this.#alwaysPasses(record)) return true;
    const window = this.#windowOf(keyOf(record), time);
    if (++window.seen <= this.#limit) return true;
    this.#hasCounts = true;
    if (window.suppressed++ === 0) this.#wakeAt(window.end, time);
    return false;
  }

  /** False if it is sure to have none to report. */
  get hasCounts(): boolean {
    return this.#hasCounts;
  }

  /** Reports the counts so far. The windows go on. */
  flush(): void {
    this.#hasCounts = false;
    for (const [key, window] of this.#windows) this.#report(key, window);
  }

  #alwaysPasses({ level, isAccess }: LogRecord): boolean {
    const rank = toRank(level);
    return rank < this.#lowest || rank >= RANK.FATAL || isAccess ||
      this.#stream.exit.ending;
  }

  #windowOf(key: string, time: number): Window {
    const open = this.#windows.get(key);
    if (open) {
      const left = open.end - time;
      // A clock that was set back must not keep a window open.
      if (left > 0 && left <= 2 * this.#length) return open;
      this.#end(key, open);
    }
    const window = { end: time + this.#length, seen: 0, suppressed: 0 };
    this.#windows.set(key, window);
    this.#size += key.length + WINDOW_SIZE;
    return window;
  }

  #endUntil(time: number): void {
    this.#due = Infinity;
    for (const [key, window] of this.#windows) {
      if (window.end <= time) this.#end(key, window);
      else if (window.suppressed > 0) return this.#wakeAt(window.end, time);
    }
  }

  #end(key: string, window: Window): void {
    this.#windows.delete(key);
    this.#size -= key.length + WINDOW_SIZE;
    this.#report(key, window);
  }

  #report(key: string, window: Window): void {
    const { suppressed } = window;
    window.suppressed = 0;
    if (suppressed > 0) this.#stream.writeCount(countOf(key, suppressed));
  }

  #wakeAt(end: number, time: number): void {
    if (end >= this.#due) return;
    this.#due = end;
    this.#stream.later(() => {
      if (this.#due === end) this.#endUntil(this.#stream.now());
    }, Math.min(Math.ceil(end - time), MAX_DELAY_MS));
  }
}
