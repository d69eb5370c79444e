// A lock that Deno, Node and Bun can share, and that a dead process cannot hold.
// Each contender puts a claim beside the log, then looks for other claims, and
// withdraws if it finds one. Two contenders cannot both miss each other.

import type { Files } from "../../runtime/files/file_types.ts";

/** The age at which a claim is given up, where its owner cannot be asked. */
const STALE_MS = 10_000;

function isLive(files: Files, path: string, owner: string): boolean {
  return files.isClaimed(path, owner) ??
    Math.abs(Date.now() - (files.stat(path)?.modified ?? 0)) < STALE_MS;
}

/** A lock that we hold. */
export interface Held {
  /** Shows that we are alive, to those who can only go by the claim's age. */
  renew(): void;
  release(): void;
}

function isAlone(
  files: Files,
  folder: string,
  prefix: string,
  mine: string,
): boolean {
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
  return true;
}

export function nonce(): string {
  return Math.random().toString(36).slice(2, 10).padEnd(8, "0");
}

/** Takes the path's lock, unless someone else holds it. */
export function tryLock(files: Files, path: string): Held | undefined {
  const [folder, name] = files.split(path);
  const prefix = `.${name}.lock.`;
  const mine = `${prefix}${files.owner()}.${nonce()}`;
  let unclaim: (() => void) | undefined;
  let held = false;
  const release = (): void => {
    unclaim?.();
    files.remove(folder + mine);
  };
  try {
    unclaim = files.claim(folder + mine);
    held = isAlone(files, folder, prefix, mine);
    return held
      ? { release, renew: () => files.touch(folder + mine) }
      : undefined;
  } finally {
    if (!held) release();
  }
}

/** Runs the action if nobody else holds the path's lock, and says if it did. */
export function tryLocked(
  files: Files,
  path: string,
  action: () => void,
): boolean {
  const lock = tryLock(files, path);
  try {
    if (lock) action();
  } finally {
    lock?.release();
  }
  return lock !== undefined;
}
