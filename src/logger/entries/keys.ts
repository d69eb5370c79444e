import { checkOptions, invalidError } from "../../internal/invalid.ts";

/**
 * What a JSON or property record calls the four keys that every record has.
 *
 * @example
 * ```ts
 * import { Logger, type RecordKeys } from "@tincture/tincture";
 *
 * const keys: Partial<RecordKeys> = { level: "severity", at: "timestamp" };
 * new Logger({ keys, formatter: "json" }).info("Demo");
 * ```
 */
export interface RecordKeys {
  /** The key of the logger's id. */
  readonly id: string;
  /** The key of the level. */
  readonly level: string;
  /** The key of the time. */
  readonly at: string;
  /** The key of the message. */
  readonly message: string;
}

export const DEFAULT_KEYS: RecordKeys = {
  id: "id",
  level: "level",
  at: "at",
  message: "message",
};
/** Where the shared logger's keys differ. */
export const SHARED_KEYS: Partial<RecordKeys> = { id: "logger", at: "time" };

/** The keys that the logger gives to other things. */
const TAKEN = ["tags", "error", "errors", "value", "caller"];

/** Whether a field of this name would replace one of the record's own keys. */
export function isReserved(key: string, keys: RecordKeys): boolean {
  return key === keys.id || key === keys.level || key === keys.at;
}

/** Checks the `keys` option, and lays it over the keys in force. */
export function renameKeys(
  keys: Partial<RecordKeys>,
  given: Partial<RecordKeys>,
): Partial<RecordKeys> {
  checkOptions("keys", given, Object.keys(DEFAULT_KEYS));
  const changes = Object.entries(given).filter(([, name]) =>
    name !== undefined
  );
  const renamed = { ...keys, ...Object.fromEntries(changes) };
  const all = { ...DEFAULT_KEYS, ...renamed };
  const names = Object.values(all);
  const usable = names.every((name) =>
    typeof name === "string" && name !== "" && !TAKEN.includes(name)
  );
  if (
    usable && new Set(names).size === names.length &&
    !isReserved("message", all)
  ) return Object.freeze(renamed);
  throw invalidError(
    "keys",
    given,
    `four different names, other than ${TAKEN.join(", ")}`,
  );
}

/** Whether a field of this name has to wait for the rest of its record. */
export function isSetAside(key: string, keys: RecordKeys): boolean {
  return key === "message" || key === keys.message || isReserved(key, keys);
}
