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

function refuseOtherCompression(start: Uint8Array): void {
  const hex = Array.from(
    start.subarray(0, 10),
    (byte) => byte.toString(16).padStart(2, "0"),
  ).join("");
  for (const [name, mark] of Object.entries(COMPRESSORS)) {
    if (!mark.test(hex)) continue;
    throw new TypeError(
      `It is compressed with ${name}, and only gzip is read. Pipe it through ${name} -dc.`,
    );
  }
}

/** An input's bytes to its end, unpacked if its content is gzip. */
export async function* bytesOf(input: ReadHandle): AsyncGenerator<Uint8Array> {
  let start = readChunk(input);
  if (start.length === 1 && start[0] === 0x1f) {
    start = Uint8Array.of(0x1f, ...readChunk(input, 1));
  }
  refuseOtherCompression(start);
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
