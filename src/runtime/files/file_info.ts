import type { FileInfo } from "./file_types.ts";

/** What Deno's and Node's results of `stat` have in common. */
interface Stat {
  readonly dev: number;
  readonly ino: number | null;
  readonly mode: number | null;
  readonly size: number;
}

export function fileInfo(
  { dev, ino, mode, size }: Stat,
  modified: number,
  isFile: boolean,
): FileInfo {
  return {
    id: `${dev}:${ino}`,
    exact: Number.isSafeInteger(ino) && ino !== 0,
    mode: mode ? mode & 0o777 : undefined,
    size,
    modified,
    isFile,
  };
}

/** Whether two looks, one straight after the other, have seen the same file. */
export function isSameFile(one: FileInfo, other: FileInfo): boolean {
  return one.id === other.id &&
    (one.exact || one.size === other.size && one.modified === other.modified);
}
