import { host } from "../runtime/host.ts";
import type { StandardStream } from "../runtime/types.ts";
import { ByteWriter } from "./byte_writer.ts";
import { encodeBriefly } from "./bytes.ts";
import { ConsoleWriter } from "./console_writer.ts";
import type { Report, Writer } from "./writer.ts";

/** Writes to stdout or stderr. */
export function standardWriter(
  stream: StandardStream,
  report: Report,
): Writer & { write(text: string): void } {
  if (stream.write) return new ByteWriter(stream.write, encodeBriefly, report);
  return new ConsoleWriter(
    console,
    report,
    stream === host().stderr ? "error" : "log",
  );
}
