import {
  type Fields,
  isFields,
  isLoggedError,
  type Value,
} from "../serialization/value.ts";
import type { Level } from "../levels/levels.ts";

/**
 * One record, as formatters and sinks get it. It is already masked, and all
 * streams share it, so do not change it.
 *
 * @example
 * ```ts
 * import { Logger, type Entry } from "@tincture/tincture";
 *
 * const entries: Entry[] = [];
 * new Logger({ io: { emit: (entry) => entries.push(entry) } }).info("Saved");
 * ```
 */
export interface Entry {
  /** The logger's id. */
  readonly id: string;
  /** The level's lower-case name. */
  readonly level: Level;
  /** When the record was logged. */
  readonly at: Date;
  /** Usually a string; undefined when only fields were logged. */
  readonly message: Value | undefined;
  /** The single tags and then, if there are any pairs, one object of them. */
  readonly tags: readonly Value[];
  /** The fields. An error is `{ name, message, stack, cause?, errors?, …own }`. */
  readonly fields: Fields;
}

/** An entry's single tags, and its tag pairs. */
export function splitTags({ tags }: Entry): [readonly Value[], Fields] {
  const last = tags.at(-1);
  return isFields(last) ? [tags.slice(0, -1), last] : [tags, {}];
}

/** The key of a record's error: `error`, or else the first field that is one. */
export function errorKey(fields: Fields): string | undefined {
  return ["error", ...Object.keys(fields)].find((key) =>
    isLoggedError(fields[key])
  );
}
