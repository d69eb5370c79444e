import { invalid } from "../../internal/invalid.ts";

/**
 * A level's name.
 *
 * @example
 * ```ts
 * import { Logger, type Level } from "@tincture/tincture";
 *
 * const level: Level = new Logger().level;
 * ```
 */
export type Level = "debug" | "info" | "warn" | "error" | "fatal" | "unknown";

/**
 * A level's name in any case, another logger's name for it, such as `trace` or
 * `silent`, or a number from 0 to 5.
 *
 * @example
 * ```ts
 * import { Logger, type LevelInput } from "@tincture/tincture";
 *
 * const level: LevelInput = "WARNING";
 * new Logger({ level });
 * ```
 */
export type LevelInput =
  | Level
  | "any"
  | "warning"
  | number
  | (string & Record<never, never>);

/**
 * The levels, lowest first. A level's number is its index.
 *
 * @example
 * ```ts
 * import { LEVELS, Logger } from "@tincture/tincture";
 *
 * const logger = new Logger({ level: "debug" });
 * for (const level of LEVELS) logger.add(level, "Demo");
 * ```
 */
export const LEVELS: readonly Level[] = /* @__PURE__ */ Object.freeze(
  ["debug", "info", "warn", "error", "fatal", "unknown"] as const,
);

/** The same names, where speed counts: V8 reads a frozen array more slowly. */
export const NAMES: readonly Level[] = /* @__PURE__ */ Array.from(LEVELS);

export const RANK = {
  DEBUG: 0,
  INFO: 1,
  WARN: 2,
  ERROR: 3,
  FATAL: 4,
  UNKNOWN: 5,
} as const;

/** What other loggers call our levels. */
const OTHER_NAMES: Partial<Record<Level, string[]>> = {
  debug: ["trace", "verbose", "silly"],
  warn: ["warning"],
  fatal: ["critical"],
  unknown: ["any", "silent", "off"],
};

function spellings(): Map<unknown, number> {
  return new Map(
    NAMES.flatMap((name, rank) =>
      [name, rank, String(rank), ...OTHER_NAMES[name] ?? []].map((
        each,
      ) => [each, rank])
    ),
  );
}

const BY_NAME = /* @__PURE__ */ spellings();

export function findRank(level: unknown): number | undefined {
  return BY_NAME.get(level) ??
    (typeof level === "string"
      ? BY_NAME.get(level.trim().toLowerCase())
      : undefined);
}

/** A level's number. `source` says where a bad one came from. */
export function toRank(level: unknown, source: string = "level"): number {
  const rank = findRank(level);
  if (rank !== undefined) return rank;
  throw new RangeError(
    invalid(source, level, `${LEVELS.join(", ")}, any, warning, or 0 to 5`),
  );
}

/** The name of a level's alias and emoji. */
export function themeKey(level: Level): string {
  return level === "unknown" ? "any" : level;
}

/** A level as records spell it. */
export function label(level: Level): string {
  return themeKey(level).toUpperCase();
}
