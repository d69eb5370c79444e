import type { LogRecord } from "../entries/log_record.ts";
import type { Report } from "../../internal/report_once.ts";
import { host } from "../../runtime/host.ts";
import type { StandardStream } from "../../runtime/types.ts";
import { ByteWriter } from "./byte_writer.ts";
import { consoleWriter } from "./console_writer.ts";
import type { TextWriter } from "./io.ts";
import { type NodeWritable, NodeWriter } from "./async/node_writer.ts";
import { PlainWriter } from "./async/plain_writer.ts";
import type { Backlog } from "./async/backlog.ts";
import { relay } from "./relay.ts";
import type { Writer } from "./writer.ts";

type TextOnly = Writer & { write(text: string): void };

/** Writes to the descriptor, unless `process.stdout` has to see the text. */
class DetouringWriter implements Writer {
  /** That of the latest detour. */
  backlog: Backlog | undefined;
  readonly #stream: StandardStream;
  readonly #direct: ByteWriter;
  readonly #report: Report;
  #replaced: Writer | undefined;
  #queued: Writer | undefined;

  constructor(stream: StandardStream, direct: ByteWriter, report: Report) {
    this.#stream = stream;
    this.#direct = direct;
    this.#report = report;
    stream.prepare?.();
  }

  write(text: string, first?: LogRecord, count: number = 1): void {
    const writer = this.#detour();
    if (!writer) return this.#direct.write(text);
    this.backlog = writer.backlog;
    if (!relay(this.#stream, text, () => writer.write(text, first!, count))) {
      this.#direct.write(text);
    }
  }

  flush(): Promise<unknown> | undefined {
    return this.#queued?.flush?.();
  }

  #detour(): Writer | undefined {
    const stream = this.#stream;
    switch (stream.detour?.()) {
      case "replaced":
        return this.#replaced ??= new PlainWriter(
          stream.handle as TextWriter,
          this.#report,
        );
      case "stream":
        return this.#queued ??= new NodeWriter(
          stream.handle as NodeWritable,
          this.#report,
        );
    }
  }
}

/** Writes to stdout or stderr. */
export function standardWriter(
  stream: StandardStream,
  report: Report,
): TextOnly {
  if (!stream.write) {
    return consoleWriter(
      console,
      report,
      stream === host().stderr ? "error" : "log",
    );
  }
  const direct = new ByteWriter(stream.write, report);
  return stream.detour ? new DetouringWriter(stream, direct, report) : direct;
}
