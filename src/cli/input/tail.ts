import type {
  FileInfo,
  Files,
  FileSource,
} from "../../runtime/files/file_types.ts";
import { bytesOf, isGzip, readChunk } from "./bytes.ts";
import { type Complaints, LineReader } from "./line_reader.ts";

/** How much of a file's beginning tells it from another. */
const HEAD_SIZE = 1024;

/** Whether one is the beginning of the other. */
export function beginAlike(one: Uint8Array, other: Uint8Array): boolean {
  return one.subarray(0, other.length).every((byte, i) => byte === other[i]);
}

/** A file's first bytes, unpacked, or none if it cannot be read. */
export async function headOf(files: Files, path: string): Promise<Uint8Array> {
  let file: FileSource | undefined;
  try {
    for await (const bytes of bytesOf(file = files.open(path))) {
      return bytes.subarray(0, HEAD_SIZE);
    }
  } catch {
    // It has moved, or is still being packed.
  } finally {
    file?.close();
  }
  return new Uint8Array(0);
}

/** One open file, and how far it has been read. */
export class Tail {
  /** The first bytes that were read. */
  head: Uint8Array = new Uint8Array(0);
  /** When it last gave anything. */
  readAt = Date.now();
  #file: FileSource;
  #offset = 0;
  #packed: AsyncGenerator<Uint8Array> | undefined;
  /** How much of a packed copy has been read from the original. */
  #skip = 0;
  readonly #reader: LineReader;

  constructor(file: FileSource, complaints: Complaints) {
    this.#file = file;
    this.#reader = new LineReader(complaints);
    this.#start();
  }

  stat(): FileInfo {
    return this.#file.stat();
  }

  /** The next bytes, which are not yet taken. Undefined if the file has been cut. */
  async peek(): Promise<Uint8Array | undefined> {
    while (this.#packed) {
      const { value = new Uint8Array(0), done } = await this.#packed.next();
      const skipped = Math.min(this.#skip, value.length);
      this.#skip -= skipped;
      if (done || skipped < value.length) return value.subarray(skipped);
    }
    const bytes = this.#readAt(this.#offset);
    // Checked afterwards, as it may have been cut and have grown again meanwhile.
    const whole = this.stat().size >= this.#offset &&
      beginAlike(this.head, this.#readAt(0, HEAD_SIZE));
    return whole ? bytes : undefined;
  }

  /** Takes what `peek` gave, and gives the lines that it completes. */
  take(bytes: Uint8Array): string[] {
    if (this.head.length < HEAD_SIZE) {
      this.head = Uint8Array.of(
        ...this.head,
        ...bytes.subarray(0, HEAD_SIZE - this.head.length),
      );
    }
    this.#offset += bytes.length;
    this.readAt = Date.now();
    return this.#reader.push(bytes);
  }

  /** Goes on from the same place in a copy of the file. */
  moveTo(copy: FileSource): void {
    this.#file.close();
    this.#file = copy;
    this.#start();
    if (!this.#packed) this.#offset = Math.min(this.#offset, this.stat().size);
  }

  /** Gives a last line that has no newline. */
  close(): string[] {
    this.#file.close();
    return this.#reader.end();
  }

  #start(): void {
    if (!isGzip(this.#readAt(0, 2))) return;
    this.#file.seek(0);
    this.#packed = bytesOf(this.#file);
    this.#skip = this.#offset;
  }

  #readAt(position: number, size?: number): Uint8Array {
    this.#file.seek(position);
    return readChunk(this.#file, size);
  }
}
