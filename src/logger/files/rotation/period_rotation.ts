import { beside, dated, type DatedArchive } from "../archives.ts";
import type { LogFile } from "../log_file.ts";
import { bounds, type Period, periodNames } from "./periods.ts";
import type { Rotation } from "./rotation.ts";
import { sizeLimit } from "./size_limit.ts";

/** File times come from a coarser clock, which may lag by a few milliseconds. */
const MARGIN_MS = 50;
/** A record that is further behind the file's period than this is not just late. */
const MAX_LAG_MS = 60_000;

/**
 * Renames a file after the period in which its lines were written. Where archives
 * are `managed`, names may have been freed, or end in `.gz`.
 */
export function periodRotation(
  period: Period,
  format: string,
  maxSize: number,
  managed: boolean,
): Rotation {
  const names = periodNames(period, format);
  const limit = sizeLimit(maxSize);
  let start = 0;
  let end = -Infinity;
  /** The start of a later period that the file was in, before the clock went back. */
  let later: number | undefined;
  let generation = 0;

  function isUnsure(file: LogFile, time: number): boolean {
    return time >= end || time < start - MAX_LAG_MS ||
      file.generation !== generation;
  }

  function enter(time: number): void {
    [start, end] = bounds(period, time);
  }

  function archives({ files, path }: LogFile, time: number): DatedArchive[] {
    return dated(
      beside(files, path),
      (suffix, { info }) => names.endOf(suffix, time, info.modified),
    );
  }

  return {
    archives,

    isNear: (file, time) => isUnsure(file, time) || limit.isNear(file, time),

    isDue(file, time) {
      if (isUnsure(file, time)) {
        const { size, modified } = file.seen!;
        if (size === 0 || file.generation !== generation) {
          later = undefined;
          enter(size === 0 ? time : modified);
        }
        // Either time may be the wrong one, so the file follows the clock back, and
        // returns if the clock does.
        if (time >= (later ?? Infinity)) enter(later!);
        if (time < start - MAX_LAG_MS) {
          later ??= start;
          enter(time);
        }
        generation = file.generation;
      }
      return time >= end || limit.isDue(file, time);
    },

    fits: (file, time, length) =>
      !isUnsure(file, time) && limit.fits(file, time, length),

    archive(file, time) {
      const { files, path } = file;
      const older = managed
        ? archives(file, Math.max(time, later ?? start))
        : [];
      // Neither a wrong time nor a freed name may put it before older archives.
      const namedEnd = Math.max(end, older[0]?.period ?? -Infinity);
      const suffix = names.of(namedEnd);
      const nameOf = (number: number) =>
        `${path}.${suffix}${number > 0 ? `.${number}` : ""}`;
      let number = 0;
      for (const each of older) {
        if (each.suffix === suffix) number = Math.max(number, each.number + 1);
      }
      while (files.lstat(nameOf(number))) number++;
      files.rename(path, nameOf(number));
      // Where a suffix comes again, the time tells which period was meant.
      if (bounds(period, file.seen!.modified)[1] !== namedEnd) {
        file.setModified(namedEnd - 1000);
      }
    },

    /** Other processes read the period off the file's time, so keep it inside. */
    afterWrite(file, time) {
      const now = Date.now();
      if (now >= start + MARGIN_MS && now < end - MARGIN_MS) return;
      file.setModified(Math.min(Math.max(time, start + 1), end - 1));
    },
  };
}
