import type { Report } from "../../../internal/report_once.ts";
import { costOf, createBacklog } from "./backlog.ts";
import type { TextWriter } from "../io.ts";
import type { Writer } from "../writer.ts";

/** Writes to a user's object that takes text, now or later. */
export function plainWriter(io: TextWriter, report: Report): Writer {
  const backlog = createBacklog(report);
  const write = (text: string): unknown => io.write(text);
  return {
    atomic: true,
    write(text, _entry, records) {
      if (backlog.admits(records)) backlog.send(write, text, costOf(text));
    },
    flush: backlog.flush,
    read() {
      // By its shape, as the `StringIO` may be another copy's.
      const { string } = io as { string?: unknown };
      return typeof string === "string" ? string : "";
    },
  };
}
