import type { Archive } from "../../logger/files/archives.ts";
import { inspect } from "../../internal/inspect.ts";
import { unlessMissing } from "../../runtime/errors.ts";
import { isSameFile } from "../../runtime/files/file_info.ts";
import type { Files, FileSource } from "../../runtime/files/file_types.ts";
import { type Complaints, linesOf } from "./line_reader.ts";
import { realPathOf } from "./log_names.ts";
import { Siblings } from "./siblings.ts";
import { beginAlike, headOf, Tail } from "./tail.ts";

/** How long a rotated file is still read, as its writer may not know yet. */
const LINGER_MS = 10_000;
/** How long `copytruncate` may take from its copy to its cut. */
const CUT_MS = 2000;
const MAX_OPEN = 32;
/** How far a file's time may be from the one it stands for, by rounding. */
const ROUNDING_MS = 2;
/** How far the clock for files' times may be behind `Date.now()`. */
const TICK_MS = 20;

/** Reads a path for ever, through each file that has it in turn. */
export class Follower {
  readonly #files: Files;
  /** The path that was given, which may be a link. */
  readonly #name: string;
  readonly #complaints: Complaints;
  /** Where that leads, as a log rotates where it is and not beside a link to it. */
  #path: string;
  #siblings: Siblings;
  /** The file being read, and then those that are known to come after it. */
  #queue: Tail[];
  #lingering: Tail[] = [];
  /** The time of the newest archive when we came to the file that has the path. */
  #newest = 0;
  /** While there is no file to read, the time from which an archive is new. */
  #newFrom: number;
  readonly #started = Date.now() - TICK_MS;

