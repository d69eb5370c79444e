// Deno's stdout has a line buffer, which may take part of a write and still throw
// `WouldBlock`, so that a retry would repeat bytes.

import { blocking } from "../blocking.ts";
import { wouldBlock } from "../errors.ts";
import type { WriteBytes } from "../types.ts";

type Handle = typeof Deno.stdout;

const NEWLINE = 10;
/** Fits the line buffer, and is what every system's pipe takes whole. */
const SMALL = 512;
const LINUX_PIPE = 4096;

/** An empty buffer takes a small piece with no newline, whatever is then thrown. */
function throughBuffer(
  handle: Handle,
  write: WriteBytes,
  piece: Uint8Array,
): number {
  const flush = () => write(piece.subarray(0, 0));
  flush();
  try {
    return handle.writeSync(piece);
  } catch (error) {
    if (!wouldBlock(error)) throw error;
    flush();
    return piece.length;
  }
}

/** Gives a write that blocks, and never repeats or loses a byte. */
export function denoWrite(handle: Handle): WriteBytes {
  const { os } = Deno.build;
  const write = blocking((bytes) => handle.writeSync(bytes));
  // A terminal may take any part of a write, so only a lone newline goes directly.
  if (handle === Deno.stdout && os !== "windows" && handle.isTerminal()) {
    return (bytes) => {
      const piece = bytes.subarray(0, SMALL);
      const end = piece.indexOf(NEWLINE);
      if (end === 0) return write(piece.subarray(0, 1));
      return throughBuffer(
        handle,
        write,
        end < 0 ? piece : piece.subarray(0, end),
      );
    };
  }
  // A pipe takes a piece whole or not at all, if it is small and ends at its last
  // newline. One with no newline has to be too large for the buffer, or fit it.
  const size = os === "linux" || os === "windows" ? LINUX_PIPE : SMALL;
  return (bytes) => {
    if (bytes.length <= size) return write(bytes);
    const end = bytes.lastIndexOf(NEWLINE, size - 1) + 1;
    const piece = bytes.subarray(0, end || size);
    const buffered = end === 0 && size === SMALL && handle === Deno.stdout;
    return buffered ? throughBuffer(handle, write, piece) : write(piece);
  };
}
