import { invalidError } from "../../internal/invalid.ts";
import { tagOf } from "../../internal/objects.ts";

/**
 * A key name, matched whole and in any case, a path such as `req.headers.cookie`
 * or `cards[*].number`, or a pattern for key names.
 *
 * @example
 * ```ts
 * import { Logger, type Filter } from "@tincture/tincture";
 *
 * const filters: Filter[] = ["password", /token$/i];
 * new Logger({ filters });
 * ```
 */
export type Filter = string | RegExp;

export function checkFilter(filter: unknown, what: string): Filter {
  // The tag finds patterns from another realm.
  if (
    tagOf(filter) === "RegExp" || typeof filter === "string" && filter !== ""
  ) {
    return filter as Filter;
  }
  throw invalidError(what, filter, "a key name, a path or a RegExp");
}

/** Says whether the filters name a key, wherever it stands. */
export function keyMatcher(
  filters: readonly Filter[],
): (key: string) => boolean {
  const names = new Set<string>();
  const patterns: RegExp[] = [];
  for (const filter of filters) {
    if (typeof filter === "string") names.add(filter.toLowerCase());
    // With `g` or `y`, a pattern would miss every second key.
    else patterns.push(new RegExp(filter, filter.flags.replace(/[gy]/g, "")));
  }
  return (key) =>
    names.has(key.toLowerCase()) || patterns.some((each) => each.test(key));
}
