import { isThenable } from "../../../internal/objects.ts";
import { type Report, ReportOnce } from "../../../internal/report_once.ts";
import { host } from "../../../runtime/host.ts";
import { exitWatch } from "../../global_state/exit.ts";
import type { Holder } from "../../global_state/interface.ts";
import { AbandonedWrites } from "./abandoned_writes.ts";

/** The most that may wait for one stream, in characters. */
const LIMIT = 16 * 1024 * 1024;
/** What a waiting record costs beside its text. */
const OVERHEAD = 32;

/** The writes that were begun between two flushes. */
interface Round {
  pending: number;
  onEnd?: () => void;
}

export interface BacklogOptions {
  /** How much text really waits, for a stream that knows better than its callbacks. */
  readonly queued?: () => number;
  /** As for `AbandonedWrites`. */
  readonly onAbandoned?: () => boolean;
}

/** Keeps count of the writes that an asynchronous stream has yet to finish. */
export class Backlog implements Holder {
  /** The cost of all of them. */
  size = 0;
  readonly #report: Report;
  readonly #fault: ReportOnce;
  readonly #queued: (() => number) | undefined;
  readonly #abandoned: AbandonedWrites | undefined;
  readonly #exit = exitWatch();
  #records = 0;
  #dropped = 0;
  #reportingDrops = false;
  /** From the first dropped record until the stream has caught up. */
  #overflowing = false;
  #round: Round = { pending: 0 };
  #earlierRounds: Promise<unknown> | undefined;

  constructor(report: Report, { queued, onAbandoned }: BacklogOptions = {}) {
    this.#report = report;
    this.#fault = new ReportOnce(report);
    this.#queued = queued;
    if (host().perRequest) this.#abandoned = new AbandonedWrites(onAbandoned);
  }

  get #waiting(): number {
    return this.#queued?.() ?? this.size;
  }

  unfinished(): number {
    return this.#dropped + (this.#waiting === 0 ? 0 : this.#records);
  }

  /** Whether there is room for more. If not, the records count as dropped. */
  admits(records: number): boolean {
    if (this.#waiting < LIMIT) return true;
    this.#abandoned?.sweep();
    this.#dropped += records;
    if (this.#overflowing) return false;
    this.#overflowing = true;
    this.#report(
      new RangeError(
        "A stream has stalled with 16 MiB queued. Records are dropped until it catches up.",
      ),
    );
    return false;
  }

  /** Calls a user's function, and follows its result, which may be a promise. */
  send<T>(
    write: (item: T) => unknown,
    item: T,
    cost: number,
    records: number,
  ): void {
    try {
      const result = write(item);
      if (isThenable(result)) this.#follow(result, cost, records);
      else this.#fault.clear();
    } catch (error) {
      this.#fault.report(error);
    }
  }

  /** As `send`, for the text of some records, if there is room for them. */
  sendText(
    write: (text: string) => unknown,
    text: string,
    records: number,
  ): void {
    if (this.admits(records)) {
      this.send(write, text, text.length + OVERHEAD, records);
    }
  }

  /** If any write is pending, waits for those so far, and for no later one. */
  settled(): Promise<unknown> | undefined {
    if (this.size === 0) return undefined;
    if (this.#abandoned) return this.#abandoned.settled();
    const round = this.#round;
    if (round.pending > 0) {
      const ended = new Promise<void>((resolve) => round.onEnd = resolve);
      this.#earlierRounds = this.#earlierRounds?.then(() => ended) ?? ended;
      this.#round = { pending: 0 };
    }
    return this.#earlierRounds;
  }

  /** Reports the drops so far, and is then as `settled`. */
  flush(): Promise<unknown> | undefined {
    this.#reportDrops();
    return this.settled();
  }

  #follow(result: PromiseLike<unknown>, cost: number, records: number): void {
    const round = this.#round;
    round.pending++;
    this.size += cost;
    this.#records += records;
    this.#exit.add(this);
    const settle = (failed: boolean, error?: unknown): void => {
      this.size -= cost;
      this.#records -= records;
      if (--round.pending === 0) round.onEnd?.();
      if (failed) this.#fault.report(error);
      else this.#fault.clear();
      if (this.size === 0) this.#caughtUp();
    };
    if (this.#abandoned) return this.#abandoned.follow(result, settle);
    Promise.resolve(result).then(
      () => settle(false),
      (error) => settle(true, error),
    );
  }

  #caughtUp(): void {
    this.#exit.delete(this);
    this.#overflowing = false;
    this.#earlierRounds = undefined;
    this.#reportDrops();
  }

  #reportDrops(): void {
    const dropped = this.#dropped;
    // An `onError` that logs and flushes would have one more drop to report each time.
    if (dropped === 0 || this.#reportingDrops) return;
    this.#dropped = 0;
    this.#reportingDrops = true;
    this.#report(Object.assign(
      new RangeError(`A stalled stream dropped ${dropped} records.`),
      { dropped },
    ));
    this.#reportingDrops = false;
  }
}
