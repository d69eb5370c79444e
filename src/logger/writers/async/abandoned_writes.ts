import { pause } from "../../../runtime/blocking.ts";

const TICK_MS = 50;
const POLL_MS = 6;
const ABANDONED_MS = 500;

type Settle = (failed: boolean, error?: unknown) => void;

interface PendingWrite {
  aliveAt: number;
  settle: Settle;
}

/**
 * At the edge, a write's promise dies with its request and never settles. So each
 * write gets a timer, which dies with the same request, and tells us of it.
 */
export class AbandonedWrites {
  readonly #writes = new Set<PendingWrite>();
  readonly #onAbandoned: (() => boolean) | undefined;

  /** `onAbandoned` gives true if the writes behind a dead one are lost with it. */
  constructor(onAbandoned?: () => boolean) {
    this.#onAbandoned = onAbandoned;
  }

  /** Calls `settle` once: when the write ends, or is found dead. */
  follow(write: PromiseLike<unknown>, settle: Settle): void {
    const pending = { aliveAt: Date.now(), settle };
    const timer = setInterval(() => pending.aliveAt = Date.now(), TICK_MS);
    const end = (failed: boolean) => (error?: unknown): void => {
      clearInterval(timer);
      if (this.#writes.delete(pending)) settle(failed, error);
    };
    this.#writes.add(pending);
    Promise.resolve(write).then(end(false), end(true));
  }

  /** Gives up the writes whose requests have ended. */
  sweep(): void {
    const all = [...this.#writes];
    const dead = all.filter(({ aliveAt }) =>
      Date.now() - aliveAt > ABANDONED_MS
    );
    if (dead.length === 0) return;
    for (const pending of this.#onAbandoned?.() ? all : dead) {
      if (this.#writes.delete(pending)) pending.settle(true, abandonedError());
    }
  }

  /** Waits for the writes so far, by timers of the caller's request: it cannot await another's. */
  async settled(): Promise<void> {
    for (const pending of [...this.#writes]) {
      while (this.#writes.has(pending)) {
        await pause(POLL_MS);
        this.sweep();
      }
    }
  }
}

export function abandonedError(): Error {
  return new Error(
    "A write was lost, as its request ended first. Pass logger.flush() to the request's waitUntil.",
  );
}
