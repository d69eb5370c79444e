import { isThenable } from "../internal/objects.ts";
import { host } from "../runtime/host.ts";
import { Alarm } from "./alarm.ts";
import { EchoProbe, traced } from "./echo_probe.ts";
import { Pulses } from "./pulses.ts";
import type { Report } from "./writer.ts";

/** The most that may wait for one stream, in characters. */
const LIMIT = 16 * 1024 * 1024;
/** What a waiting record costs beside its text. */
const OVERHEAD = 32;

export function costOf(text: string): number {
  return text.length + OVERHEAD;
}

/** Keeps count of the writes that an asynchronous stream has yet to finish. */
export class Backlog {
  readonly #report: Report;
  readonly #alarm: Alarm;
  readonly #echoes: EchoProbe;
  readonly #pulses: Pulses | undefined;
  #size = 0;
  #dropped = 0;
  /** From the first dropped record until the stream has caught up. */
  #overflowing = false;
  #drained: Promise<void> | undefined;
  #resolve: (() => void) | undefined;

  /** `onDeath` is as for `Pulses`. */
  constructor(report: Report, onDeath?: () => boolean) {
    this.#pulses = host().perRequest ? new Pulses(onDeath) : undefined;
    this.#report = report;
    this.#alarm = new Alarm(report);
    this.#echoes = new EchoProbe(report);
  }

  /** Whether there is room for more. If not, the records count as dropped. */
  admits(records: number, size: number = this.#size): boolean {
    if (size < LIMIT) return true;
    this.#pulses?.sweep();
    this.#dropped += records;
    if (!this.#overflowing) {
      this.#overflowing = true;
      this.#report(
        new RangeError(
          "A stream has stalled with 16 MiB queued. " +
            "Records are dropped until it catches up.",
        ),
      );
    }
    return false;
  }

  /** Calls a user's function, and follows its result, which may be a promise. */
  send<T>(write: (item: T) => unknown, item: T, cost: number): void {
    try {
      const trace = this.#echoes.judge(cost, this.#size > 0);
      if (trace === false) return;
      const result = trace ? traced(trace, () => write(item)) : write(item);
      if (isThenable(result)) this.#follow(result, cost);
      else this.#alarm.clear();
    } catch (error) {
      this.#alarm.raise(error);
    }
  }

  /** Reports the drops so far, and gives a promise if anything is queued. */
  flush(): Promise<void> | undefined {
    if (this.#dropped > 0) this.#reportDrops();
    if (this.#size === 0) return undefined;
    if (this.#pulses) return this.#pulses.drained();
    return this.#drained ??= new Promise((resolve) => this.#resolve = resolve);
  }

  #follow(result: PromiseLike<unknown>, cost: number): void {
    this.#size += cost;
    if (this.#pulses) {
      return this.#pulses.follow(
        result,
        (failed, error) => this.#settle(cost, failed, error),
      );
    }
    Promise.resolve(result).then(
      () => this.#settle(cost, false),
      (error) => this.#settle(cost, true, error),
    );
  }

  #settle(cost: number, failed: boolean, error?: unknown): void {
    this.#size -= cost;
    if (failed) this.#alarm.raise(error);
    else this.#alarm.clear();
    if (this.#size > 0) return;
    this.#overflowing = false;
    this.#resolve?.();
    this.#drained = this.#resolve = undefined;
    if (this.#dropped > 0) this.#reportDrops();
  }

  #reportDrops(): void {
    const dropped = this.#dropped;
    this.#dropped = 0;
    const error = new RangeError(
      `A stalled stream dropped ${dropped} records.`,
    );
    this.#report(Object.assign(error, { dropped }));
  }
}
