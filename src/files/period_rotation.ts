import { strftime } from "../text/strftime.ts";
import type { LogFile } from "./log_file.ts";
import type { Age, Rotation } from "./rotation.ts";

type Period = Exclude<Age, number>;

/** File times come from a coarser clock, which may lag by a few milliseconds. */
const MARGIN_MS = 50;
/** A file that is further ahead of a record than this has another clock's time. */
const MAX_LEAD_MS = 60_000;

/** Bounds come from the local calendar, so a 25-hour day is one day. */
function bounds(period: Period, time: number): [start: number, end: number] {
  const date = new Date(time);
  const midnight = (months: number, day: number) =>
    new Date(date.getFullYear(), date.getMonth() + months, day).getTime();
  if (period === "monthly") return [midnight(0, 1), midnight(1, 1)];
  const weekly = period === "weekly";
  const first = date.getDate() - (weekly ? date.getDay() : 0);
  return [midnight(0, first), midnight(0, first + (weekly ? 7 : 1))];
}

/** Renames a file after the period in which its lines were written. */
export class PeriodRotation implements Rotation {
  readonly #period: Period;
  readonly #suffix: (date: Date) => string;
  #start = 0;
  #end = -Infinity;
  #generation = 0;

  constructor(period: Period, suffix: string) {
    this.#period = period;
    this.#suffix = strftime(suffix, false);
  }

  isNear(file: LogFile, time: number): boolean {
    return time >= this.#end || file.generation !== this.#generation;
  }

  isDue(file: LogFile, time: number): boolean {
    if (!this.isNear(file, time)) return false;
    const { size, modified } = file.seen!;
    if (size === 0) this.#enter(time);
    else if (file.generation !== this.#generation) {
      this.#enter(modified > time + MAX_LEAD_MS ? time : modified);
    }
    this.#generation = file.generation;
    return time >= this.#end;
  }

  fits(file: LogFile, time: number): boolean {
    return !this.isNear(file, time);
  }

  archive({ files, path }: LogFile): void {
    const name = `${path}.${this.#suffix(new Date(this.#end - 1000))}`;
    let free = name;
    for (let number = 1; files.stat(free); number++) free = `${name}.${number}`;
    files.rename(path, free);
  }

  /** Other processes read the period off the file's time, so keep it inside. */
  afterWrite(file: LogFile, time: number): void {
    const now = Date.now();
    if (now >= this.#start + MARGIN_MS && now < this.#end - MARGIN_MS) return;
    file.setModified(Math.min(Math.max(time, this.#start + 1), this.#end - 1));
  }

  #enter(time: number): void {
    [this.#start, this.#end] = bounds(this.#period, time);
  }
}
