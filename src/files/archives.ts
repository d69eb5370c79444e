import type { FileInfo, Files } from "../runtime/file_types.ts";

export const GZ = ".gz";

/** A file beside the log whose name is the log's, a dot and an ending. */
export interface Archive {
  readonly path: string;
  /** Without `.gz`. */
  readonly ending: string;
  readonly packed: boolean;
  readonly info: FileInfo;
}

/** What has a name whose ending is wanted. A folder or a link is not `info.isFile`. */
export function beside(
  files: Files,
  path: string,
  wanted: (ending: string, packed: boolean) => boolean,
): Archive[] {
  const [folder, name] = files.split(path);
  return files.list(folder).flatMap((each) => {
    if (!each.startsWith(`${name}.`)) return [];
    const packed = each.endsWith(GZ);
    const ending = each.slice(name.length + 1, packed ? -GZ.length : undefined);
    const info = wanted(ending, packed) && files.lstat(folder + each);
    return info ? [{ path: folder + each, ending, packed, info }] : [];
  });
}
