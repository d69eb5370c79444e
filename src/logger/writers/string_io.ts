/**
 * An `io` that keeps the text in memory, for tests.
 *
 * @example
 * ```ts
 * import { Logger, StringIO } from "@tincture/tincture";
 *
 * const io = new StringIO();
 * new Logger({ id: "test", io, formatter: "simple" }).info("Demo");
 * io.string; // "[test] Demo\n"
 * ```
 */
export class StringIO {
  #text: string;

  /** Starts with the given text. */
  constructor(text: string = "") {
    this.#text = text;
  }

  /** All that was written. */
  get string(): string {
    return this.#text;
  }

  /** Appends text. */
  write(text: string): void {
    this.#text += text;
  }

  /**
   * Forgets what was written.
   *
   * @example
   * ```ts
   * import { StringIO } from "@tincture/tincture";
   *
   * const io = new StringIO("old");
   * io.clear();
   * io.string; // ""
   * ```
   */
  clear(): void {
    this.#text = "";
  }

  /** All that was written. */
  toString(): string {
    return this.#text;
  }
}
