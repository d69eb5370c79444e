import type { FileInfo } from "./file_types.ts";

/** A file's `id`, and whether it is `exact`. */
export function identity(
  device: number,
  inode: number | null,
): Pick<FileInfo, "id" | "exact"> {
  return {
    id: `${device}:${inode}`,
    exact: Number.isSafeInteger(inode) && inode !== 0,
  };
}

/** Whether two looks, one straight after the other, have seen the same file. */
export function isSameFile(one: FileInfo, other: FileInfo): boolean {
  return one.id === other.id &&
    (one.exact || one.size === other.size && one.modified === other.modified);
}
