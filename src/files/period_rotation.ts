import { type Archive, beside } from "./archives.ts";
import type { LogFile } from "./log_file.ts";
import { bounds, type Period, PeriodNames } from "./periods.ts";
import type { Rotation } from "./rotation.ts";
import { SizeLimit } from "./size_limit.ts";

/** File times come from a coarser clock, which may lag by a few milliseconds. */
const MARGIN_MS = 50;
/** A file that is further ahead of a record than this has another clock's time. */
const MAX_LEAD_MS = 60_000;

function splitNumber(ending: string): [stem: string, number: number] {
  const [, stem = ending, number = 0] =
    /^(.*)\.([1-9]\d{0,14})$/.exec(ending) ?? [];
  return [stem, Number(number)];
}

/** Renames a file after the period in which its lines were written. */
export class PeriodRotation implements Rotation {
  readonly #period: Period;
  readonly #names: PeriodNames;
  readonly #limit: SizeLimit | undefined;
  readonly #managed: boolean;
  #start = 0;
  #end = -Infinity;
  #generation = 0;

  /** Where archives are `managed`, names may have been freed, or end in `.gz`. */
  constructor(
    period: Period,
    suffix: string,
    maxSize: number,
    managed: boolean,
  ) {
    this.#period = period;
    this.#names = new PeriodNames(period, suffix);
    this.#limit = maxSize < Infinity ? new SizeLimit(maxSize) : undefined;
    this.#managed = managed;
  }

  isNear(file: LogFile, time: number): boolean {
    return this.#isUnsure(file, time) || this.#limit?.isNear(file) === true;
  }

  isDue(file: LogFile, time: number): boolean {
    if (this.#isUnsure(file, time)) {
      const { size, modified } = file.seen!;
      if (size === 0) this.#enter(time);
      else if (file.generation !== this.#generation) {
        this.#enter(modified > time + MAX_LEAD_MS ? time : modified);
      }
      this.#generation = file.generation;
    }
    return time >= this.#end || this.#limit?.isDue(file) === true;
  }

  fits(file: LogFile, time: number, length: number): boolean {
    return !this.#isUnsure(file, time) &&
      this.#limit?.fits(file, time, length) !== false;
  }

  archive({ files, path }: LogFile): void {
    const suffix = this.#names.of(this.#end);
    const nameOf = (number: number) =>
      `${path}.${suffix}${number > 0 ? `.${number}` : ""}`;
    let number = 0;
    // A name that was freed must not put a new archive before older ones.
    for (
      const { ending } of this.#managed
        ? beside(files, path, (each) => each.startsWith(suffix))
        : []
    ) {
      const [stem, taken] = splitNumber(ending);
      if (ending === suffix || stem === suffix) {
        number = Math.max(number, ending === suffix ? 1 : taken + 1);
      }
    }
    while (files.lstat(nameOf(number))) number++;
    files.rename(path, nameOf(number));
  }

  archives({ files, path }: LogFile, time: number): Archive[] {
    const names = this.#names;
    const places = new Map<string, [end: number, number: number]>();
    const found = beside(files, path, (ending) => {
      const whole = names.endOf(ending, time);
      const [stem, number] = splitNumber(ending);
      const end = whole ?? names.endOf(stem, time);
      if (end !== undefined) {
        places.set(ending, [end, whole === undefined ? number : 0]);
      }
      return end !== undefined;
    });
    return found.filter(({ info }) => info.isFile).sort((a, b) => {
      const [[endA, numberA], [endB, numberB]] = [
        places.get(a.ending)!,
        places.get(b.ending)!,
      ];
      const byTime = names.dated
        ? 0
        : Math.trunc(b.info.modified) - Math.trunc(a.info.modified);
      return byTime || endB - endA || numberB - numberA ||
        Number(a.packed) - Number(b.packed);
    });
  }

  /** Other processes read the period off the file's time, so keep it inside. */
  afterWrite(file: LogFile, time: number): void {
    const now = Date.now();
    if (now >= this.#start + MARGIN_MS && now < this.#end - MARGIN_MS) return;
    file.setModified(Math.min(Math.max(time, this.#start + 1), this.#end - 1));
  }

  #isUnsure(file: LogFile, time: number): boolean {
    return time >= this.#end || file.generation !== this.#generation;
  }

  #enter(time: number): void {
    [this.#start, this.#end] = bounds(this.#period, time);
  }
}
