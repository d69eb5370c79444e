import type { AnyEntry } from "../entries/log_record.ts";
import { ending, waiting, watchExit } from "../../runtime/exit.ts";
import { host } from "../../runtime/host.ts";
import { encodeBriefly } from "../encoding/bytes.ts";
import type { Writer } from "./writer.ts";

const BATCH_LENGTH = 32_768;
/** The most bytes that Linux's pipe keeps together when processes share it. */
const PIPE_BYTES = 4096;
/** Half of the promised 100 ms, as timers run late. */
const DELAY_MS = 50;

function byteLength(text: string): number {
  return (/[^\0-\x7f]/.test(text) ? encodeBriefly(text) : text).length;
}

/** Joins whole records into fewer writes. */
export function bufferedWriter(writer: Writer): Writer {
  let batch = "";
  let records = 0;
  /** The size of the batch, where that matters. */
  let batchBytes = 0;
  let first: AnyEntry | undefined;
  /** When the timer was set. It is never cancelled, as an early write does no harm. */
  let timedAt = -Infinity;

  function drain(): void {
    const [text, entry, count] = [batch, first, records];
    if (entry === undefined) return;
    batch = "";
    first = undefined;
    records = batchBytes = 0;
    writer.write(text, entry, count);
  }

  /** Writes the batch, and gives the writer for what comes after that. */
  function drained(): Writer {
    waiting.delete(buffered);
    drain();
    return writer;
  }

  function wait(): void {
    waiting.add(buffered);
    // A timer that is overdue may have died, as a test's fake ones do.
    if (Math.abs(Date.now() - timedAt) < DELAY_MS) return;
    timedAt = Date.now();
    host().later(() => {
      timedAt = -Infinity;
      drained();
    }, DELAY_MS);
  }

  const buffered = {
    write(text: string, entry: AnyEntry): void {
      const bytes = writer.atomic ? 0 : byteLength(text);
      if (
        batchBytes + bytes > PIPE_BYTES ||
        writer.fits?.(batch.length, entry) === false
      ) drain();
      batchBytes += bytes;
      first ??= entry;
      const waited = entry.at.getTime() - first.at.getTime();
      batch += text;
      records++;
      const { level } = entry;
      const urgent = level === "error" || level === "fatal" ||
        level === "unknown";
      // A busy program never lets the timer run, so the deadline is checked here.
      const due = batch.length >= BATCH_LENGTH || waited >= DELAY_MS;
      if (urgent || due || ending) drain();
      else if (records === 1) wait();
    },
    start: (now: () => number) => writer.start?.(now),
    flush: () => drained().flush?.(),
    close: () => drained().close?.(),
    reopen: () => drained().reopen?.(),
    read: () => drained().read?.() ?? "",
  };
  watchExit();
  return buffered;
}
