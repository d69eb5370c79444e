import type { Report } from "../../../internal/report_once.ts";
import type { LogRecord } from "../../entries/log_record.ts";
import type { TextWriter } from "../io.ts";
import type { Writer } from "../writer.ts";
import { Backlog } from "./backlog.ts";

/** Writes to a user's object that takes text, now or later. */
export class PlainWriter implements Writer {
  readonly atomic = true;
  readonly backlog: Backlog;
  readonly #io: TextWriter;
  readonly #write = (text: string): unknown => this.#io.write(text);

  constructor(io: TextWriter, report: Report) {
    this.#io = io;
    this.backlog = new Backlog(report);
  }

  write(text: string, _first: LogRecord, count: number): void {
    this.backlog.sendText(this.#write, text, count);
  }

  flush(): Promise<unknown> | undefined {
    return this.backlog.flush();
  }

  read(): string {
    // By its shape, as the `StringIO` may be another copy's.
    const { string } = this.#io as { string?: unknown };
    return typeof string === "string" ? string : "";
  }
}
