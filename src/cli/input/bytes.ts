import { reason } from "../../runtime/errors.ts";
import { gunzip } from "../../runtime/files/gunzip.ts";
import type { ReadHandle } from "../../runtime/types.ts";

export const CHUNK_SIZE = 65_536;

/** The next bytes, which are none at the end. */
export function readChunk(
  input: ReadHandle,
  size: number = CHUNK_SIZE,
): Uint8Array {
  const chunk = new Uint8Array(size);
  return chunk.subarray(0, input.read(chunk));
}

export function isGzip(start: Uint8Array): boolean {
  return start[0] === 0x1f && start[1] === 0x8b;
}

/** How the output of other compressors begins, in hexadecimal. */
const COMPRESSORS = {
  xz: /^fd377a585a00/,
  zstd: /^28b52ffd/,
  bzip2: /^425a683.314159265359/,
  lz4: /^04224d18/,
};

function otherCompressor(start: Uint8Array): string | undefined {
  const hex = Array.from(
    start.subarray(0, 10),
    (byte) => byte.toString(16).padStart(2, "0"),
  ).join("");
  return Object.entries(COMPRESSORS).find(([, mark]) => mark.test(hex))?.[0];
}

/** Whether an input's first bytes, however few, may not be its text. */
export function mayBeCompressed(start: Uint8Array): boolean {
  return start.length === 1 && start[0] === 0x1f || isGzip(start) ||
    otherCompressor(start) !== undefined;
}

/** An input's bytes to its end, unpacked if its content is gzip. */
export async function* bytesOf(
  input: ReadHandle,
  alreadyRead?: Uint8Array,
): AsyncGenerator<Uint8Array> {
  let start = alreadyRead ?? readChunk(input);
  if (start.length === 1 && start[0] === 0x1f) {
    start = Uint8Array.of(0x1f, ...readChunk(input, 1));
  }
  const name = otherCompressor(start);
  if (name) {
    throw new TypeError(
      `It is compressed with ${name}, and only gzip is read. Pipe it through ${name} -dc.`,
    );
  }
  let reading = false;
  function* chunks(): Generator<Uint8Array> {
    for (let chunk = start; chunk.length > 0; reading = false) {
      yield chunk;
      reading = true;
      chunk = readChunk(input);
    }
  }
  if (!isGzip(start)) return yield* chunks();
  try {
    yield* gunzip(chunks());
  } catch (cause) {
    if (reading) throw cause;
    throw new Error(
      `Its gzip data is cut off or damaged (${
        reason(cause)
      }). What came before is printed.`,
      { cause },
    );
  }
}
