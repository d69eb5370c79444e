import { closing } from "../../runtime/closing.ts";
import type { ReadHandle } from "../../runtime/types.ts";

export const NEWLINE = 10;
/** In UTF-8, for each unit of a string. */
export const MAX_BYTES_PER_CHARACTER = 3;

const SCRATCH_SIZE = 256 * 1024;
const LONG = 1024;
const SAMPLE = 96;

let encoder: TextEncoder | undefined;
let scratch: Uint8Array | undefined;

/** UTF-8 that the receiver may keep. */
export function encode(text: string): Uint8Array {
  return (encoder ??= new TextEncoder()).encode(text);
}

/** UTF-8 that is valid only until the next call, and needs no buffer of its own. */
export function encodeBriefly(text: string): Uint8Array {
  if (text.length * MAX_BYTES_PER_CHARACTER > SCRATCH_SIZE) return encode(text);
  const length = encodeIntoScratch(text);
  return scratch!.subarray(0, length);
}

function encodeIntoScratch(text: string): number {
  scratch ??= new Uint8Array(SCRATCH_SIZE);
  return (encoder ??= new TextEncoder()).encodeInto(text, scratch).written;
}

/** Reads to the end as UTF-8, and closes the handle. */
export function readText(handle: ReadHandle): string {
  const decoder = new TextDecoder();
  const chunk = new Uint8Array(65_536);
  let text = "";
  closing(handle, () => {
    for (let count; (count = handle.read(chunk)) > 0;) {
      text += decoder.decode(chunk.subarray(0, count), { stream: true });
    }
  });
  return text + decoder.decode();
}

/** Whether a text is known to be ASCII, which an encoder sees at once. */
export function isSurelyAscii(text: string): boolean {
  if (text.length * MAX_BYTES_PER_CHARACTER > SCRATCH_SIZE) return false;
  // It is slow to find out the opposite, so of a long text a sample comes first.
  if (text.length > LONG && /[^\0-\x7f]/.test(text.slice(0, SAMPLE))) {
    return false;
  }
  return encodeIntoScratch(text) === text.length;
}
