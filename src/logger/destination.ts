import { type FileOptions, openFile } from "../files/open_file.ts";
import { invalid } from "../internal/invalid.ts";
import { type Bag, isObject } from "../internal/objects.ts";
import { host } from "../runtime/host.ts";
import type { StandardStream } from "../runtime/types.ts";
import { ConsoleWriter } from "../writers/console_writer.ts";
import type {
  ConsoleLike,
  EntrySink,
  IO,
  SyncWriter,
  TextWriter,
  WebWritable,
} from "../writers/io.ts";
import { type NodeWritable, nodeWriter } from "../writers/node_writer.ts";
import { PlainWriter } from "../writers/plain_writer.ts";
import { passToWeb, QueueWriter } from "../writers/queue_writer.ts";
import { sinkWriter } from "../writers/sink_writer.ts";
import { standardWriter } from "../writers/standard_writer.ts";
import { syncWriter } from "../writers/sync_writer.ts";
import type { Report, Writer } from "../writers/writer.ts";

/** An `io` that has been understood, but not yet opened. */
export interface Destination {
  /** Whether it is stdout or stderr. */
  readonly standard: boolean;
  readonly terminal: boolean;
  /** What a line is handed to, in case that hands it back to a logger. */
  readonly target: unknown;
  open(options: FileOptions, report: Report): Writer;
}

/** Finds the standard stream behind `Deno.stdout`, `process.stdout` and the like. */
function standardOf(io: IO | undefined): StandardStream | undefined {
  const { stdout, stderr } = host();
  if (io === undefined) return stdout;
  if (!isObject(io)) return undefined;
  const { fd, _isStdio } = io as unknown as Bag;
  if (_isStdio === true && (fd === 1 || fd === 2)) {
    return fd === 1 ? stdout : stderr;
  }
  return [stdout, stderr].find((stream) => stream.handle === io);
}

function opener(io: unknown): Destination["open"] {
  if (io === null) {
    return () => ({ ignoresText: true, unbuffered: true, write() {} });
  }
  if (typeof io === "string" || io instanceof URL) {
    return (options, report) => openFile(io, options, report);
  }
  const has = (method: string) =>
    isObject(io) && typeof (io as Bag)[method] === "function";
  if (has("writeSync")) {
    return (_, report) => syncWriter(io as SyncWriter, report);
  }
  if (has("getWriter")) {
    if (!(io as WebWritable).locked) {
      return (_, report) =>
        new QueueWriter(passToWeb(io as WebWritable), report);
    }
    throw new TypeError(
      "Invalid io: the WritableStream is locked. Release its writer first.",
    );
  }
  // A Node writable has `emit` too, so it has to come before the sink.
  if (has("write") && has("off") && "writableLength" in (io as object)) {
    return (_, report) => nodeWriter(io as NodeWritable, report);
  }
  if (has("write")) {
    return (_, report) => new PlainWriter(io as TextWriter, report);
  }
  if (has("emit")) return (_, report) => sinkWriter(io as EntrySink, report);
  if (["debug", "info", "warn", "error", "log"].every(has)) {
    return (_, report) => new ConsoleWriter(io as ConsoleLike, report);
  }
  throw new TypeError(
    invalid(
      "io",
      io,
      "a path, a file URL, a WritableStream, console, an object with writeSync, write or emit, or null",
    ),
  );
}

function isTerminal(io: unknown): boolean {
  if (!isObject(io)) return false;
  const stream = io as { isTTY?: unknown; isTerminal?(): unknown };
  return stream.isTTY === true || stream.isTerminal?.() === true;
}

/** Works out what kind of `io` this is. Undefined is stdout. */
export function destination(io: IO | undefined): Destination {
  const stream = standardOf(io);
  if (!stream) {
    return {
      standard: false,
      target: io,
      open: opener(io),
      terminal: isTerminal(io),
    };
  }
  return {
    standard: true,
    target: stream.write ? stream : console,
    terminal: stream.isTerminal(),
    open: (_, report) => standardWriter(stream, report),
  };
}
