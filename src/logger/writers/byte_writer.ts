import { type Report, ReportOnce } from "../../internal/report_once.ts";
import type { WriteBytes } from "../../runtime/types.ts";
import { encodeBriefly } from "../encoding/bytes.ts";
import type { Writer } from "./writer.ts";

const NEWLINE = 10;

/** Writes text in full through something that may take only part of it. */
export interface ByteWriter extends Writer {
  write(text: string): void;
  /** Forgets a cut line whose beginning is gone. */
  forget(): void;
}

export function byteWriter(
  write: WriteBytes,
  report: Report,
  encode: (text: string) => Uint8Array = encodeBriefly,
): ByteWriter {
  const fault = new ReportOnce(report);
  /** The rest of a line that a fault cut short, to be written first. */
  let owed: Uint8Array | undefined;

  function send(bytes: Uint8Array): void {
    let sent = 0;
    try {
      while (sent < bytes.length) {
        sent += write(sent === 0 ? bytes : bytes.subarray(sent));
      }
      owed = undefined;
    } catch (error) {
      // Empty when the fault fell between two lines.
      if (sent > 0) {
        owed = bytes.slice(sent, bytes.indexOf(NEWLINE, sent - 1) + 1);
      }
      throw error;
    }
  }

  return {
    write(text) {
      try {
        if (owed) send(owed);
        send(encode(text));
        fault.clear();
      } catch (error) {
        fault.report(error);
      }
    },
    forget() {
      owed = undefined;
    },
  };
}
