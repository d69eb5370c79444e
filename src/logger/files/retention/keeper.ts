import { type Report, ReportOnce } from "../../../internal/report_once.ts";
import { failure } from "../../../runtime/errors.ts";
import { GZ } from "../archives.ts";
import { createCompressor } from "./compressor.ts";
import { isGzipOf } from "./gzip.ts";
import { type Keep, surplus } from "./keep.ts";
import type { LogFile } from "../log_file.ts";
import { deleteArchive, finishDeletions } from "../rotation/deletion.ts";
import type { Rotation } from "../rotation/rotation.ts";

/** Looks after a log's archives: deletes the surplus, and has the rest compressed. */
export interface Keeper {
  /** Clears away what a killed process has left. The lock must be held. */
  tidy(time: number): void;
  /** Deletes and compresses. The lock must be held. */
  trim(time: number): void;
  /** The work in the background, if there is any. */
  busy(): Promise<void> | undefined;
}

export function createKeeper(
  file: LogFile,
  rule: Rotation,
  { keep, compress }: { keep: Keep; compress: boolean },
  report: Report,
): Keeper {
  const { files, path } = file;
  const fault = new ReportOnce(report);
  let latestTime = 0;
  const archives = () => rule.archives(file, latestTime);
  const compressor = compress
    ? createCompressor(file, archives, report)
    : undefined;

  function guard(time: number, action: () => void): void {
    latestTime = time;
    try {
      action();
    } catch (cause) {
      fault.report(failure(`Cannot delete an archive of "${path}"`, cause));
    }
  }

  return {
    tidy(time) {
      guard(time, () => {
        const paths = new Set(archives().map((each) => each.path));
        for (const plain of paths) {
          if (paths.has(plain + GZ) && isGzipOf(files, plain + GZ, plain)) {
            deleteArchive(files, plain);
          }
        }
        finishDeletions(files, path);
      });
    },
    trim(time) {
      guard(time, () => {
        for (const each of surplus(archives(), keep, time)) {
          deleteArchive(files, each.path);
        }
        fault.clear();
      });
      compressor?.start();
    },
    busy: () => compressor?.busy(),
  };
}
