import { invalid } from "../../internal/invalid.ts";
import type { Report } from "../../internal/report_once.ts";
import { host } from "../../runtime/host.ts";
import { RANK, toRank } from "./levels.ts";

/** A level, or a list such as `warn,shop.db=debug`. */
export interface LevelRules {
  /** The level of the ids that no rule names. */
  readonly fallback: number | undefined;
  readonly byId: ReadonlyMap<string, number>;
  /** The lowest level that any id gets. */
  readonly lowest: number;
}

export function levelRules(
  fallback?: number,
  named: Iterable<[string, number]> = [],
): LevelRules {
  const byId = new Map(named);
  const lowest = Math.min(fallback ?? RANK.INFO, ...byId.values());
  return { fallback, byId, lowest };
}

/** `source` says where a bad level came from. */
export function parseRules(level: unknown, source = "level"): LevelRules {
  if (typeof level !== "string" || !/[,=]/.test(level)) {
    return levelRules(toRank(level, source));
  }
  let fallback: number | undefined;
  const named: [string, number][] = [];
  for (const rule of level.split(",").map((each) => each.trim())) {
    if (!rule) continue;
    const cut = rule.lastIndexOf("=");
    if (cut === 0) {
      throw new RangeError(
        invalid(source, rule, "a rule such as shop.db=debug"),
      );
    }
    const rank = toRank(rule.slice(cut + 1), source);
    if (cut < 0) fallback = rank;
    else named.push([rule.slice(0, cut).trim(), rank]);
  }
  return levelRules(fallback, named);
}

/** The level of the longest rule that names the id, or a prefix of it. */
export function namedRank(
  { byId }: LevelRules,
  id: string,
): number | undefined {
  for (let end = id.length; end > 0; end = id.lastIndexOf(".", end - 1)) {
    const rank = byId.get(id.slice(0, end));
    if (rank !== undefined) return rank;
  }
}

/** Both lists as one. On a tie, the later one's rule wins. */
export function joinRules(first: LevelRules, later: LevelRules): LevelRules {
  return levelRules(later.fallback ?? first.fallback, [
    ...first.byId,
    ...later.byId,
  ]);
}

let reported: string | undefined;

/** A bad `LOG_LEVEL` is ignored: importing a library must not crash a program. */
export function environmentRules(report: Report): LevelRules {
  const level = host().env("LOG_LEVEL")?.trim();
  try {
    if (level) return parseRules(level, "LOG_LEVEL");
  } catch (error) {
    const first = reported !== level;
    reported = level;
    if (first) report(error);
  }
  return levelRules();
}
