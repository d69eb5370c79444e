import { type FileOptions, openFile } from "../files/open_file.ts";
import type { Report } from "../../internal/report_once.ts";
import { columnsOf, isTerminal, standardOf } from "../../runtime/streams.ts";
import type { IO } from "../writers/io.ts";
import { objectWriter } from "../writers/object_writer.ts";
import { standardWriter } from "../writers/standard_writer.ts";
import type { Writer } from "../writers/writer.ts";

/** An `io` that has been understood, but not yet opened. */
export interface Destination {
  /** Whether it is stdout or stderr. */
  readonly standard: boolean;
  /** Set for a terminal, whose width it gives. */
  readonly columns: (() => number) | undefined;
  /** What a line is handed to, in case that hands it back to a logger. */
  readonly target: unknown;
  open(report: Report, options: FileOptions): Writer;
}

function opener(io: unknown): Destination["open"] {
  if (io === null) {
    return () => ({ ignoresText: true, unbuffered: true, write() {} });
  }
  if (typeof io === "string" || io instanceof URL) {
    return (report, options) => openFile(io, options, report);
  }
  return objectWriter(io);
}

/** Works out what kind of `io` this is. Undefined is stdout. */
export function destination(io: IO | undefined): Destination {
  const stream = standardOf(io);
  if (!stream) {
    return {
      standard: false,
      target: io,
      open: opener(io),
      columns: isTerminal(io) ? () => columnsOf(io) : undefined,
    };
  }
  return {
    standard: true,
    target: stream.write ? stream : console,
    columns: stream.isTerminal() ? () => columnsOf(stream.handle) : undefined,
    open: (report) => standardWriter(stream, report),
  };
}
