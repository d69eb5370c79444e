// On Windows and on network shares, a deleted file may stay in its folder for as
// long as a reader has it open. Under an archive's name, it would be shifted,
// counted and packed again, or be in the way of the next archive. So an archive
// first takes a hidden name that is never used twice, and is deleted under that.

import { unlessMissing } from "../../../runtime/errors.ts";
import type { Files } from "../../../runtime/files/file_types.ts";
import { nonce } from "../lock.ts";

const HIDDEN = /^\.deleted\.\w{8}\./;

/** Whether a file's name is one that `pathForDeletion` gives. */
export function isBeingDeleted(name: string): boolean {
  return HIDDEN.test(name);
}

/** A new hidden path for an archive that is about to be deleted. */
export function pathForDeletion(files: Files, archivePath: string): string {
  const [folder, name] = files.split(archivePath);
  return `${folder}.deleted.${nonce()}.${name}`;
}

/** Deletes an archive, and frees its name at once. */
export function deleteArchive(files: Files, archivePath: string): void {
  const hidden = pathForDeletion(files, archivePath);
  unlessMissing(() => files.rename(archivePath, hidden));
  files.remove(hidden);
}

/** Deletes the archives that a killed process had only hidden. The lock must be held. */
export function finishDeletions(files: Files, logPath: string): void {
  const [folder, logName] = files.split(logPath);
  const isLeftOver = (name: string): boolean =>
    isBeingDeleted(name)
      ? name.replace(HIDDEN, "").startsWith(`${logName}.`)
      // Earlier releases hide what a rotation drops under these names.
      : name.replace(/\.\d+$/, "") === `.${logName}.old`;
  for (const name of files.list(folder).filter(isLeftOver)) {
    try {
      if (files.lstat(folder + name)?.isFile) files.remove(folder + name);
    } catch {
      // Windows denies all access to a file that is deleted already, but still open.
    }
  }
}
