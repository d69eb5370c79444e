import type { Report } from "../../../internal/report_once.ts";
import { costOf, createBacklog } from "./backlog.ts";
import { keepTrace } from "./echo_probe.ts";
import type { Writer } from "../writer.ts";

export interface NodeWritable {
  readonly writableLength: number;
  readonly errored?: unknown;
  _write?(...args: unknown[]): unknown;
  readonly _writev?: unknown;
  write(text: string, done: (error?: unknown) => void): unknown;
  on(event: "error", listener: () => void): unknown;
  off(event: "error", listener: () => void): unknown;
}

/** An unheard `error` event ends the process. Each write's callback hears it too. */
function ignore(): void {}

const carrying = new WeakSet<NodeWritable>();

/** A busy stream makes its next write later, so a trace has to be carried there. */
function carryTrace(io: NodeWritable): void {
  const inTrace = keepTrace();
  const { _write } = io;
  if (
    !inTrace || !_write || io._writev || io.writableLength === 0 ||
    carrying.has(io)
  ) return;
  carrying.add(io);
  const own = Object.hasOwn(io, "_write");
  io._write = (...args) => {
    carrying.delete(io);
    if (own) io._write = _write;
    else delete io._write;
    return inTrace(() => _write.apply(io, args));
  };
}

/** Writes to a Node writable. */
export function nodeWriter(io: NodeWritable, report: Report): Writer {
  const backlog = createBacklog(report);
  io.off("error", ignore);
  io.on("error", ignore);
  const write = (text: string) =>
    new Promise<void>((resolve, reject) => {
      carryTrace(io);
      // A failed stream that is not destroyed takes writes, and never calls back.
      if (io.errored) reject(io.errored);
      else io.write(text, (error) => error ? reject(error) : resolve());
    });
  return {
    write(text, _entry, records) {
      // Callbacks come a tick late, so only the stream knows what really waits.
      if (backlog.admits(records, io.writableLength)) {
        backlog.send(write, text, costOf(text));
      }
    },
    flush: backlog.flush,
  };
}
