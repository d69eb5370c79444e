import type { Files } from "../../runtime/files/file_types.ts";

/** Gives a new file the part of its `mode` that the umask has taken away. */
export function keepMode(
  files: Files,
  path: string,
  mode: number | undefined,
): void {
  try {
    if (mode) files.chmod(path, mode);
  } catch {
    // Only the owner may, and some file systems have no modes.
  }
}
