import type { Later } from "../../runtime/types.ts";
import { encodeBriefly } from "../encoding/bytes.ts";
import type { LogRecord } from "../entries/log_record.ts";
import type { ExitWatch } from "../global_state/interface.ts";
import type { Writer } from "./writer.ts";

const BATCH_LENGTH = 32_768;
/** The most bytes that Linux's pipe keeps together when processes share it. */
const PIPE_BYTES = 4096;
/** Half of the promised 100 ms, as timers run late. */
const DELAY_MS = 50;

function byteLength(text: string): number {
  return (/[^\0-\x7f]/.test(text) ? encodeBriefly(text) : text).length;
}

function isUrgent({ level }: LogRecord): boolean {
  return level === "error" || level === "fatal" || level === "unknown";
}

/** Joins whole records into fewer writes. */
export class RecordBuffer {
  readonly #writer: Writer;
  readonly #later: Later;
  readonly #exit: ExitWatch;
  #text = "";
  #count = 0;
  /** The size of the text, where that matters. */
  #bytes = 0;
  #first: LogRecord | undefined;
  /** When the timer was set. It is never cancelled, as an early write does no harm. */
  #timedAt = -Infinity;

  constructor(writer: Writer, later: Later, exit: ExitWatch) {
    this.#writer = writer;
    this.#later = later;
    this.#exit = exit;
  }

  add(text: string, record: LogRecord): void {
    const writer = this.#writer;
    const bytes = writer.atomic ? 0 : byteLength(text);
    if (
      this.#bytes + bytes > PIPE_BYTES ||
      writer.fits?.(this.#text.length, record) === false
    ) this.drain();
    const first = this.#first ??= record;
    this.#text += text;
    this.#bytes += bytes;
    this.#count++;
    // A busy program never lets the timer run, so the deadline is checked here.
    const due = this.#text.length >= BATCH_LENGTH ||
      record.at.getTime() - first.at.getTime() >= DELAY_MS;
    if (due || isUrgent(record) || this.#exit.ending) this.drain();
    else if (this.#count === 1) this.#drainLater();
  }

  /** Writes what it holds. */
  drain(): void {
    const [text, first, count] = [this.#text, this.#first, this.#count];
    if (!first) return;
    this.#text = "";
    this.#first = undefined;
    this.#count = this.#bytes = 0;
    this.#writer.write(text, first, count);
  }

  #drainLater(): void {
    // A timer that is overdue may have died, as a test's fake ones do.
    if (Math.abs(Date.now() - this.#timedAt) < DELAY_MS) return;
    this.#timedAt = Date.now();
    this.#later(() => {
      this.#timedAt = -Infinity;
      this.drain();
    }, DELAY_MS);
  }
}
