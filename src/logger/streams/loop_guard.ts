// A stream that logs as it works gets that record, its echo, once. An echo that comes
// after an `await` looks like any other call, unless the work is watched. As a watch
// is costly, only a sample of the records that come during a write get one.

import { type Report, ReportOnce } from "../../internal/report_once.ts";
import {
  type Cause,
  currentCause,
  loopError,
  runAs,
} from "../writers/causes.ts";
import type { Writer } from "../writers/writer.ts";
import { WriteWatch } from "./write_watch.ts";

const SAMPLE_RECORDS = 256;
const SAMPLE_MS = 1000;

export interface StreamCause extends Cause {
  readonly watch: WriteWatch | undefined;
}

/** Stops a stream whose writes lead to more writes without end. */
export class LoopGuard {
  /** The cause of the work that the program, a timer or the exit begins. */
  readonly root: StreamCause = {
    owner: this,
    parent: undefined,
    watch: undefined,
    fromCount: false,
  };
  readonly #writer: Writer;
  readonly #fault: ReportOnce;
  #overlaps = 0;
  #sampledAt = 0;
  #largestBacklog = 0;
  /** If this work ends, and is still the latest, it had no echo: the loop is over. */
  #latest: Cause | undefined;

  constructor(writer: Writer, report: Report) {
    this.#writer = writer;
    this.#fault = new ReportOnce(report);
  }

  /** The cause for a record that is logged now, or undefined if it has to be dropped. */
  admit(): StreamCause | undefined {
    const parent = currentCause();
    const isUsual = !parent && !this.#fault.active &&
      !this.#writer.backlog?.size;
    return isUsual ? this.root : this.#judge(parent);
  }

  #judge(parent: Cause | undefined): StreamCause | undefined {
    if (parent && this.#roundsIn(parent) > 1) {
      this.#latest = undefined;
      this.#fault.report(loopError());
      return undefined;
    }
    const watched = parent?.watch || this.#fault.active || this.#takeSample();
    if (!parent && !watched) return this.root;
    return this.#latest = {
      owner: this,
      parent,
      watch: watched ? new WriteWatch(this.#writer) : undefined,
      fromCount: parent?.fromCount ?? false,
    };
  }

  /** The cause for writing a throttle's counts. They are rare, and so always watched. */
  forCounts(): StreamCause {
    const watch = new WriteWatch(this.#writer);
    return { owner: this, parent: undefined, watch, fromCount: true };
  }

  run(cause: StreamCause, work: () => void): void {
    if (!cause.watch) return runAs(cause, work);
    cause.watch.run(() => runAs(cause, work), () => {
      if (cause === this.#latest) this.#fault.clear();
    });
  }

  /** How often this stream's work is among a record's causes, which may pass through others. */
  #roundsIn(cause: Cause): number {
    let rounds = 0;
    for (let each: Cause | undefined = cause; each; each = each.parent) {
      if (each.owner === this) rounds++;
    }
    return rounds;
  }

  #takeSample(): boolean {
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
