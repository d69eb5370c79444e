import { type Report, ReportOnce } from "../../internal/report_once.ts";
import type { WriteBytes } from "../../runtime/types.ts";
import { encodeBriefly, NEWLINE } from "../encoding/bytes.ts";
import type { Writer } from "./writer.ts";

/** Writes text in full through something that may take only part of it. */
export class ByteWriter implements Writer {
  readonly #write: WriteBytes;
  readonly #encode: (text: string) => Uint8Array;
  readonly #fault: ReportOnce;
  /** The rest of a line that a fault cut short, to be written first. */
  #owed: Uint8Array | undefined;

  constructor(
    write: WriteBytes,
    report: Report,
    encode: (text: string) => Uint8Array = encodeBriefly,
  ) {
    this.#write = write;
    this.#encode = encode;
    this.#fault = new ReportOnce(report);
  }

  write(text: string): void {
    try {
      if (this.#owed) this.#send(this.#owed);
      this.#send(this.#encode(text));
      this.#fault.clear();
    } catch (error) {
      this.#fault.report(error);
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
      // Empty when the fault fell between two lines.
      if (sent > 0) {
        this.#owed = bytes.slice(sent, bytes.indexOf(NEWLINE, sent - 1) + 1);
      }
      throw error;
    }
  }
}
