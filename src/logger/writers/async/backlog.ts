import { isThenable } from "../../../internal/objects.ts";
import { type Report, ReportOnce } from "../../../internal/report_once.ts";
import { host } from "../../../runtime/host.ts";
import { abandonedWrites } from "./abandoned_writes.ts";
import { type EchoProbe, echoProbe, traced } from "./echo_probe.ts";

/** The most that may wait for one stream, in characters. */
const LIMIT = 16 * 1024 * 1024;
/** What a waiting record costs beside its text. */
const OVERHEAD = 32;

export function costOf(text: string): number {
  return text.length + OVERHEAD;
}

/** Keeps count of the writes that an asynchronous stream has yet to finish. */
export interface Backlog {
  readonly echoes: EchoProbe;
  /** Whether there is room for more. If not, the records count as dropped. */
  admits(records: number, queued?: number): boolean;
  /** Calls a user's function, and follows its result, which may be a promise. */
  send<T>(write: (item: T) => unknown, item: T, cost: number): void;
  /** Reports the drops so far, and gives a promise if anything is queued. */
  flush(): Promise<void> | undefined;
}

/** `onAbandoned` is as for `abandonedWrites`. */
export function createBacklog(
  report: Report,
  onAbandoned?: () => boolean,
): Backlog {
  const fault = new ReportOnce(report);
  const echoes = echoProbe(report);
  const abandoned = host().perRequest
    ? abandonedWrites(onAbandoned)
    : undefined;
  let size = 0;
  let dropped = 0;
  /** From the first dropped record until the stream has caught up. */
  let overflowing = false;
  let drained: Promise<void> | undefined;
  let resolveDrained: (() => void) | undefined;

  function follow(result: PromiseLike<unknown>, cost: number): void {
    size += cost;
    const settle = (failed: boolean, error?: unknown): void => {
      size -= cost;
      if (failed) fault.report(error);
      else fault.clear();
      if (size > 0) return;
      overflowing = false;
      resolveDrained?.();
      drained = resolveDrained = undefined;
      reportDrops();
    };
    if (abandoned) return abandoned.follow(result, settle);
    Promise.resolve(result).then(
      () => settle(false),
      (error) => settle(true, error),
    );
  }

  function reportDrops(): void {
    if (dropped === 0) return;
    const error = Object.assign(
      new RangeError(`A stalled stream dropped ${dropped} records.`),
      { dropped },
    );
    dropped = 0;
    report(error);
  }

  return {
    echoes,
    admits(records, queued = size) {
      if (queued < LIMIT) return true;
      abandoned?.sweep();
      dropped += records;
      if (!overflowing) {
        overflowing = true;
        report(
          new RangeError(
            "A stream has stalled with 16 MiB queued. Records are dropped until it catches up.",
          ),
        );
      }
      return false;
    },
    send(write, item, cost) {
      try {
        const trace = echoes.judge(cost, size > 0);
        if (trace === false) return;
        const result = trace ? traced(trace, () => write(item)) : write(item);
        if (isThenable(result)) follow(result, cost);
        else fault.clear();
      } catch (error) {
        fault.report(error);
      }
    },
    flush() {
      reportDrops();
      if (size === 0) return undefined;
      if (abandoned) return abandoned.drained();
      return drained ??= new Promise((resolve) => resolveDrained = resolve);
    },
  };
}
