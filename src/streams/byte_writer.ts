import type { ReadHandle, WriteBytes } from "../runtime/types.ts";
import { Alarm } from "./alarm.ts";
import type { Report, Writer } from "./writer.ts";

const SCRATCH_SIZE = 256 * 1024;

let encoder: TextEncoder | undefined;
let scratch: Uint8Array | undefined;
/** A view of the scratch space for each usual length of line. */
const views: (Uint8Array | undefined)[] = new Array(1024);

/** UTF-8 that the receiver may keep. */
export function encode(text: string): Uint8Array {
  return (encoder ??= new TextEncoder()).encode(text);
}

/** UTF-8 that is valid only until the next call, and costs no allocation. */
export function encodeBriefly(text: string): Uint8Array {
  if (text.length * 3 > SCRATCH_SIZE) return encode(text);
  scratch ??= new Uint8Array(SCRATCH_SIZE);
  const { written } = (encoder ??= new TextEncoder()).encodeInto(text, scratch);
  if (written >= views.length) return scratch.subarray(0, written);
  return views[written] ??= scratch.subarray(0, written);
}

/** Reads to the end as UTF-8, and closes the handle. */
export function readText(handle: ReadHandle): string {
  const decoder = new TextDecoder();
  const chunk = new Uint8Array(65_536);
  let text = "";
  try {
    for (let count; (count = handle.read(chunk)) > 0;) {
      text += decoder.decode(chunk.subarray(0, count), { stream: true });
    }
  } finally {
    handle.close();
  }
  return text + decoder.decode();
}

const NEWLINE = 10;

/** Writes text in full through something that may take only part of it. */
export class ByteWriter implements Writer {
  readonly #write: WriteBytes;
  readonly #encode: (text: string) => Uint8Array;
  readonly #alarm: Alarm;
  /** The rest of a line that a fault cut short, to be written first. */
  #owed: Uint8Array | undefined;

  constructor(
    write: WriteBytes,
    encode: (text: string) => Uint8Array,
    report: Report,
  ) {
    this.#write = write;
    this.#encode = encode;
    this.#alarm = new Alarm(report);
  }

  write(text: string): void {
    try {
      if (this.#owed) this.#send(this.#owed);
      this.#send(this.#encode(text));
      this.#alarm.clear();
    } catch (error) {
      this.#alarm.raise(error);
    }
  }

  /** Forgets a cut line whose beginning is gone. */
  forget(): void {
    this.#owed = undefined;
  }

  #send(bytes: Uint8Array): void {
    let sent = 0;
    try {
      while (sent < bytes.length) {
        sent += this.#write(sent === 0 ? bytes : bytes.subarray(sent));
      }
      this.#owed = undefined;
    } catch (error) {
      if (sent > 0) {
        // Empty when the fault fell between two lines.
        const end = bytes.indexOf(NEWLINE, sent - 1) + 1;
        this.#owed = bytes.slice(sent, end);
      }
      throw error;
    }
  }
}
