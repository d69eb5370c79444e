import type { Archive } from "../archives.ts";
import type { LogFile } from "../log_file.ts";

/** A rule for when a file is archived, and under what name. */
export interface Rotation {
  /** Whether the file needs a look before this write. It must be cheap. */
  isNear(file: LogFile, time: number): boolean;
  /** Whether to rotate before this write, straight after a look. */
  isDue(file: LogFile, time: number): boolean;
  /** Whether a record may share one write with `length` characters before it. */
  fits(file: LogFile, time: number, length: number): boolean;
  /** Moves the file away. If this throws, nothing has changed. */
  archive(file: LogFile, time: number): void;
  /** The files that this rule could have made by now, newest first. */
  archives(file: LogFile, time: number): Archive[];
  afterWrite?(file: LogFile, time: number): void;
}

/**
 * A number of files to keep, or a period. 0 never rotates.
 *
 * @example
 * ```ts
 * import { type Age } from "@tincture/tincture";
 *
 * const ages: Age[] = [5, "daily"];
 * ```
 */
export type Age = number | "daily" | "weekly" | "monthly";
