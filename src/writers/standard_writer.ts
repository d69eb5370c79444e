import type { StandardStream } from "../runtime/types.ts";
import { ByteWriter } from "./byte_writer.ts";
import { encodeBriefly } from "./bytes.ts";
import { PlainWriter } from "./foreign_writers.ts";
import type { TextWriter } from "./io.ts";
import type { Report } from "./writer.ts";

export function standardWriter(
  stream: StandardStream,
  report: Report,
): ByteWriter | PlainWriter {
  return stream.write
    ? new ByteWriter(stream.write, encodeBriefly, report)
    : new PlainWriter(stream.handle as TextWriter, report);
}
