import type { AnyEntry } from "../entries/log_record.ts";
import type { Report } from "../../internal/report_once.ts";
import { host } from "../../runtime/host.ts";
import type { StandardStream } from "../../runtime/types.ts";
import { type ByteWriter, byteWriter } from "./byte_writer.ts";
import { consoleWriter } from "./console_writer.ts";
import type { TextWriter } from "./io.ts";
import { type NodeWritable, nodeWriter } from "./async/node_writer.ts";
import { plainWriter } from "./async/plain_writer.ts";
import { relay } from "./relay.ts";
import type { Writer } from "./writer.ts";

type TextOnly = Writer & { write(text: string): void };

/** Writes to the descriptor, unless `process.stdout` has to see the text. */
function detouring(
  stream: StandardStream,
  direct: ByteWriter,
  report: Report,
): TextOnly {
  const replaced = plainWriter({
    write: (text) => (stream.handle as TextWriter).write(text),
  }, report);
  let queue: Writer | undefined;
  stream.prepare?.();
  return {
    write(text: string, entry?: AnyEntry, records: number = 1): void {
      const detour = stream.detour!();
      if (!detour) return direct.write(text);
      const writer = detour === "replaced"
        ? replaced
        : queue ??= nodeWriter(stream.handle as NodeWritable, report);
      if (!relay(stream, text, () => writer.write(text, entry!, records))) {
        direct.write(text);
      }
    },
    flush: () => queue?.flush?.(),
  };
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
  const direct = byteWriter(stream.write, report);
  return stream.detour ? detouring(stream, direct, report) : direct;
}
