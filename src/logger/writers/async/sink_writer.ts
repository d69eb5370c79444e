import { type AnyEntry, wholeEntry } from "../../entries/log_record.ts";
import type { Report } from "../../../internal/report_once.ts";
import { createBacklog } from "./backlog.ts";
import type { EntrySink } from "../io.ts";
import type { Writer } from "../writer.ts";

/** An entry's size is not known, so each counts as this much text. */
const ENTRY_COST = 256;

/** Hands entries to a user's sink. */
export function sinkWriter(sink: EntrySink, report: Report): Writer {
  const backlog = createBacklog(report);
  const emit = (entry: AnyEntry) => sink.emit(wholeEntry(entry));
  return {
    ignoresText: true,
    unbuffered: true,
    write(_text, entry) {
      if (backlog.admits(1)) backlog.send(emit, entry, ENTRY_COST);
    },
    flush() {
      if (sink.flush) backlog.send(() => sink.flush!(), undefined, ENTRY_COST);
      return backlog.flush();
    },
  };
}
