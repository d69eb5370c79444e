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
  const { id, level, message, suppressed, errorType } = count;
  const recordOf = (shown: Count, allTags = tags): LogRecord =>
    LogRecord.from({
      id,
      level,
      at,
      message,
      tags: allTags,
      fields: { ...fields, ...countFields(shown) },
    });
  const record = recordOf(count);
  const other = recordOf({ ...count, suppressed: suppressed + 1 });
  if (!format || format(record) !== format(other)) return record;
  const type = errorType === undefined ? "" : `: ${errorType}`;
  return recordOf(count, [`${suppressed} suppressed${type}`, ...tags]);
}
