import type { Level } from "./levels.ts";

/**
 * A logged value after it was copied and masked: plain JSON data.
 *
 * @example
 * ```ts
 * import { type Value } from "@tincture/tincture";
 *
 * const value: Value = [1, { note: "[FILTERED]" }];
 * ```
 */
export type Value =
  | string
  | number
  | boolean
  | null
  | readonly Value[]
  | Fields;

/**
 * Logged values by name.
 *
 * @example
 * ```ts
 * import { type Fields } from "@tincture/tincture";
 *
 * const fields: Fields = { user: 7, roles: ["admin"] };
 * ```
 */
export interface Fields {
  /** A copied and masked value. */
  readonly [key: string]: Value;
}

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

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export type LoggedError = Fields & { message: string; stack: string };

/** Errors are known by shape, so that one read back from JSON is an error too. */
export function isLoggedError(value: unknown): value is LoggedError {
  return isFields(value) && typeof value.stack === "string" &&
    typeof value.message === "string";
}

/** An entry's single tags, and its tag pairs. */
export function splitTags({ tags }: Entry): [readonly Value[], Fields] {
  const last = tags.at(-1);
  return isFields(last) ? [tags.slice(0, -1), last] : [tags, {}];
}
