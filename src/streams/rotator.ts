import { sleep } from "../runtime/blocking.ts";
import { reason } from "../runtime/errors.ts";
import type { Files } from "../runtime/types.ts";
import { Alarm } from "./alarm.ts";
import type { LogFile } from "./log_file.ts";
import type { Rotation } from "./rotation.ts";
import type { Report } from "./writer.ts";

// A lock that Deno, Node and Bun can share, and that a dead process cannot hold.
// Each contender puts a claim beside the log, then looks for other claims, and
// withdraws if it finds one. Two contenders cannot both miss each other.

/** The age at which a claim is given up, where its owner cannot be asked. */
const STALE_MS = 10_000;

function isLive(files: Files, path: string, owner: string): boolean {
  return files.isClaimed(path, owner) ??
    Math.abs(Date.now() - (files.stat(path)?.modified ?? 0)) < STALE_MS;
}

/** Runs the action if nobody else holds the path's lock, and says if it did. */
function tryLocked(
  files: Files,
  path: string,
  action: () => void,
): boolean {
  const [folder, name] = files.split(path);
  const prefix = `.${name}.lock.`;
  const nonce = Math.random().toString(36).slice(2, 10).padEnd(8, "0");
  const mine = `${prefix}${files.owner()}.${nonce}`;
  const release = files.claim(folder + mine);
  try {
    const claims = files.list(folder).filter((each) => each.startsWith(prefix));
    // Ours is gone if it was taken for dead in the instant that it was made.
    if (!claims.includes(mine)) return false;
    for (const claim of claims) {
      const owner = /^(deno|\w*-\d+)\.\w{8}$/.exec(claim.slice(prefix.length))
        ?.[1];
      if (claim === mine || !owner) continue;
      if (isLive(files, folder + claim, owner)) return false;
      files.remove(folder + claim);
    }
    action();
    return true;
  } finally {
    release();
    files.remove(folder + mine);
  }
}

const PATIENCE_MS = 2000;
const RETRY_MS = 1000;

/** Carries out a rotation among other processes, and retries one that fails. */
export class Rotator {
  readonly #file: LogFile;
  readonly #rule: Rotation;
  readonly #alarm: Alarm;
  /** The system's time and the record's time at the last failure. */
  #failed = [-Infinity, -Infinity];

  constructor(file: LogFile, rule: Rotation, report: Report) {
    this.#file = file;
    this.#rule = rule;
    this.#alarm = new Alarm(report);
  }

  /** Rotates if it is due. The file has just been looked at. */
  run(time: number): void {
    if (!this.#isDue(time)) return this.#alarm.clear();
    const waited = [Date.now(), time].some((at, i) =>
      Math.abs(at - this.#failed[i]) >= RETRY_MS
    );
    if (!waited) return;
    try {
      this.#rotate(time);
      this.#alarm.clear();
    } catch (cause) {
      this.#failed = [Date.now(), time];
      this.#alarm.raise(
        new Error(
          `Cannot rotate "${this.#file.path}", so logging goes on in it: ${
            reason(cause)
          }`,
          { cause },
        ),
      );
    }
  }

  #isDue(time: number): boolean {
    return this.#file.seen?.isFile === true &&
      this.#rule.isDue(this.#file, time);
  }

  #rotate(time: number): void {
    const file = this.#file;
    const stillDue = (): boolean => {
      file.look();
      return this.#isDue(time);
    };
    const rotate = (): void => {
      if (!stillDue()) return;
      this.#rule.archive(file);
      file.open();
    };
    // A holder that has already worn out our patience gets no more of it.
    const deadline = performance.now() + (this.#alarm.raised ? 0 : PATIENCE_MS);
    while (!tryLocked(file.files, file.path, rotate)) {
      if (performance.now() >= deadline) {
        throw new Error("Another process holds its lock.");
      }
      sleep(1 + Math.random() * 4);
      if (!stillDue()) return;
    }
    // The rule has yet to learn of the new file.
    this.#isDue(time);
  }
}
