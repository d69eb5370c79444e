import { Unwrapper } from "./parse/envelope.ts";
import type { Envelope, LogRecord } from "./parse/log_record.ts";
import { readPrefixed, sourceOfText } from "./parse/prefix.ts";
import { readRecord } from "./parse/record.ts";
import { type Moment, momentOf, toMilliseconds } from "./parse/time.ts";
import type { Printer } from "./printer.ts";
import type { Selection } from "./selection.ts";

/** A line's output, and the time by which it is merged. */
export interface Printed {
  readonly time: Moment;
  readonly text: string;
  readonly isRecord: boolean;
}

const MAX_SOURCES = 1000;

/** A record's own time, or else its envelope's. */
function timeOf(
  { time, timeKey, objects }: LogRecord,
  envelope: Envelope,
): Moment {
  return Number.isNaN(time)
    ? momentOf(toMilliseconds(envelope.time, false), envelope.time)
    : momentOf(time, objects[0][timeKey!]);
}

/** Takes one input's lines, and gives the output of those that are wanted. */
export class Feed {
  readonly #selection: Selection;
  readonly #printer: Printer;
  readonly #unwrapper: Unwrapper;
  /** The last time that was known, which the lines that have none share. */
  #time: Moment = { ms: NaN, ns: 0 };
  /** Whether each source's last record was printed, as their lines may alternate. */
  readonly #shown = new Map<string | undefined, boolean>();
  /** Whether a record has stood behind a prefix, and so text may too. */
  #hasPrefixes = false;
  #dropped = 0;

  constructor(selection: Selection, printer: Printer) {
    this.#selection = selection;
    this.#printer = printer;
    this.#unwrapper = new Unwrapper(selection.keys);
  }

  /** How many lines a filter has dropped, if none of the input is a record. */
  get unread(): number {
    return this.#shown.size === 0 ? this.#dropped : 0;
  }

  push(lines: readonly string[]): Printed[] {
    const printed: Printed[] = [];
    for (const line of lines) {
      const envelope = this.#unwrapper.unwrap(line);
      if (envelope) this.#take(envelope, printed);
    }
    return printed;
  }

  end(): Printed[] {
    const printed: Printed[] = [];
    for (const envelope of this.#unwrapper.end()) this.#take(envelope, printed);
    return printed;
  }

  #take(envelope: Envelope, printed: Printed[]): void {
    const selection = this.#selection;
    // With --where and its kin, the lines after a record need its time.
    if (!selection.groups && selection.rulesOut(envelope.body)) return;
    const record = readRecord(envelope.body, selection.keys);
    if (record) return void this.#takeRecord(record, envelope, printed);
    const prefixed = readPrefixed(envelope, selection.keys);
    if (prefixed) {
      this.#hasPrefixes = true;
      const shown = this.#takeRecord(...prefixed, printed);
      // For text that does not repeat the prefix.
      if (selection.groups) this.#shown.set(envelope.source, shown);
    } else if (selection.groups && !this.#followsShown(envelope)) {
      this.#dropped++;
    } else {
      printed.push({
        time: this.#time,
        text: this.#printer.text(envelope.text),
        isRecord: false,
      });
    }
  }

  /** Says whether the record is printed. */
  #takeRecord(
    record: LogRecord,
    envelope: Envelope,
    printed: Printed[],
  ): boolean {
    const selection = this.#selection;
    const time = timeOf(record, envelope);
    if (!Number.isNaN(time.ms)) this.#time = time;
    const shown = selection.admits(record, envelope, time, this.#time);
    if (selection.groups) {
      if (this.#shown.size > MAX_SOURCES) this.#shown.clear();
      this.#shown.set(envelope.source, shown).set(undefined, shown);
    }
    if (shown) {
      printed.push({
        time: this.#time,
        text: this.#printer.record(record, envelope),
        isRecord: true,
      });
    }
    return shown;
  }

  /** Whether the last record of this text's source was printed. */
  #followsShown(text: Envelope): boolean {
    const source = this.#hasPrefixes
      ? sourceOfText(text, this.#shown)
      : text.source;
    // A container's stderr has the stack of the record on its stdout.
    return this.#shown.get(
      source === "stderr" || source === "stdout" ? undefined : source,
    ) === true;
  }
}
