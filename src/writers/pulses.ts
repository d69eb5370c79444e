import { pause } from "../runtime/blocking.ts";

const BEAT_MS = 50;
const DEAD_MS = 500;

interface Pulse {
  beat: number;
  giveUp(): void;
}

/**
 * At the edge, a write's promise dies with its request and never settles. So each
 * write gets a timer, which dies with the same request, and tells us of it.
 */
export class Pulses {
  readonly #pending = new Set<Pulse>();
  /** Gives true if the writes behind a dead one are lost with it. */
  readonly #onDeath: (() => boolean) | undefined;

  constructor(onDeath?: () => boolean) {
    this.#onDeath = onDeath;
  }

  /** Calls `settle` once: when the write ends, or is found dead. */
  follow(
    write: PromiseLike<unknown>,
    settle: (failed: boolean, error?: unknown) => void,
  ): void {
    const pulse = {
      beat: Date.now(),
      giveUp: () => settle(true, deathError()),
    };
    const timer = setInterval(() => pulse.beat = Date.now(), BEAT_MS);
    const end = (failed: boolean) => (error?: unknown): void => {
      clearInterval(timer);
      if (this.#pending.delete(pulse)) settle(failed, error);
    };
    this.#pending.add(pulse);
    Promise.resolve(write).then(end(false), end(true));
  }

  /** Gives up the writes whose requests have ended. */
  sweep(): void {
    const all = [...this.#pending];
    const dead = all.filter(({ beat }) => Date.now() - beat > DEAD_MS);
    if (dead.length === 0) return;
    for (const pulse of this.#onDeath?.() ? all : dead) {
      if (this.#pending.delete(pulse)) pulse.giveUp();
    }
  }

  /** Waits by timers of the caller's own request, as it cannot await another's. */
  async drained(): Promise<void> {
    while (this.#pending.size > 0) {
      await pause(1 + BEAT_MS / 10);
      this.sweep();
    }
  }
}

export function deathError(): Error {
  return new Error(
    "A write was lost, as its request ended first. Pass logger.flush() to the request's waitUntil.",
  );
}
