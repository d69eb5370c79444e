/**
 * A duration, as a whole number of the largest unit that fits.
 *
 * @example
 * ```ts
 * import { Timer, type Elapsed } from "@tincture/tincture";
 *
 * const elapsed: Elapsed = new Timer().start()();
 * ```
 */
export interface Elapsed {
  /** How many of the unit. */
  readonly duration: number;
  /** Nanoseconds, microseconds, milliseconds, seconds or minutes. */
  readonly unit: "ns" | "µs" | "ms" | "s" | "m";
}

const UNITS: readonly (readonly [Elapsed["unit"], nanoseconds: number])[] = [
  ["m", 60e9],
  ["s", 1e9],
  ["ms", 1e6],
  ["µs", 1e3],
];

function elapsed(ms: number): Elapsed {
  const nanoseconds = Math.max(0, Math.round(ms * 1e6));
  for (const [unit, size] of UNITS) {
    if (nanoseconds >= size) {
      return { duration: Math.floor(nanoseconds / size), unit };
    }
  }
  return { duration: nanoseconds, unit: "ns" };
}

/**
 * Measures durations, for {@link logRequests} or anything else.
 *
 * @example
 * ```ts
 * import { Logger, Timer } from "@tincture/tincture";
 *
 * const stop = new Timer().start();
 * new Logger().info("Done", { tags: [stop()] }); // [duration=12] [unit=µs] Done
 * ```
 */
export class Timer {
  readonly #clock: () => number;

  /** Takes a steady clock in milliseconds. The default is `performance.now`. */
  constructor(clock: () => number = () => performance.now()) {
    this.#clock = clock;
  }

  /**
   * Starts a measurement, and gives the function that reads it.
   *
   * @example
   * ```ts
   * import { Timer } from "@tincture/tincture";
   *
   * const stop = new Timer().start();
   * stop(); // { duration: 3, unit: "µs" }
   * ```
   */
  start(): () => Elapsed {
    const start = this.#clock();
    return () => elapsed(this.#clock() - start);
  }
}
