import type { Level } from "../levels/levels.ts";
import type { Value } from "../serialization/value.ts";
import type { Entry } from "./entry.ts";
import { FieldList } from "./field_list.ts";

/**
 * One masked record, on its way from a call to a writer.
 *
 * @internal
 */
export class LogRecord {
  readonly id: string;
  readonly level: Level;
  readonly at: Date;
  readonly message: Value | undefined;
  /** The single tags and then, if there are any pairs, one object of them. */
  readonly tags: readonly Value[];
  readonly fields: FieldList;
  /** Whether it is a request's record in an access log, which promises one for each. */
  readonly isAccess: boolean;
  #entry: Entry | undefined;

  static from(entry: Entry): LogRecord {
    const { id, level, at, message, tags, fields } = entry;
    const list = FieldList.of(fields);
    const record = new LogRecord(id, level, at, message, tags, list);
    record.#entry = entry;
    return record;
  }

  constructor(
    id: string,
    level: Level,
    at: Date,
    message: Value | undefined,
    tags: readonly Value[],
    fields: FieldList,
    isAccess: boolean = false,
  ) {
    this.id = id;
    this.level = level;
    this.at = at;
    this.message = message;
    this.tags = tags;
    this.fields = fields;
    this.isAccess = isAccess;
  }

  /** The record as a formatter, sink or transform gets it. All of them get the same one. */
  toEntry(): Entry {
    const { id, level, at, message, tags, fields } = this;
    return this.#entry ??= {
      id,
      level,
      at,
      message,
      tags,
      fields: fields.toObject(),
    };
  }
}
