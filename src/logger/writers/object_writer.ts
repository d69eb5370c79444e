import { invalidError } from "../../internal/invalid.ts";
import { type Bag, isObject, isThenable } from "../../internal/objects.ts";
import type { Report } from "../../internal/report_once.ts";
import { consoleWriter } from "./console_writer.ts";
import type {
  Connection,
  ConsoleLike,
  EntrySink,
  SyncWriter,
  TextWriter,
  WebWritable,
} from "./io.ts";
import { type NodeWritable, NodeWriter } from "./async/node_writer.ts";
import { PlainWriter } from "./async/plain_writer.ts";
import {
  passToConnection,
  passToWeb,
  QueueWriter,
} from "./async/queue_writer.ts";
import { SinkWriter } from "./async/sink_writer.ts";
import { syncWriter } from "./sync_writer.ts";
import type { Writer } from "./writer.ts";

interface BunSink {
  write(text: string): unknown;
  flush(): unknown;
}

/** Bun's sinks keep what they are given until they are flushed. */
function flushing(sink: BunSink): TextWriter {
  return {
    write(text) {
      const results = [sink.write(text), sink.flush()];
      return results.some(isThenable) ? Promise.all(results) : undefined;
    },
  };
}

/** Works out how a user's object is written to, or refuses it. */
export function objectWriter(io: unknown): (report: Report) => Writer {
  const has = (...methods: string[]) =>
    isObject(io) &&
    methods.every((method) => typeof (io as Bag)[method] === "function");
  if (has("writeSync")) return (report) => syncWriter(io as SyncWriter, report);
  if (has("getWriter")) {
    if (!(io as WebWritable).locked) {
      return (report) =>
        new QueueWriter(io as object, passToWeb(io as WebWritable), report);
    }
    throw new TypeError(
      "Invalid io: the WritableStream is locked. Release its writer first.",
    );
  }
  // A Node writable has `emit` too, so it has to come before the sink.
  if (has("write", "off") && "writableLength" in (io as object)) {
    return (report) => new NodeWriter(io as NodeWritable, report);
  }
  if (has("write", "closeWrite")) {
    return (report) =>
      new QueueWriter(io as object, passToConnection(io as Connection), report);
  }
  // Node's FileHandle does not keep writes that overlap in order.
  if (has("write", "appendFile")) {
    const file = io as { appendFile(bytes: Uint8Array): Promise<void> };
    return (report) =>
      new QueueWriter(io as object, (bytes) => file.appendFile(bytes), report);
  }
  if (has("write", "arrayBuffer", "writer")) {
    throw new TypeError(
      "Invalid io: each write to a Bun.file() replaces all of it. Use its path, or its writer().",
    );
  }
  if (has("write", "flush", "start", "end")) {
    return (report) => new PlainWriter(flushing(io as BunSink), report);
  }
  if (has("write")) {
    return (report) => new PlainWriter(io as TextWriter, report);
  }
  if (has("emit")) return (report) => new SinkWriter(io as EntrySink, report);
  if (has("debug", "info", "warn", "error", "log")) {
    return (report) => consoleWriter(io as ConsoleLike, report);
  }
  throw invalidError(
    "io",
    io,
    "a path, a file URL, a WritableStream, console, an object with writeSync, write or emit, or null",
  );
}
