import { type LevelRules, namedRank } from "../levels/level_rules.ts";
import { RANK } from "../levels/levels.ts";
import type { LevelRequest, Levels } from "../global_state/interface.ts";
import type { Stream } from "./stream.ts";

/** What a logger's level comes to in each stream. */
export interface StreamLevels extends Levels {
  readonly id: string;
  /** Not even a stream with a level of its own gets a record below this. */
  readonly floor: number;
  readonly streams: readonly Stream[];
  /** The lowest level that each stream takes. */
  readonly ranks: readonly number[];
}

/** A logger's level and floor: its own, or a rule's for its id, or its parent's. */
function decide(
  { id, floor, own }: LevelRequest,
  parent: StreamLevels | undefined,
  rules: LevelRules,
): [rank: number, floor: number] {
  if (own !== undefined) return [own, RANK.DEBUG];
  const named = namedRank(rules, id);
  if (named !== undefined) return [named, Math.min(named, floor)];
  if (parent) return [parent.rank, parent.floor];
  return [Math.max(rules.fallback ?? RANK.INFO, floor), floor];
}

/** `takesAll` is for a recorder, which no level or floor holds back. */
export function streamLevels(
  request: LevelRequest,
  parent: StreamLevels | undefined,
  hubRules: LevelRules,
  streams: readonly Stream[],
  takesAll: boolean,
): StreamLevels {
  const { id, own } = request;
  if (own === undefined && parent?.id === id) return parent;
  const [rank, floor] = decide(request, parent, hubRules);
  const ranks = streams.map(({ rules }) => {
    if (takesAll) return RANK.DEBUG;
    const fallback = rules?.fallback;
    return (rules && namedRank(rules, id)) ??
      (fallback === undefined ? rank : Math.max(fallback, floor));
  });
  return { id, rank, floor, streams, ranks, least: Math.min(...ranks) };
}
