import type { Files } from "../../../runtime/files/file_types.ts";
import { beside, GZ, numbered } from "../archives.ts";
import type { LogFile } from "../log_file.ts";
import { finishDeletions, pathForDeletion } from "./deletion.ts";
import type { Rotation } from "./rotation.ts";
import { sizeLimit } from "./size_limit.ts";

/** Makes all the moves or none, so that a retry never shifts archives twice. */
function moveAll(files: Files, moves: [from: string, to: string][]): void {
  let done = 0;
  try {
    for (; done < moves.length; done++) files.rename(...moves[done]);
  } catch (error) {
    for (const [from, to] of moves.slice(0, done).reverse()) {
      files.rename(to, from);
    }
    throw error;
  }
}

/**
 * Shifts a full file to `.0`, `.0` to `.1` and so on. Only where archives are
 * `managed` does a `.gz` file count as one, and only where `keep` has `limited`
 * them are those of a higher count dropped.
 */
export function sizeRotation(
  count: number,
  limit: number,
  managed: boolean,
  limited: boolean,
): Rotation {
  const last = Math.max(count, 2) - 2;
  const candidatesOf = ({ files, path }: LogFile) =>
    beside(files, path).filter(({ packed }) => managed || !packed);
  return {
    ...sizeLimit(limit),
    archives: (file) => numbered(candidatesOf(file), last),
    archive(file) {
      const { files, path } = file;
      // The keeper of managed archives has done this.
      if (!managed) finishDeletions(files, path);
      const candidates = candidatesOf(file);
      const archives = new Set(numbered(candidates, last));
      // Anything else keeps its number, and the archives step around it.
      const strangers = candidates.filter((each) => !archives.has(each));
      const free = (from: number): number =>
        strangers.some(({ ending }) => ending === `${from}`)
          ? free(from + 1)
          : from;
      let number = free(0);
      if (number > last) {
        throw new Error(
          `"${path}.0" is in the way, and is not a file.`,
        );
      }
      const moves: [from: string, to: string][] = [[path, `${path}.${number}`]];
      // These are only hidden until every move has worked.
      const dropped: string[] = [];
      for (const archive of archives) {
        const from = Number(archive.ending);
        if (from > last && !limited) continue;
        number = free(Math.max(number + 1, from, Math.min(from + 1, last)));
        const to = number > last
          ? pathForDeletion(files, archive.path)
          : `${path}.${number}${archive.packed ? GZ : ""}`;
        if (number > last) dropped.push(to);
        if (to !== archive.path) moves.push([archive.path, to]);
      }
      moveAll(files, moves.reverse());
      for (const each of dropped) files.remove(each);
    },
  };
}
