import { Sanitizer } from "../logger/serialization/sanitizer.ts";
import { isFields, isLoggedError } from "../logger/serialization/value.ts";
import type { Entry } from "../logger/entries/entry.ts";
import { inspect } from "../internal/inspect.ts";
import { checkOptions, invalidError } from "../internal/invalid.ts";
import { isObject, isPlain } from "../internal/objects.ts";
import { type LevelInput, NAMES, toRank } from "../logger/levels/levels.ts";
import { Mask } from "../logger/masking/mask.ts";

/**
 * What {@link assertLogged} looks for. Only the keys that are given count, and a
 * `RegExp` stands for any text that it matches.
 *
 * @example
 * ```ts
 * import { type LogPattern } from "@tincture/tincture/testing";
 *
 * const failed: LogPattern = { level: "error", fields: { error: { message: /stock/ } } };
 * ```
 */
export interface LogPattern {
  /** The logger's id. */
  id?: string | RegExp;
  /** The record's very level. */
  level?: LevelInput;
  /** The message. */
  message?: unknown;
  /** Tags that the record has, in any order. An object matches its pairs. */
  tags?: readonly unknown[];
  /** Some of the fields, at any depth. `undefined` asks that one is absent. */
  fields?: Readonly<Record<string, unknown>>;
}

const MAX_LISTED = 50;

function matches(actual: unknown, expected: unknown): boolean {
  if (expected instanceof RegExp) {
    return typeof actual === "string" && actual.search(expected) >= 0;
  }
  if (Array.isArray(expected)) {
    return Array.isArray(actual) && actual.length === expected.length &&
      expected.every((item, i) => matches(actual[i], item));
  }
  if (isObject(expected) && isPlain(expected)) {
    return isFields(actual) &&
      Object.entries(expected).every(([key, item]) =>
        matches(Object.hasOwn(actual, key) ? actual[key] : undefined, item)
      );
  }
  // A date, an error or a value object stands for its logged form.
  const logged = new Sanitizer(new Mask()).copy(expected);
  if (!isLoggedError(logged)) {
    return isObject(logged) ? matches(actual, logged) : actual === logged;
  }
  return matches(actual, { ...logged, stack: /^/ });
}

function fits(
  entry: Entry,
  { level, tags = [], ...rest }: LogPattern,
): boolean {
  return (level === undefined || NAMES[toRank(level)] === entry.level) &&
    tags.every((tag) => entry.tags.some((each) => matches(each, tag))) &&
    matches(entry, rest);
}

function list(entries: readonly Entry[]): string {
  const lines = entries.slice(-MAX_LISTED).map((
    { level, id, message, tags, fields },
  ) =>
    `  ${level} ${id} ${inspect(message)} ${inspect(fields)}${
      tags.length > 0 ? ` tags: ${inspect(tags)}` : ""
    }`
  );
  if (entries.length > MAX_LISTED) {
    lines.unshift(`  (${entries.length - MAX_LISTED} earlier records)`);
  }
  return lines.join("\n") || "  (nothing)";
}

/**
 * Gives the first record that fits the pattern, or throws an `AssertionError`
 * that lists what was logged.
 *
 * @example
 * ```ts
 * import { getLogger } from "@tincture/tincture";
 * import { assertLogged, recordLogs } from "@tincture/tincture/testing";
 *
 * using logs = recordLogs();
 * getLogger("shop").warn("Too slow", { id: 7, ms: 900 });
 * assertLogged(logs, { level: "warn", message: /slow/, fields: { id: 7 } });
 * ```
 */
export function assertLogged(
  logs: { readonly entries: readonly Entry[] },
  pattern: LogPattern,
): Entry {
  if (!Array.isArray(logs?.entries)) {
    throw invalidError("logs", logs, "what recordLogs() gives");
  }
  checkOptions("assertLogged", pattern, [
    "id",
    "level",
    "message",
    "tags",
    "fields",
  ]);
  const found = logs.entries.find((entry) => fits(entry, pattern));
  if (found) return found;
  const error = new Error(
    `Expected a record like ${inspect(pattern)}, but logged:\n${
      list(logs.entries)
    }`,
  );
  throw Object.assign(error, { name: "AssertionError" });
}
