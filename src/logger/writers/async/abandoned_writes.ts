import { pause } from "../../../runtime/blocking.ts";

const TICK_MS = 50;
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
export interface AbandonedWrites {
  /** Calls `settle` once: when the write ends, or is found dead. */
  follow(
    write: PromiseLike<unknown>,
    settle: Settle,
  ): void;
  /** Gives up the writes whose requests have ended. */
  sweep(): void;
  /** Waits by timers of the caller's own request, as it cannot await another's. */
  drained(): Promise<void>;
}

/** `onAbandoned` gives true if the writes behind a dead one are lost with it. */
export function abandonedWrites(onAbandoned?: () => boolean): AbandonedWrites {
  const writes = new Set<PendingWrite>();

  function sweep(): void {
    const all = [...writes];
    const dead = all.filter(({ aliveAt }) =>
      Date.now() - aliveAt > ABANDONED_MS
    );
    if (dead.length === 0) return;
    for (const pending of onAbandoned?.() ? all : dead) {
      if (writes.delete(pending)) pending.settle(true, abandonedError());
    }
  }

  return {
    sweep,
    follow(write, settle) {
      const pending = { aliveAt: Date.now(), settle };
      const timer = setInterval(() => pending.aliveAt = Date.now(), TICK_MS);
      const end = (failed: boolean) => (error?: unknown): void => {
        clearInterval(timer);
        if (writes.delete(pending)) settle(failed, error);
      };
      writes.add(pending);
      Promise.resolve(write).then(end(false), end(true));
    },
    async drained() {
      while (writes.size > 0) {
        await pause(1 + TICK_MS / 10);
        sweep();
      }
    },
  };
}

export function abandonedError(): Error {
  return new Error(
    "A write was lost, as its request ended first. Pass logger.flush() to the request's waitUntil.",
  );
}
