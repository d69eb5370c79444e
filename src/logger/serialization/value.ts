import { isObject } from "../../internal/objects.ts";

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

export function isFields(value: unknown): value is Fields {
  return isObject(value) && !Array.isArray(value);
}

export type LoggedError = Fields & { message: string; stack: string };

/** Errors are known by shape, so that one read back from JSON is an error too. */
export function isLoggedError(value: unknown): value is LoggedError {
  return isFields(value) && typeof value.stack === "string" &&
    typeof value.message === "string";
}
