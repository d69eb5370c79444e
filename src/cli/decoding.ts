import type { ReadHandle } from "../runtime/types.ts";

const CHUNK_SIZE = 65_536;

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

/** Reads UTF-8 or UTF-16 as text, a piece as soon as it arrives. */
export function* textOf(
  input: ReadHandle,
  warn: (message: string) => void,
): Generator<string> {
  const chunk = new Uint8Array(CHUNK_SIZE);
  let count = 0;
  // Four bytes tell the encoding, but a short first line must not be held up.
  const isShortLine = () =>
    count > 1 && chunk[0] > 0 && chunk[0] < 0xfe && chunk[1] > 0;
  for (let more = 1; more > 0 && count < 4 && !isShortLine(); count += more) {
    more = input.read(chunk.subarray(count));
  }
  const encoding = encodingOf(chunk.subarray(0, count));
  const decoder = new TextDecoder(encoding);
  let strict: TextDecoder | undefined = new TextDecoder(encoding, {
    fatal: true,
  });
  for (; count > 0; count = input.read(chunk)) {
    const bytes = chunk.subarray(0, count);
    try {
      strict?.decode(bytes, { stream: true });
    } catch {
      strict = undefined;
      warn(
        `Some bytes are not ${encoding.toUpperCase()}, and show as \ufffd. Convert it to UTF-8 to read them.`,
      );
    }
    yield decoder.decode(bytes, { stream: true });
  }
  yield decoder.decode();
}
