import { type Archive, beside } from "../../logger/files/archives.ts";
import { isBeingDeleted } from "../../logger/files/rotation/deletion.ts";
import { closing } from "../../runtime/closing.ts";
import { unlessMissing } from "../../runtime/errors.ts";
import { isSameFile } from "../../runtime/files/file_info.ts";
import type { Files } from "../../runtime/files/file_types.ts";
import { oldestFirst, successors } from "./archive_order.ts";
import { isGzip, readChunk } from "./bytes.ts";
import { COMPRESSED, isArchiveName } from "./log_names.ts";
import { beginAlike, headOf, type Tail } from "./tail.ts";

/** A lock that has stood this long is a dead process's. */
const STALE_MS = 2000;

/** What came after a file that has been read. */
export interface Successors {
  /** Oldest first. */
  readonly archives: Archive[];
  /** False if the file itself is gone, so that others may be too. */
  readonly complete: boolean;
}

/** The archives that any rotation has put beside a followed file. */
export class Siblings {
  readonly #files: Files;
  readonly #path: string;

  constructor(files: Files, path: string) {
    this.#files = files;
    this.#path = path;
  }

  /** Oldest first. There are none without leave to read the folder. */
  list(): Archive[] {
    const all = this.#listing(() => beside(this.#files, this.#path, ".-"))
      .filter(({ info }) => info.isFile).map((each) => ({
        ...each,
        ending: each.ending.replace(COMPRESSED, ""),
        packed: COMPRESSED.test(each.path),
      }));
    const times = new Map(all.map(({ path, info }) => [path, info.modified]));
    // While an archive is being packed, it is there twice.
    return oldestFirst(
      all.filter(({ path, packed, info }) =>
        !(packed &&
          times.get(path.replace(COMPRESSED, ""))! <= info.modified + 1)
      ),
    );
  }

  /** Those from a time on. With no known archive to go by, a name has to be usual. */
  since(time: number): Archive[] {
    return this.list().filter(({ path, info }) =>
      info.modified >= time && isArchiveName(path, this.#path)
    );
  }

  /** Whether an archive is compressed in another way than gzip, whatever its name. */
  isUnreadable({ path, packed }: Archive): boolean {
    const file = packed && unlessMissing(() => this.#files.open(path));
    return file ? closing(file, () => !isGzip(readChunk(file, 2))) : false;
  }

  /** Changes with any step of a rotation, and is undefined in the middle of one. */
  state(): string | undefined {
    const files = this.#files;
    const [folder, name] = files.split(this.#path);
    const names = this.#listing(() => files.list(folder)).filter((each) =>
      each.includes(name) && !each.includes(".gzip.") && !isBeingDeleted(each)
    );
    const locked = names.some((each) =>
      each.startsWith(`.${name}.lock.`) &&
      Date.now() - (files.stat(folder + each)?.modified ?? Date.now()) <
        STALE_MS
    );
    if (locked) return undefined;
    // A full set of archives has the same names after a rotation as before.
    return names.sort().map((each) =>
      `${each} ${files.lstat(folder + each)?.id}`
    )
      .join();
  }

  /** The newest archive that begins as a file did, which is a copy of it. */
  async copyOf(
    head: Uint8Array,
    all: Archive[],
    modified?: number,
  ): Promise<Archive | undefined> {
    for (const archive of head.length > 0 ? all.toReversed() : []) {
      // A packed file keeps its time, give or take the file system's rounding.
      if (
        modified !== undefined &&
        !(archive.packed && Math.abs(archive.info.modified - modified) < 1000)
      ) continue;
      const found = await headOf(this.#files, archive.path);
      if (found.length > 0 && beginAlike(head, found)) return archive;
    }
  }

  /** The archives that were made after a file that has been read. */
  async after(tail: Tail): Promise<Successors> {
    const all = this.list();
    const info = tail.stat();
    const ours = all.find((each) => isSameFile(each.info, info)) ??
      await this.copyOf(tail.head, all, info.modified) ??
      // With no lines to compare, only its time tells a packed copy.
      all.find((each) =>
        each.packed && Math.abs(each.info.modified - info.modified) <= 1 &&
        (info.size === 0 || this.isUnreadable(each))
      );
    if (ours) return { archives: successors(all, ours), complete: true };
    // It has been deleted, or moved away.
    return { archives: this.since(info.modified), complete: false };
  }

  #listing<T>(list: () => T[]): T[] {
    const [folder] = this.#files.split(this.#path);
    return this.#files.can("read", folder) && unlessMissing(list) || [];
  }
}
