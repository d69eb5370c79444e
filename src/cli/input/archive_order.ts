// The reader is not told how a log rotates, so it works out which of the two
// kinds of name each archive has, and leaves their order to files/archives.ts.

import {
  type Archive,
  dated,
  numbered,
  shapeOf,
  splitNumber,
} from "../../logger/files/archives.ts";
import { bounds } from "../../logger/files/rotation/periods.ts";

function dayOf({ info }: Archive): number {
  return bounds("daily", info.modified)[0];
}

/** The archives that each rotation shifts up by one number, newest first. */
function shifted(all: Archive[]): Archive[] {
  // Ours begin at 0, and logrotate's at 1.
  const series = numbered(all, 1);
  // A suffix such as %-d counts up as well, but its higher numbers are later days.
  const rises = series.slice(1).filter((each, i) =>
    dayOf(each) > dayOf(series[i])
  );
  const endings = new Set(series.map(({ ending }) => ending));
  const areDays = rises.length * 2 >= series.length ||
    all.some(({ ending }) => {
      const [suffix, number] = splitNumber(ending);
      return number > 0 && endings.has(suffix);
    });
  return areDays ? [] : series;
}

/** A suffix of unknown format is as recent as the last file that had it that day. */
function byPeriod(all: Archive[]): Archive[] {
  const shapes = new Set(all.map(({ ending }) => shapeOf(ending)));
  // In 2026.01.15 the last number is no counter, unless a name is like 2026.01.
  const suffixOf = ({ ending }: Archive): string => {
    const [suffix] = splitNumber(ending);
    return !/^\d+(\.\d+)+$/.test(ending) || shapes.has(shapeOf(suffix))
      ? suffix
      : ending;
  };
  const keyOf = (archive: Archive) => `${dayOf(archive)} ${suffixOf(archive)}`;
  const times = new Map<string, number>();
  for (const each of all) {
    const key = keyOf(each);
    times.set(
      key,
      Math.max(times.get(key) ?? 0, Math.trunc(each.info.modified)),
    );
  }
  // The sort is stable, so of two with one time the higher name is the newer.
  const byName = all.toSorted((a, b) =>
    b.ending.localeCompare(a.ending, "en", { numeric: true })
  );
  const ranks = new Map<string, number>();
  for (
    const key of byName.map(keyOf).sort((a, b) => times.get(b)! - times.get(a)!)
  ) if (!ranks.has(key)) ranks.set(key, -ranks.size);
  return dated(
    all,
    (suffix, archive) =>
      suffix === suffixOf(archive) ? ranks.get(keyOf(archive)) : undefined,
  );
}

/** Any rotation's archives, oldest first. */
export function oldestFirst(all: Archive[]): Archive[] {
  const series = new Set(shifted(all));
  return [...series, ...byPeriod(all.filter((each) => !series.has(each)))]
    .reverse();
}

/** Of archives that come oldest first, those that the same rotation made after one. */
export function successors(all: Archive[], ours: Archive): Archive[] {
  const series = new Set(shifted(all));
  const formOf = ({ ending }: Archive) =>
    shapeOf(ending).replace(/(\.0)+$/, "");
  return all.slice(all.indexOf(ours) + 1).filter((each) =>
    formOf(each) === formOf(ours) &&
    // The 1st comes after the 31st, but an old rotation by size does not.
    (series.has(ours) || !series.has(each) ||
      each.info.modified > ours.info.modified)
  );
}
