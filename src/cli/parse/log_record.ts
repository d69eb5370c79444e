import type { Bag } from "../../internal/objects.ts";
import type { CollectorFormat } from "./collector_formats.ts";
import { LoggedFields } from "./logged_fields.ts";

/** A line as a container runtime, a process runner or journald has wrapped it. */
export interface Envelope {
  /** What the program wrote. */
  readonly body: string;
  /** The line to print if that is no record. */
  readonly text: string;
  readonly source?: string | undefined;
  readonly time?: string | undefined;
  /** The wrapper's own, which `--where` can still ask for. */
  readonly fields?: Bag;
}

/** Which keys of a record are its logger's own, and not fields, and what they say. */
export interface Roles {
  /** Undefined if it has no level that can be read. */
  rank: number | undefined;
  /** NaN if it has none that can be read. */
  time: number;
  levelKey: string | undefined;
  timeKey: string | undefined;
  idKey: string | undefined;
  messageKey: string | undefined;
}

/** A line that has been understood, but not yet made into an entry. */
export interface LogRecord extends Roles {
  readonly syntax: "json" | "property";
  /** Whose keys it has, if Tincture wrote it. */
  readonly own: "plain" | "shared" | "renamed" | undefined;
  /** The line's keys. Those that come again are in further objects. */
  readonly objects: Bag[];
  /** Set if it is in the format of one of our formatters for collectors. */
  readonly collector: CollectorFormat | undefined;
  /** Kept by `loggedFields`. */
  logged: LoggedFields | undefined;
}

/** The fields of a record in a collector's format, worked out when first needed. */
export function loggedFields(record: LogRecord): LoggedFields | undefined {
  const { collector, objects: [first], levelKey, timeKey, idKey, messageKey } =
    record;
  return collector && (record.logged ??= new LoggedFields(first, collector, [
    levelKey,
    timeKey,
    idKey,
    isText(first[messageKey!]) ? messageKey : undefined,
  ]));
}

export function isText(value: unknown): value is string | number {
  return typeof value === "string" || typeof value === "number";
}
