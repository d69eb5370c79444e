/** By the byte-order mark, or else by the zero half of a first ASCII letter. */
function encodingOf([a, b, c, d]: Uint8Array): string {
  if (
    a === 0xff && b === 0xfe && c === 0 && d === 0 ||
    a === 0 && b === 0 && c === 0xfe
  ) {
    throw new TypeError("It is in UTF-32. Convert it to UTF-8 or UTF-16.");
  }
  if (a === 0xff && b === 0xfe || a > 0 && b === 0 && c > 0 && d === 0) {
    return "utf-16le";
  }
  if (a === 0xfe && b === 0xff || a === 0 && b > 0 && c === 0 && d > 0) {
    return "utf-16be";
  }
  return "utf-8";
}

/** Turns UTF-8 or UTF-16 into text, a piece as soon as it arrives. */
export class Decoding {
  readonly #warn: (message: string) => void;
  #start: number[] = [];
  #decoder: TextDecoder | undefined;
  /** Beside the other, until it finds a fault. */
  #strict: TextDecoder | undefined;

  constructor(warn: (message: string) => void) {
    this.#warn = warn;
  }

  push(bytes: Uint8Array): string {
    if (this.#decoder) return this.#decode(bytes);
    const start = this.#start.length > 0
      ? Uint8Array.from([...this.#start, ...bytes])
      : bytes;
    // Four bytes tell the encoding, but a short first line must not be held up.
    const known = start.length >= 4 ||
      start[0] > 0 && start[0] < 0xfe && start[1] > 0;
    this.#start = known ? [] : [...start];
    if (!known) return "";
    this.#decoder = new TextDecoder(encodingOf(start));
    this.#strict = new TextDecoder(encodingOf(start), { fatal: true });
    return this.#decode(start);
  }

  end(): string {
    const start = Uint8Array.from(this.#start);
    return this.#decoder?.decode() ??
      new TextDecoder(encodingOf(start)).decode(start);
  }

  #decode(bytes: Uint8Array): string {
    const decoder = this.#decoder!;
    try {
      this.#strict?.decode(bytes, { stream: true });
    } catch {
      this.#strict = undefined;
      this.#warn(
        `Some bytes are not ${decoder.encoding.toUpperCase()}, and show as \ufffd. Convert it to UTF-8 to read them.`,
      );
    }
    return decoder.decode(bytes, { stream: true });
  }
}
