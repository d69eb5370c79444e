import { host } from "../../runtime/host.ts";
import { exitState } from "../global_state/exit.ts";
import { asLoggingCall, type Cause } from "../writers/causes.ts";
import type { LoopGuard } from "./loop_guard.ts";

type Work = () => void;

/**
 * Runs all of one stream's work, a piece at a time and under its loop guard, whether
 * a call, a timer or the exit begins it.
 */
export class Scheduler {
  #busy = false;
  readonly #loops: LoopGuard;
  readonly #atExit: Work;
  /** What was logged from inside the stream's transform, formatter, writer or `onError`. */
  readonly #waiting: [Cause, Work][] = [];
  #timers = 0;

  /** `writeHeld` writes what the stream's timers would, in case the exit comes first. */
  constructor(loops: LoopGuard, writeHeld: Work) {
    this.#loops = loops;
    this.#atExit = () => this.runNow(writeHeld);
  }

  get busy(): boolean {
    return this.#busy;
  }

  /** Does a logging call's work, after the work that made the call, if there is any. */
  run(cause: Cause, work: Work): void {
    if (this.#busy) return void this.#waiting.push([cause, work]);
    this.#busy = true;
    try {
      this.#loops.run(cause, work);
      if (this.#waiting.length > 0) this.#runWaiting();
    } finally {
      this.#busy = false;
    }
  }

  /** Does other work. It does not wait, as a write that exits never ends. */
  runNow(work: Work): void {
    const wasBusy = this.#busy;
    this.#busy = true;
    this.#waiting.push([this.#loops.root, work]);
    try {
      asLoggingCall(() => this.#runWaiting());
    } finally {
      this.#busy = wasBusy;
    }
  }

  /** Until its last timer has run, the exit knows of the stream. An idle one can be collected. */
  later(work: Work, ms: number): void {
    const { held } = exitState();
    held.add(this.#atExit);
    this.#timers++;
    host().later(() => {
      if (--this.#timers === 0) held.delete(this.#atExit);
      this.runNow(work);
    }, ms);
  }

  #runWaiting(): void {
    for (let next; (next = this.#waiting.shift());) this.#loops.run(...next);
  }
}
