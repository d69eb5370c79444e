import { wouldBlock } from "./errors.ts";

/** Blocks the thread, or returns at once where that is not allowed. */
export function sleep(ms: number): void {
  try {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
  } catch {
    // A browser's main thread: callers bound their loops by the clock.
  }
}

/** Makes a read or write on a non-blocking descriptor act as a blocking one. */
export function blocking(
  transfer: (bytes: Uint8Array) => number,
): (bytes: Uint8Array) => number {
  return (bytes) => {
    for (let pause = 1;; pause = Math.min(pause * 2, 16)) {
      try {
        return transfer(bytes);
      } catch (error) {
        if (!wouldBlock(error)) throw error;
        sleep(pause);
      }
    }
  };
}

/** Waits without blocking. */
export function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}
