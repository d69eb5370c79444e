// A stream that logs as it works gets that record, its echo, once. An echo that comes
// after an `await` looks like any other call, unless the work is watched. As a watch
// is costly, only a sample of the records that come during a write get one.

import { type Report, ReportOnce } from "../../internal/report_once.ts";
import {
  beginWatch,
  type Cause,
  currentCause,
  loopError,
  runAs,
} from "../writers/causes.ts";
import type { Writer } from "../writers/writer.ts";

const SAMPLE_RECORDS = 256;
const SAMPLE_MS = 1000;
/** A Node writable passes a watch on to the writes behind it, whose echoes would never end. */
const MAX_ECHOES = 100;

/** Stops a stream whose writes lead to more writes without end. */
export class LoopGuard {
  /** The cause of the work that the program, a timer or the exit begins. */
  readonly root: Cause;
  readonly #writer: Writer;
  readonly #fault: ReportOnce;
  #overlaps = 0;
  #sampledAt = 0;
  #largestBacklog = 0;
  /** The latest work, if it is watched and no loop was found since. */
  #latest: Cause | undefined;

  constructor(writer: Writer, report: Report) {
    this.root = { owner: this, parent: undefined, watched: false, echoes: 0 };
    this.#writer = writer;
    this.#fault = new ReportOnce(report);
  }

  /** The cause for a record that is logged now, or undefined if it has to be dropped. */
  admit(): Cause | undefined {
    const parent = currentCause();
    if (parent && this.#isLoop(parent)) {
      this.#latest = undefined;
      this.#fault.report(loopError());
      return undefined;
    }
    const watched = parent?.watched || this.#fault.active || this.#isSampled();
    if (!parent && !watched) return this.root;
    return this.#latest = { owner: this, parent, watched, echoes: 0 };
  }

  /** Does some work as its cause. A watch lasts until the work's writes have ended. */
  run(cause: Cause, work: () => void): void {
    if (!cause.watched) return runAs(cause, work);
    const endWatch = this.#writer.backlog && beginWatch();
    const ended = (): void => {
      endWatch?.();
      // Watched work that led to no other shows that a loop has ended.
      if (cause === this.#latest) this.#fault.clear();
    };
    try {
      runAs(cause, work);
    } finally {
      const pending = this.#writer.backlog?.settled();
      if (pending) pending.then(ended);
      else ended();
    }
  }

  /** Whether this is an echo's echo, also by way of other streams. */
  #isLoop(parent: Cause): boolean {
    let origin: Cause | undefined;
    for (let each: Cause | undefined = parent; each; each = each.parent) {
      if (each.owner !== this) continue;
      if (origin) return true;
      origin = each;
    }
    return origin?.watched === true && ++origin.echoes > MAX_ECHOES;
  }

  #isSampled(): boolean {
    const size = this.#writer.backlog?.size;
    if (!size) return false;
    const now = Date.now();
    // An echo that quotes its record can double in size each time round.
    const due = this.#overlaps++ % SAMPLE_RECORDS === 0 ||
      now - this.#sampledAt > SAMPLE_MS || size > 2 * this.#largestBacklog;
    if (due) {
      this.#sampledAt = now;
      this.#largestBacklog = Math.max(this.#largestBacklog, size);
    }
    return due;
  }
}
