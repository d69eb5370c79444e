// Writers for users' objects that take text or entries, now or later.
import type { Entry } from "../entry/entry.ts";
import { Backlog, costOf } from "./backlog.ts";
import type { EntrySink, TextWriter } from "./io.ts";
import { StringIO } from "./string_io.ts";
import type { Report, Writer } from "./writer.ts";

/** An entry's size is not known, so each counts as this much text. */
const ENTRY_COST = 256;

export class PlainWriter implements Writer {
  readonly #io: TextWriter;
  readonly #backlog: Backlog;

  constructor(io: TextWriter, report: Report) {
    this.#io = io;
    this.#backlog = new Backlog(report);
  }

  write(text: string, _entry?: Entry, records: number = 1): void {
    if (!this.#backlog.admits(records)) return;
    try {
      this.#backlog.track(this.#io.write(text), costOf(text));
    } catch (error) {
      this.#backlog.fail(error);
    }
  }

  flush(): Promise<void> | undefined {
    return this.#backlog.flush();
  }

  read(): string {
    return this.#io instanceof StringIO ? this.#io.string : "";
  }
}

export function sinkWriter(sink: EntrySink, report: Report): Writer {
  const backlog = new Backlog(report);
  const call = (action: () => unknown): void => {
    try {
      backlog.track(action(), ENTRY_COST);
    } catch (error) {
      backlog.fail(error);
    }
  };
  return {
    ignoresText: true,
    write(_text, entry) {
      if (backlog.admits(1)) call(() => sink.emit(entry));
    },
    flush() {
      if (sink.flush) call(() => sink.flush!());
      return backlog.flush();
    },
  };
}

export interface NodeWritable {
  readonly writableLength: number;
  write(text: string, done: (error?: unknown) => void): unknown;
  on(event: "error", listener: () => void): unknown;
  off(event: "error", listener: () => void): unknown;
}

/** An unheard `error` event ends the process. Each write's callback hears it too. */
function ignore(): void {}

export function nodeWriter(io: NodeWritable, report: Report): Writer {
  const backlog = new Backlog(report);
  io.off("error", ignore);
  io.on("error", ignore);
  return {
    write(text, _entry, records) {
      // Callbacks come a tick late, so only the stream knows what really waits.
      if (!backlog.admits(records, io.writableLength)) return;
      backlog.add(1);
      try {
        io.write(text, (error) => backlog.settle(1, Boolean(error), error));
      } catch (error) {
        backlog.settle(1, true, error);
      }
    },
    flush: () => backlog.flush(),
  };
}
