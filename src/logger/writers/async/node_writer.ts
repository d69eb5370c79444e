import type { Report } from "../../../internal/report_once.ts";
import { Backlog } from "./backlog.ts";
import type { LogRecord } from "../../entries/log_record.ts";
import { currentCause, keepCause } from "../causes.ts";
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

/**
 * A busy stream makes its next write later, so a watch has to be carried there. To
 * queue the writes ourselves would lose them to an `end()` that follows the call.
 */
function carryWatch(io: NodeWritable): void {
  const { _write } = io;
  if (!_write || io._writev || io.writableLength === 0 || carrying.has(io)) {
    return;
  }
  carrying.add(io);
  const resume = keepCause();
  const own = Object.hasOwn(io, "_write");
  io._write = (...args) => {
    carrying.delete(io);
    if (own) io._write = _write;
    else delete io._write;
    return resume(() => _write.apply(io, args));
  };
}

/** Writes to a Node writable. */
export class NodeWriter implements Writer {
  readonly backlog: Backlog;
  readonly #io: NodeWritable;
  #callbacks = 0;

  constructor(io: NodeWritable, report: Report) {
    this.#io = io;
    // Callbacks come a tick late, so only the stream knows what really waits.
    this.backlog = new Backlog(report, { queued: () => io.writableLength });
    io.off("error", ignore);
    io.on("error", ignore);
  }

  /** `drain` comes when all is written, and before the writes' callbacks. */
  get isDraining(): boolean {
    return this.#io.writableLength === 0 && this.#callbacks > 0;
  }

  write(text: string, _first: LogRecord, count: number): void {
    this.backlog.sendText(this.#write, text, count);
  }

  flush(): Promise<unknown> | undefined {
    return this.backlog.flush();
  }

  readonly #write = (text: string): Promise<void> =>
    new Promise((resolve, reject) => {
      const io = this.#io;
      if (currentCause()?.watch) carryWatch(io);
      // A failed stream that is not destroyed takes writes, and never calls back.
      if (io.errored) return reject(io.errored);
      this.#callbacks++;
      io.write(text, (error) => {
        this.#callbacks--;
        if (error) reject(error);
        else resolve();
      });
    });
}
