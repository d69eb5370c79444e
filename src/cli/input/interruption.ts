import { onInterrupt } from "../../runtime/program.ts";

/** `npx` and `deno task` pass on the signal that the terminal has sent to us too. */
const REPEAT_MS = 100;
/** A program that ends sooner than this needs no word. */
const NOTICE_MS = 1000;

/**
 * Lets the first Ctrl-C pass while a pipe is read. Its writer gets that signal too,
 * and has its last records still to write.
 */
export class Interruption {
  readonly #warn: (message: string) => void;
  #holders = 0;
  #happened = false;
  #unlisten: (() => void) | undefined;

  constructor(warn: (message: string) => void) {
    this.#warn = warn;
  }

  /** Whether Ctrl-C has come, and the pipes that it waited for have ended. */
  get isDue(): boolean {
    return this.#happened && this.#holders === 0;
  }

  hold(): void {
    if (this.#holders++ > 0 || this.#happened) return;
    this.#unlisten = onInterrupt(() => this.#hear());
  }

  release(): void {
    // After a Ctrl-C, its repeat may yet come.
    if (--this.#holders === 0 && !this.#happened) this.#restore();
  }

  #hear(): void {
    if (this.#happened) return;
    this.#happened = true;
    setTimeout(() => this.#restore(), REPEAT_MS);
    setTimeout(() => {
      if (this.#holders === 0) return;
      this.#warn("Reading on to the pipe's end. Press Ctrl-C again to quit.");
    }, NOTICE_MS);
  }

  #restore(): void {
    this.#unlisten?.();
    this.#unlisten = undefined;
  }
}
