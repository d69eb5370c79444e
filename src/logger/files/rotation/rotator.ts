import { type Report, ReportOnce } from "../../../internal/report_once.ts";
import { sleep } from "../../../runtime/blocking.ts";
import { failure } from "../../../runtime/errors.ts";
import type { Keeper } from "../retention/keeper.ts";
import { tryLocked } from "../lock.ts";
import type { LogFile } from "../log_file.ts";
import { keepMode } from "../mode.ts";
import type { Rotation } from "./rotation.ts";

const PATIENCE_MS = 2000;
const START_PATIENCE_MS = 200;
const RETRY_MS = 1000;

/** Carries out a rotation among other processes, and retries one that fails. */
export interface Rotator {
  /** Looks after the archives of earlier runs. A busy lock leaves that to the next rotation. */
  start(now: () => number): void;
  /** Rotates if it is due. The file has just been looked at. */
  run(time: number): void;
  /** The work in the background, if there is any. */
  busy(): Promise<void> | undefined;
}

export function createRotator(
  file: LogFile,
  rule: Rotation,
  keeper: Keeper | undefined,
  report: Report,
): Rotator {
  const { files, path } = file;
  const fault = new ReportOnce(report);
  /** The system's time and the record's time at the last failure. */
  let failed = [-Infinity, -Infinity];

  /** Runs the action in the lock. Gives false if that is still wanted when patience ends. */
  function whenLocked(
    action: () => void,
    patience: number,
    isWanted: () => boolean = () => true,
  ): boolean {
    const deadline = performance.now() + patience;
    while (!tryLocked(files, path, action)) {
      if (performance.now() >= deadline) return false;
      sleep(1 + Math.random() * 4);
      if (!isWanted()) break;
    }
    return true;
  }

  function isDue(time: number): boolean {
    return file.seen?.isFile === true && rule.isDue(file, time);
  }

  function rotate(time: number): void {
    const stillDue = (): boolean => {
      file.look();
      return isDue(time);
    };
    const archive = (): void => {
      if (!stillDue()) return;
      keeper?.tidy(time);
      const { mode } = file.seen!;
      rule.archive(file, time);
      file.open();
      keepMode(files, path, mode);
      keeper?.trim(time);
    };
    // A holder that has already worn out our patience gets no more of it.
    if (!whenLocked(archive, fault.active ? 0 : PATIENCE_MS, stillDue)) {
      throw new Error("Another process holds its lock.");
    }
    // The rule has yet to learn of the new file.
    isDue(time);
  }

  return {
    start(now) {
      if (!keeper) return;
      const time = now();
      try {
        whenLocked(() => {
          keeper.tidy(time);
          keeper.trim(time);
        }, START_PATIENCE_MS);
      } catch (cause) {
        fault.report(
          failure(`Cannot lock "${path}", so its archives stay`, cause),
        );
      }
    },
    run(time) {
      if (!isDue(time)) return fault.clear();
      const waited = [Date.now(), time].some((at, i) =>
        Math.abs(at - failed[i]) >= RETRY_MS
      );
      if (!waited) return;
      try {
        rotate(time);
        fault.clear();
      } catch (cause) {
        failed = [Date.now(), time];
        fault.report(
          failure(`Cannot rotate "${path}", so logging goes on in it`, cause),
        );
      }
    },
    busy: () => keeper?.busy(),
  };
}
