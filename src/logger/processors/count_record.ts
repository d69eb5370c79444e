import type { Entry } from "../entries/entry.ts";
import { LogRecord } from "../entries/log_record.ts";
import type { Count } from "./throttle.ts";

/** The fields that make a record a count. */
export function countFields({ suppressed, errorType }: Count): Entry["fields"] {
  return errorType === undefined ? { suppressed } : { suppressed, errorType };
}

/**
 * The record of a throttle's count, with some tags and further fields. `format` is
 * for a format that may show no fields, where a count would look like one more repeat.
 */
export function countRecord(
  count: Count,
  at: Date,
  { tags, fields }: Pick<Entry, "tags" | "fields">,
  format: ((record: LogRecord) => string) | undefined,
): LogRecord {
  const { id, level, message, suppressed } = count;
  const recordOf = (suppressed: number, allTags = tags): LogRecord =>
    LogRecord.from({
      id,
      level,
      at,
      message,
      tags: allTags,
      fields: { ...fields, suppressed },
    });
  const record = recordOf(suppressed);
  if (!format || format(record) !== format(recordOf(suppressed + 1))) {
    return record;
  }
  const type = fields.errorType ? `: ${fields.errorType}` : "";
  return recordOf(suppressed, [`${suppressed} suppressed${type}`, ...tags]);
}
