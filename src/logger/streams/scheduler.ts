import { host } from "../../runtime/host.ts";
import { exitWatch } from "../global_state/exit.ts";
import type { Holder } from "../global_state/interface.ts";
import { asLoggingCall, setCause } from "../writers/causes.ts";
import type { LoopGuard, StreamCause } from "./loop_guard.ts";

type Work = () => void;

/**
 * Runs all of one stream's work, a piece at a time and under its loop guard, whether
 * a call, a timer or the exit begins it.
 */
export class Scheduler {
  #busy = false;
  readonly #loops: LoopGuard;
  readonly #holder: Holder;
  /** What was asked from inside the stream's transform, formatter, writer or `onError`. */
  readonly #waiting: [StreamCause, Work][] = [];
  #holds = 0;

  /** `writeHeld` writes what the stream's timers would, in case the exit comes first. */
  constructor(loops: LoopGuard, writeHeld: Work) {
    this.#loops = loops;
    this.#holder = {
      writeHeld: () => {
        // If a write is what exits, it never returns to the work that waits for it.
        asLoggingCall(() => this.#runWaiting());
        this.perform(writeHeld);
      },
    };
  }

  /**
   * Begins the work for a record that the program has logged, which `end` must follow.
   * It has the root cause, so no other work is running. Most records are such, and `run`
   * would cost them a closure.
   */
  begin(): void {
    this.#busy = true;
    setCause(this.#loops.root);
  }

  end(): void {
    setCause(undefined);
    this.#runWaiting();
  }

  /** Does a logging call's work: now, or after the piece that has made the call. */
  run(cause: StreamCause, work: Work): void {
    this.#waiting.push([cause, work]);
    if (!this.#busy) this.#runWaiting();
  }

  /** As `run`, for other work. If that has to wait, it gives a promise of its end. */
  perform(work: Work): Promise<void> | undefined {
    const { root } = this.#loops;
    if (!this.#busy) return void asLoggingCall(() => this.run(root, work));
    const release = this.#hold();
    return new Promise((resolve) =>
      this.run(root, () => {
        release();
        resolve();
        work();
      })
    );
  }

  later(work: Work, ms: number): void {
    const release = this.#hold();
    host().later(() => {
      release();
      this.perform(work);
    }, ms);
  }

  #runWaiting(): void {
    this.#busy = true;
    try {
      while (this.#waiting.length > 0) this.#runNext();
    } finally {
      this.#busy = false;
    }
  }

  #runNext(): void {
    const [cause, work] = this.#waiting.shift()!;
    this.#loops.run(cause, work);
  }

  /** The exit knows of a stream only while it has work left, so an idle one can be collected. */
  #hold(): () => void {
    this.#holds++;
    exitWatch().add(this.#holder);
    return () => {
      if (--this.#holds === 0) exitWatch().delete(this.#holder);
    };
  }
}
