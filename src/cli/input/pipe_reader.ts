import type { Pipe } from "../../runtime/pipes.ts";
import { bytesOf, CHUNK_SIZE, mayBeCompressed } from "./bytes.ts";
import type { Interruption } from "./interruption.ts";

// A pipe does not say where its backlog ends, and a busy one is never quiet for
// long. So it has caught up when we have waited for it this long in all.
const CATCH_UP_MS = 250;
/** The same before its first bytes, as the writer has to start. */
const START_MS = 3000;
/** A read this large has found a backlog, and is not counted as a wait. */
const BACKLOG_BYTES = 8192;

/** Reads one run's pipes. */
export class PipeReader {
  readonly #interruption: Interruption;
  readonly #follows: boolean;
  /** The reads that have ended, and whose bytes are not yet taken. */
  readonly #ready = new Set<Promise<number>>();
  #wake: (() => void) | undefined;

  constructor(interruption: Interruption, follows: boolean) {
    this.#interruption = interruption;
    this.#follows = follows;
  }

  /** Waits until a pipe has more, or for this long. */
  async wait(ms: number): Promise<void> {
    if (this.#ready.size === 0) await this.#sleep(ms);
  }

  /** A pipe's bytes, and with `-F` undefined whenever it has no more for now. */
  async *bytes(pipe: Pipe): AsyncGenerator<Uint8Array | undefined> {
    let compressed: Uint8Array | undefined;
    let isFirst = true;
    this.#interruption.hold();
    try {
      for await (const chunk of this.#chunks(pipe)) {
        if (chunk && isFirst && mayBeCompressed(chunk)) {
          compressed = chunk;
          break;
        }
        if (chunk) isFirst = false;
        yield chunk;
      }
    } finally {
      this.#interruption.release();
    }
    // That is an archive and no running program, so it is read as a file is.
    if (compressed) yield* bytesOf(pipe, compressed);
  }

  async *#chunks(pipe: Pipe): AsyncGenerator<Uint8Array | undefined> {
    for (let patience = START_MS;;) {
      const [chunk, start] = [new Uint8Array(CHUNK_SIZE), performance.now()];
      const reading = pipe.readAsync(chunk);
      if (this.#follows) yield* this.#lulls(reading, start + patience);
      const count = await reading;
      if (count === 0) return;
      const waited = count < BACKLOG_BYTES ? performance.now() - start : 0;
      patience = Math.min(patience - waited, CATCH_UP_MS);
      yield chunk.subarray(0, count);
    }
  }

  /** Waits for a read until the deadline, and from then on gives way to the others. */
  async *#lulls(
    reading: Promise<number>,
    deadline: number,
  ): AsyncGenerator<undefined> {
    const arrive = (): void => {
      this.#ready.add(reading);
      this.#wake?.();
    };
    reading.then(arrive, arrive);
    while (!this.#ready.delete(reading)) {
      const left = deadline - performance.now();
      if (left > 0) await this.#sleep(left);
      else yield undefined;
    }
  }

  #sleep(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, ms);
      this.#wake = () => (clearTimeout(timer), resolve());
    });
  }
}
