import type { LogRecord } from "../../entries/log_record.ts";
import type { Report } from "../../../internal/report_once.ts";
import { Backlog } from "./backlog.ts";
import type { EntrySink } from "../io.ts";
import type { Writer } from "../writer.ts";

/** An entry's size is not known, so each counts as this much text. */
const ENTRY_COST = 256;

/** Hands entries to a user's sink. */
export class SinkWriter implements Writer {
  readonly ignoresText = true;
  readonly unbuffered = true;
  readonly backlog: Backlog;
  readonly #sink: EntrySink;
  readonly #emit = (record: LogRecord): unknown =>
    this.#sink.emit(record.toEntry());

  constructor(sink: EntrySink, report: Report) {
    this.#sink = sink;
    this.backlog = new Backlog(report);
  }

  write(_text: string, record: LogRecord): void {
    if (!this.backlog.admits(1)) return;
    this.backlog.send(this.#emit, record, ENTRY_COST, 1);
  }

  flush(): Promise<unknown> | undefined {
    if (this.#sink.flush) {
      this.backlog.send((sink) => sink.flush!(), this.#sink, ENTRY_COST, 0);
    }
    return this.backlog.flush();
  }
}
