import type { Report } from "../../internal/report_once.ts";
import { sleep } from "../../runtime/blocking.ts";
import { wouldBlock } from "../../runtime/errors.ts";
import type { WriteBytes } from "../../runtime/types.ts";
import { encode, readText } from "../encoding/bytes.ts";
import { ByteWriter } from "./byte_writer.ts";
import type { SyncWriter } from "./io.ts";
import type { Writer } from "./writer.ts";

const PATIENCE_MS = 2000;

interface Seekable {
  seekSync(offset: number, whence: number): number;
  readSync(into: Uint8Array): number | null;
}

function attempt(io: SyncWriter, bytes: Uint8Array): number {
  try {
    const count = io.writeSync(bytes);
    return count >= 0 ? count : bytes.length;
  } catch (error) {
    if (wouldBlock(error)) return 0;
    throw error;
  }
}

/** Waits for a writer that takes nothing, but only once for a lasting stall. */
function patient(io: SyncWriter): WriteBytes {
  let stalled = false;
  return (bytes) => {
    let count = attempt(io, bytes);
    for (
      let waited = 0;
      count === 0 && !stalled && waited < PATIENCE_MS;
      waited++
    ) {
      sleep(1);
      count = attempt(io, bytes);
    }
    stalled = count === 0;
    if (stalled) {
      throw new Error(`writeSync took no bytes for ${PATIENCE_MS} ms.`);
    }
    return count;
  };
}

function reread(file: Partial<Seekable>): string {
  if (!file.seekSync || !file.readSync) return "";
  const [start, current] = [0, 1];
  const position = file.seekSync(0, current);
  file.seekSync(0, start);
  return readText({
    read: (into) => file.readSync!(into) ?? 0,
    close: () => file.seekSync!(position, start),
  });
}

/** Writes to a user's `Deno.FsFile` or other `writeSync` object. */
export function syncWriter(io: SyncWriter, report: Report): Writer {
  // Fresh bytes each time, as a user's object may keep them.
  const bytes = new ByteWriter(patient(io), report, encode);
  return {
    write: (text) => bytes.write(text),
    read: () => reread(io as Partial<Seekable>),
  };
}
