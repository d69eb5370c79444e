// A stream that logs after an `await` looks like any other caller. Only an async
// context can tell them apart, and on Node that slows every promise down. So
// just a sample of the writes that overlap another run in one.

import { type Report, ReportOnce } from "../../../internal/report_once.ts";
import { host } from "../../../runtime/host.ts";
import type { AsyncStore } from "../../../runtime/types.ts";

const SAMPLE = 256;
const MAX_GENERATIONS = 2;
const MAX_ECHOES = 100;

/** A write that is watched, or one that it has led to. */
export interface Trace {
  readonly probe: EchoProbe;
  readonly generation: number;
  readonly family: { size: number };
}

let store: AsyncStore<Trace> | undefined;
let running = 0;

export function echoError(): RangeError {
  return new RangeError(
    "A stream logs whenever it is written to. Its further records are dropped.",
  );
}

/** Finds out whether one stream's writes lead to more writes without end. */
export interface EchoProbe {
  /** Gives a trace for a write that is to be watched, and false for one to drop. */
  judge(cost: number, overlaps: boolean): Trace | false | undefined;
  report(): void;
  /** A watched write that led to no other shows that a loop has ended. */
  finished(trace: Trace): void;
}

export function echoProbe(report: Report): EchoProbe {
  const fault = new ReportOnce(report);
  let overlapping = 0;
  let largest = 0;
  /** The latest write, if it is watched and no fault has come since. */
  let latest: Trace | undefined;
  const probe: EchoProbe = {
    judge(cost, overlaps) {
      latest = undefined;
      const cause = running > 0 ? store!.getStore() : undefined;
      if (cause?.probe === probe) {
        const { generation, family } = cause;
        if (generation < MAX_GENERATIONS && ++family.size <= MAX_ECHOES) {
          return { probe, generation: generation + 1, family };
        }
        probe.report();
        return false;
      }
      // An echo that quotes its record can double in size each time round.
      const due = fault.active ||
        overlaps && (overlapping++ % SAMPLE === 0 || cost > 2 * largest);
      const Store = due && host().asyncStore();
      if (!Store) return undefined;
      store ??= new Store<Trace>();
      largest = Math.max(largest, cost);
      return latest = { probe, generation: 1, family: { size: 0 } };
    },
    report() {
      latest = undefined;
      fault.report(echoError());
    },
    finished(trace) {
      if (trace === latest) fault.clear();
    },
  };
  return probe;
}

/** Runs a write in its trace, which lasts until the write has finished. */
export async function traced(
  trace: Trace,
  write: () => unknown,
): Promise<void> {
  running++;
  try {
    await store!.run(trace, write);
    trace.probe.finished(trace);
  } finally {
    // Only Node pays for a store that is idle, and workerd's `disable` throws.
    if (--running === 0 && host().kind === "node") store!.disable?.();
  }
}

/** Inside a watched write, gives a function that runs an action in its trace. */
export function keepTrace(): (<T>(action: () => T) => T) | undefined {
  const trace = running > 0 ? store!.getStore() : undefined;
  return trace && ((action) => store!.run(trace, action));
}
