import type { Files } from "../../runtime/files/file_types.ts";

export const COMPRESSED = /\.(?:gz|xz|bz2|zstd?|lz[4o]?|lzma|br|Z|zip|7z)$/;

/** As in .1 and .01-15. */
const NUMBERED = /^\.\d[\d._-]*$/;
/** Six digits or more, as in -20260115, .15-Jan-2026 and .2026-01-15.log. */
const DATED = /^[.-](?=(?:\D*\d){6})(?:[A-Z][a-z]+\W)?\d.*(?:\d|Z|\.log)$/;

/** Whether a path is a log's, and then what a rotation would add. */
export function isArchiveName(path: string, log: string): boolean {
  if (!path.startsWith(log)) return false;
  const added = path.slice(log.length).replace(COMPRESSED, "");
  return NUMBERED.test(added) || DATED.test(added);
}

/** Where a path leads just now, unless nothing is there that we may read. */
export function realPathOf(files: Files, path: string): string | undefined {
  try {
    const real = files.realPath(path);
    return files.can("read", real) ? real : undefined;
  } catch {
    // Opening the path itself will say what is wrong.
    return undefined;
  }
}

/** Those of some files that are archives of another of them. */
export function archivesAmong(files: Files, paths: string[]): string[] {
  const real = paths.map((path) => realPathOf(files, path) ?? path);
  return paths.filter((_, i) =>
    real.some((log) => isArchiveName(real[i], log))
  );
}
