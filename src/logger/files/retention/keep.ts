import { checkOptions, invalidError } from "../../../internal/invalid.ts";
import type { Archive } from "../archives.ts";
import { DAY_MS } from "../rotation/periods.ts";

/**
 * Limits on a log's archives. The oldest go until all the limits hold.
 *
 * @example
 * ```ts
 * import { type Keep } from "@tincture/tincture";
 *
 * const keep: Keep = { days: 30, bytes: 1_000_000_000 };
 * ```
 */
export interface Keep {
  /** How many archives. The file in use does not count. */
  readonly files?: number | undefined;
  /** How many days since an archive was last written to. */
  readonly days?: number | undefined;
  /** Their total size on the disk. */
  readonly bytes?: number | undefined;
}

/** Checks the `keep` option, and gives a copy with just the limits that are set. */
export function checkKeep(keep: Keep): Keep {
  checkOptions("keep", keep, ["files", "days", "bytes"]);
  const limits = Object.entries(keep).filter(([, limit]) =>
    limit !== undefined
  );
  for (const [name, limit] of limits) {
    const whole = name === "days" || Math.floor(limit) === limit;
    if (typeof limit === "number" && limit >= 0 && whole) continue;
    throw invalidError(
      `keep.${name}`,
      limit,
      `a ${name === "days" ? "" : "whole "}number from 0`,
    );
  }
  return Object.freeze(Object.fromEntries(limits));
}

/** Of archives that come newest first, those that are over a limit, oldest first. */
export function surplus(
  archives: Archive[],
  keep: Keep,
  time: number,
): Archive[] {
  const { files = Infinity, days = Infinity, bytes = Infinity } = keep;
  // A clock that has jumped ahead of the process's own must not expire every archive.
  const jumped = time > performance.timeOrigin + performance.now() + DAY_MS;
  const now = jumped
    ? Math.min(time, archives[0]?.info.modified + DAY_MS)
    : time;
  // A file's time may be wrong, so none expires before an older one does.
  const lastFresh = archives.findLastIndex(({ info }) =>
    now - info.modified <= days * DAY_MS
  );
  let total = 0;
  return archives.filter(({ info }, index) => {
    total += info.size;
    return index >= files || total > bytes || index > lastFresh;
  }).reverse();
}