  constructor(files: Files, path: string, complaints: Complaints) {
    this.#files = files;
    this.#path = this.#name = files.resolve(path);
    this.#path = this.#target();
    this.#siblings = new Siblings(files, this.#path);
    this.#complaints = complaints;
    const file = unlessMissing(() => files.open(this.#path));
    this.#queue = file ? [new Tail(file, complaints)] : [];
    this.#noteNewest();
    this.#newFrom = this.#newest + ROUNDING_MS;
  }

  /** Batches of lines, and undefined whenever there is nothing more for now. */
  async *lines(): AsyncGenerator<string[] | undefined> {
    if (this.#queue.length === 0) {
      this.#complaints.warn("There is no such file yet. Waiting for it.");
      let found;
      while (!(found = this.#files.stat(this.#name))) yield undefined;
      if (!found.isFile) {
        return yield* linesOf(this.#files.open(this.#name), this.#complaints);
      }
    }
    for (;;) yield await this.#late() ?? await this.#next();
  }

  /** Where the name leads now. A rotation leaves a link dangling for a moment. */
  #target(): string {
    return this.#files.lstat(this.#name)?.isFile
      ? this.#name
      : realPathOf(this.#files, this.#name) ?? this.#path;
  }

  /** Says whether the name leads to a new place, and goes there. */
  #retarget(): boolean {
    const target = this.#target();
    if (target === this.#path) return false;
    this.#path = target;
    this.#siblings = new Siblings(this.#files, target);
    const linked = this.#files.lstat(this.#name)?.modified ?? 0;
    this.#newFrom = Math.max(linked, this.#started);
    return true;
  }

  /** Queues the file that has come, after the archives that it has made meanwhile. */
  #arrive(): boolean {
    this.#retarget();
    const state = this.#siblings.state();
    return state !== undefined &&
      this.#enqueue(this.#siblings.since(this.#newFrom), state);
  }

  /** What has reached the files that we have left. */
  async #late(): Promise<string[] | undefined> {
    for (const tail of this.#lingering) {
      const bytes = await tail.peek();
      if (bytes?.length) return tail.take(bytes);
    }
    const [oldest] = this.#lingering;
    const done = oldest &&
      (Date.now() - oldest.readAt > LINGER_MS ||
        this.#lingering.length > MAX_OPEN);
    return done ? this.#lingering.shift()!.close() : undefined;
  }

  async #next(): Promise<string[] | undefined> {
    if (this.#queue.length === 0 && !this.#arrive()) return undefined;
    const [tail] = this.#queue;
    // Asked before the reading, so that nothing can be added after its end unseen.
    const now = this.#files.stat(this.#path);
    const live = now !== undefined && isSameFile(now, tail.stat());
    const bytes = await tail.peek();
    if (!bytes) return await this.#afterCut(tail);
    if (live && tail.head.length === 0 && await this.#catchUp(bytes)) return [];
    if (bytes.length > 0) return tail.take(bytes);
    // A link's old target is first read to its end, through its own rotations.
    const leaves = this.#queue.length === 1 &&
      (live || !now || this.#path === this.#name) && this.#retarget();
    if (
      !leaves &&
      (live || this.#queue.length === 1 && !await this.#queueSuccessors(tail))
    ) return undefined;
    tail.readAt = Date.now();
    this.#lingering.push(this.#queue.shift()!);
    return [];
  }

  /** With logrotate's `copytruncate`, what we had not read yet is in the copy. */
  async #afterCut(tail: Tail): Promise<string[]> {
    const state = this.#siblings.state();
    const copy = await this.#siblings.copyOf(
      tail.head,
      this.#siblings.list().filter(({ info }) => info.modified >= this.#newest),
    );
    const file = copy && this.#open(copy);
    if (file) tail.moveTo(file);
    // A rotation may have moved the copy while it was looked for.
    if (copy || this.#siblings.state() !== state) return [];
    this.#complaints.warn(
      "It was truncated, and no copy that can be read is beside it. Any lines written just before that are missed.",
    );
    this.#queue = [new Tail(this.#files.open(this.#path), this.#complaints)];
    this.#noteNewest();
    return tail.close();
  }

  /**
   * A file that was empty may have been filled, copied and cut between two looks.
   * Says whether its `start` has to wait, for such copies or for another try.
   */
  async #catchUp(start: Uint8Array): Promise<boolean> {
    const state = this.#siblings.state();
    const known = [...this.#lingering, ...this.#queue].map((tail) =>
      tail.stat()
    );
    const copies = this.#siblings.since(this.#newest + ROUNDING_MS)
      .filter(({ info }) => !known.some((each) => isSameFile(each, info)));
    if (start.length === 0 && this.#queue[0].stat().size > 0) return true;
    const last = copies.at(-1);
    // That copy's original has yet to be cut, and is read instead.
    if (
      last && start.length > 0 &&
      beginAlike(start, await headOf(this.#files, last.path))
    ) copies.pop();
    // After a rename, these come after our file and not before it.
    const now = this.#files.stat(this.#path);
    if (!now || !isSameFile(now, this.#queue[0].stat())) return false;
    const missed = copies.filter((copy) => this.#siblings.isUnreadable(copy));
    const files = copies.filter((copy) => !missed.includes(copy))
      .flatMap((copy) => this.#open(copy) ?? []);
    if (this.#siblings.state() !== state) {
      for (const file of files) file.close();
      return true;
    }
    if (copies.length === 0) return false;
    this.#tellOf(missed);
    this.#queue.unshift(
      ...files.map((file) => new Tail(file, this.#complaints)),
    );
    this.#newest = copies.at(-1)!.info.modified;
    return true;
  }

  /** Opens what comes after a file, unless a rotation is moving it just now. */
  async #queueSuccessors(tail: Tail): Promise<boolean> {
    const state = this.#siblings.state();
    if (state === undefined) return false;
    const { archives, complete } = await this.#siblings.after(tail);
    if (
      Date.now() - tail.readAt < CUT_MS &&
        await this.#awaitsCut(archives.at(-1)) ||
      !this.#enqueue(archives, state)
    ) return false;
    if (!complete) {
      this.#complaints.warn(
        "It was moved away or deleted, and has been read to its end. If it rotated again meanwhile, those lines are missed.",
      );
    }
    return true;
  }

  /** Opens archives and then the file, unless they have moved since that `state`. */
  #enqueue(all: Archive[], state: string): boolean {
    const archives = all.filter((each) => !this.#siblings.isUnreadable(each));
    const files = archives.slice(0, MAX_OPEN).map((archive) =>
      this.#open(archive)
    );
    if (archives.length <= MAX_OPEN) {
      files.push(unlessMissing(() => this.#files.open(this.#path)));
    }
    const newest = this.#newest;
    this.#noteNewest();
    const opened = files.filter((file) => file !== undefined);
    if (opened.length === files.length && this.#siblings.state() === state) {
      this.#queue.push(...opened.map((file) => this.#tailOf(file)));
      // Those past the last that was opened are met again.
      const passed = archives.length > MAX_OPEN
        ? all.slice(0, all.indexOf(archives[MAX_OPEN - 1]))
        : all;
      this.#tellOf(passed.filter((each) => !archives.includes(each)));
      return true;
    }
    this.#newest = newest;
    for (const file of opened) file.close();
    return false;
  }

  /** A link may lead to a file that we have just left, which goes on where it was. */
  #tailOf(file: FileSource): Tail {
    const index = this.#lingering.findIndex((tail) =>
      isSameFile(tail.stat(), file.stat())
    );
    if (index < 0) return new Tail(file, this.#complaints);
    file.close();
    return this.#lingering.splice(index, 1)[0];
  }

  /** Whether the file still has the lines of this copy, which would come twice. */
  async #awaitsCut(copy: Archive | undefined): Promise<boolean> {
    if (!copy || copy.packed) return false;
    const head = await headOf(this.#files, this.#path);
    return head.length > 0 &&
      beginAlike(head, await headOf(this.#files, copy.path));
  }

  #tellOf(unreadable: Archive[]): void {
    for (const { path } of unreadable) {
      this.#complaints.warn(
        `The lines in ${inspect(path)} are missed, as only gzip is read.`,
      );
    }
  }

  /** Gives undefined if it has moved since it was listed. */
  #open({ path, info }: Archive): FileSource | undefined {
    const file = unlessMissing(() => this.#files.open(path));
    if (file?.stat().id === info.id) return file;
    file?.close();
  }

  #noteNewest(): void {
    this.#newest = this.#siblings.list().reduce(
      (time, { info }) => Math.max(time, info.modified),
      0,
    );
  }
}
