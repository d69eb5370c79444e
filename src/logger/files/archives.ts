// Which files beside a log are its archives, and in what order they were made.
// Rotation, retention and the reader all ask here. A name says the order, as a
// copy loses a file's time and a clock may be set back.

import type { FileInfo, Files } from "../../runtime/files/file_types.ts";

export const GZ = ".gz";
/** A higher number may be a year or a date, however many files are kept. */
const MAX_LONE_NUMBER = 999;
/** A rotation that was killed leaves a gap of one number. */
const MAX_STEP = 2;

/** A file beside the log whose name is the log's, a dot and an ending. */
export interface Archive {
  readonly path: string;
  /** Without `.gz`. */
  readonly ending: string;
  readonly packed: boolean;
  readonly info: FileInfo;
}

/** An archive whose ending is a period's suffix, with or without a number. */
export interface DatedArchive extends Archive {
  readonly suffix: string;
  /** Higher for a later period. */
  readonly period: number;
  /** 0 for the first of its suffix. */
  readonly number: number;
}

/**
 * What has the log's name, one of the `joiners` and any ending. A folder or a
 * link is not `info.isFile`.
 */
export function beside(
  files: Files,
  path: string,
  joiners: string = ".",
): Archive[] {
  const [folder, name] = files.split(path);
  return files.list(folder).flatMap((each) => {
    const info = each.startsWith(name) &&
      joiners.includes(each[name.length] ?? "/") && files.lstat(folder + each);
    const packed = each.endsWith(GZ);
    const ending = each.slice(name.length + 1, packed ? -GZ.length : undefined);
    return info ? [{ path: folder + each, ending, packed, info }] : [];
  });
}

/**
 * The files that a rotation by size has shifted, newest first. Past the `last`
 * number of today's rotation, a number counts only if the others lead up to it.
 */
export function numbered(candidates: Archive[], last: number): Archive[] {
  const byNumber = (a: Archive, b: Archive) =>
    Number(a.ending) - Number(b.ending);
  let reach = Math.min(last, MAX_LONE_NUMBER);
  const archives = candidates
    .filter(({ ending }) => /^(0|[1-9]\d*)$/.test(ending)).sort(byNumber)
    .filter(({ ending, info }) => {
      if (Number(ending) > reach + MAX_STEP) return false;
      reach = Math.max(reach, Number(ending));
      return info.isFile;
    });
  const [plain, packed] = [false, true].map((kind) =>
    archives.filter((each) => each.packed === kind)
  );
  // A logger that does not compress shifts plain files onto the numbers of
  // gzipped ones. Only such a tie is left to the times.
  const tied = new Set(plain.map(({ ending }) => ending));
  const isNewer = (a: Archive, b: Archive) =>
    byNumber(a, b) < 0 ||
    tied.has(b.ending) && a.info.modified >= Math.trunc(b.info.modified);
  return archives.map(() => {
    const [a, b] = [plain[0], packed[0]];
    return (!b || a && isNewer(a, b) ? plain : packed).shift()!;
  });
}

/** Splits off the number after a suffix. A longer one is a date or a time. */
export function splitNumber(ending: string): [suffix: string, number: number] {
  const [, suffix = ending, number = 0] =
    /^(.*)\.([1-9]\d{0,5})$/.exec(ending) ?? [];
  return [suffix, Number(number)];
}

/** What the suffixes of one format have in common. */
export function shapeOf(text: string): string {
  return text.replace(/[\d ]+/g, "0").replace(/[a-z]+/gi, "a");
}

/** The files that are named for a period that `periodOf` knows, newest first. */
export function dated(
  candidates: Archive[],
  periodOf: (suffix: string, archive: Archive) => number | undefined,
): DatedArchive[] {
  const named = candidates.flatMap((archive) => {
    const { ending, info } = archive;
    // A suffix may itself end in a dot and a number.
    for (
      const [suffix, number] of [[ending, 0] as const, splitNumber(ending)]
    ) {
      const period = periodOf(suffix, archive);
      if (period !== undefined && info.isFile) {
        return { ...archive, suffix, period, number };
      }
    }
    return [];
  });
  // A high number is a rotation's only if it has a neighbour: alone, it may be a time.
  const numbers = new Set(
    named.map(({ suffix, number }) => `${number} ${suffix}`),
  );
  return named.filter(({ suffix, number }) =>
    number <= MAX_LONE_NUMBER ||
    [number - 1, number + 1].some((each) => numbers.has(`${each} ${suffix}`))
  ).sort((a, b) =>
    b.period - a.period || b.number - a.number ||
    Number(a.packed) - Number(b.packed)
  );
}
