import { invalid } from "../internal/invalid.ts";
import { Memo } from "../internal/memo.ts";

/**
 * A key name, matched whole and in any case, or a pattern for key names.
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

export function checkFilter(filter: unknown): Filter {
  if (filter instanceof RegExp || typeof filter === "string" && filter !== "") {
    return filter;
  }
  throw new TypeError(invalid("filter", filter, "a key name or a RegExp"));
}

/** Says which keys are secret. */
export class KeyFilter {
  readonly isEmpty: boolean;
  readonly #verdicts: Memo<boolean>;

  constructor(filters: readonly Filter[]) {
    const names = new Set<string>();
    const patterns: RegExp[] = [];
    for (const filter of filters) {
      if (typeof filter === "string") names.add(filter.toLowerCase());
      // With `g` or `y`, a pattern would miss every second key.
      else patterns.push(new RegExp(filter, filter.flags.replace(/[gy]/g, "")));
    }
    this.isEmpty = filters.length === 0;
    this.#verdicts = new Memo((key) =>
      names.has(key.toLowerCase()) || patterns.some((each) => each.test(key))
    );
  }

  matches(key: string): boolean {
    return !this.isEmpty && this.#verdicts.get(key);
  }
}
