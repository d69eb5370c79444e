// An archive is packed into a hidden file, which then takes its name with `.gz`,
// and only then is the plain one deleted. So at any moment each line is in a whole
// file, and at worst in two, which the next start finds out by their checksums.

import { type Report, ReportOnce } from "../../../internal/report_once.ts";
import { pause } from "../../../runtime/blocking.ts";
import { failure, unlessMissing } from "../../../runtime/errors.ts";
import type { FileInfo } from "../../../runtime/files/file_types.ts";
import { type Archive, GZ } from "../archives.ts";
import { gzip, isGzipOf } from "./gzip.ts";
import { type Held, nonce, tryLock, tryLocked } from "../lock.ts";
import type { LogFile } from "../log_file.ts";
import { keepMode } from "../mode.ts";
import { deleteArchive } from "../rotation/deletion.ts";

/** How long an archive has to lie still. A process may have paused before a write. */
const GRACE_MS = 250;
const RETRY_MS = 20;

function versionOf({ id, size, modified }: FileInfo): string {
  return `${id} ${size} ${modified}`;
}

/** Gzips all archives but the newest, in the background. */
export interface Compressor {
  start(): void;
  /** Resolves when there is nothing left to do. It never rejects. */
  busy(): Promise<void> | undefined;
}

export function createCompressor(
  { files, path: logPath }: LogFile,
  archives: () => Archive[],
  report: Report,
): Compressor {
  const fault = new ReportOnce(report);
  const [folder, logName] = files.split(logPath);
  const hiddenPrefix = `.${logName}.gzip.part.`;
  /** When each version of an archive that waits was first seen. */
  let seen = new Map<string, number>();
  let done: Promise<void> | undefined;

  async function run(): Promise<void> {
    let lock: Held | undefined;
    try {
      await pause(0);
      // One process packs at a time, and so knows that any hidden file is left over.
      while (!(lock = tryLock(files, `${logPath}.gzip`))) {
        await pause(RETRY_MS * (1 + Math.random()));
      }
      removeLeftovers();
      for (let next; (next = oldestPlain());) {
        lock.renew();
        const wait = seen.get(versionOf(next.info))! + GRACE_MS -
          performance.now();
        if (wait > 0) await pause(wait);
        else await pack(next, lock);
      }
      fault.clear();
    } catch (cause) {
      fail(cause);
    }
    done = undefined;
    try {
      lock?.release();
    } catch (cause) {
      fail(cause);
    }
  }

  function fail(cause: unknown): void {
    const what =
      `Cannot compress an archive of "${logPath}", so it stays plain`;
    fault.report(failure(what, cause));
  }

  function removeLeftovers(): void {
    for (const name of files.list(folder)) {
      if (
        name.startsWith(hiddenPrefix) &&
        /^\w{8}$/.test(name.slice(hiddenPrefix.length))
      ) files.remove(folder + name);
    }
  }

  /** The oldest archive that can be packed. */
  function oldestPlain(): Archive | undefined {
    const waiting = archives().slice(1).filter(({ path, packed }) =>
      !packed && !files.lstat(path + GZ)
    );
    const now = performance.now();
    const versions = waiting.map(({ info }) => versionOf(info));
    seen = new Map(versions.map((each) => [each, seen.get(each) ?? now]));
    return waiting.at(-1);
  }

  async function pack({ path, info }: Archive, lock: Held): Promise<void> {
    const hidden = folder + hiddenPrefix + nonce();
    const source = unlessMissing(() => files.open(path));
    try {
      // Another process may have shifted it since it was listed.
      if (!source || versionOf(source.stat()) !== versionOf(info)) {
        return await pause(RETRY_MS);
      }
      const target = files.append(hidden, info.mode);
      keepMode(files, hidden, info.mode);
      try {
        await gzip(source, target, lock.renew);
        target.setModified(info.modified);
        await target.sync();
      } finally {
        target.close();
      }
      while (!tryLocked(files, logPath, () => swap(hidden, info))) {
        await pause(RETRY_MS * Math.random()).then(lock.renew);
      }
    } finally {
      source?.close();
      files.remove(hidden);
    }
  }

  /** The archive may have moved, grown or gone while it was being packed. */
  function swap(hidden: string, packed: FileInfo): void {
    const archive = archives().find(({ path, info }) =>
      versionOf(info) === versionOf(packed) &&
      (info.exact || isGzipOf(files, hidden, path))
    );
    if (!archive || files.lstat(archive.path + GZ)) return;
    files.rename(hidden, archive.path + GZ);
    deleteArchive(files, archive.path);
  }

  return { start: () => done ??= run(), busy: () => done };
}
