import type { ReadHandle } from "../../runtime/types.ts";
import { bytesOf } from "./bytes.ts";
import { Decoding } from "./decoding.ts";
import { ArraySplitter } from "./json_array.ts";
import { LineSplitter } from "./lines.ts";

/** Hears of what is wrong with an input. Only `complain` makes the run fail. */
export interface Complaints {
  warn(message: string): void;
  complain(message: string): void;
}

/** Turns one file's bytes into lines. */
export class LineReader {
  readonly #decoding: Decoding;
  readonly #array = new ArraySplitter();
  readonly #splitter: LineSplitter;

  constructor({ warn, complain }: Complaints) {
    this.#decoding = new Decoding(warn);
    this.#splitter = new LineSplitter(complain);
  }

  push(bytes: Uint8Array): string[] {
    return this.#splitter.push(this.#array.push(this.#decoding.push(bytes)));
  }

  /** Gives a last line that has no newline. */
  end(): string[] {
    const rest = this.#array.push(this.#decoding.end()) + this.#array.end();
    return this.#splitter.push(`${rest}\n`);
  }
}

/** An input's lines to its end, in batches as they arrive. A lull stays undefined. */
export async function* linesOf(
  input: ReadHandle,
  complaints: Complaints,
  chunks: AsyncIterable<Uint8Array | undefined> = bytesOf(input),
): AsyncGenerator<string[] | undefined> {
  const reader = new LineReader(complaints);
  try {
    for await (const bytes of chunks) yield bytes && reader.push(bytes);
  } catch (error) {
    yield reader.end();
    throw error;
  } finally {
    input.close();
  }
  yield reader.end();
}
