import { beginWatch, type Watch } from "../writers/causes.ts";
import type { Writer } from "../writers/writer.ts";

/** Watches one piece of a stream's work, until the writes that it has begun have ended. */
export class WriteWatch implements Watch {
  readonly #writer: Writer;
  #over = false;

  constructor(writer: Writer) {
    this.#writer = writer;
  }

  /** What a `drain` listener logs is no echo, nor is anything after it. */
  isOver(): boolean {
    return this.#over ||= this.#writer.isDraining === true;
  }

  run(work: () => void, onEnd: () => void): void {
    const endWatch = this.#writer.backlog && beginWatch();
    const end = (): void => {
      this.#over = true;
      endWatch?.();
      onEnd();
    };
    try {
      work();
    } finally {
      const pending = this.#writer.backlog?.settled();
      if (pending) pending.then(end);
      else end();
    }
  }
}
