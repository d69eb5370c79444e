import { Memo } from "../../internal/memo.ts";
import type { Filter } from "./filter.ts";
import { HIDE, SAFE } from "./verdict.ts";

/** A key in lower case, or undefined for a star. */
type Part = string | undefined;

/** What is left of a path, and the verdict on the place where it ends. */
type Rest = [parts: Part[], verdict: number];

const PART =
  /\[\s*(?:"([^"]*)"|'([^']*)'|([^\]"']+))\s*\]|(?:^|\.(?!\[))([^.[\]]+)|\.(?=\[)/gy;

/** The filters that are paths, and not only keys' names. */
function restsOf(filters: readonly Filter[], verdict: number): Rest[] {
  return filters.flatMap((filter): Rest[] => {
    if (typeof filter !== "string" || !/[.*[]/.test(filter)) return [];
    const parts: Part[] = [];
    const unread = filter.toLowerCase().replace(
      PART,
      (all, double, single, bracketed, bare) => {
        const word = bracketed?.trim() ?? bare;
        if (all !== ".") {
          parts.push(word === "*" ? undefined : double ?? single ?? word);
        }
        return "";
      },
    );
    return unread ? [] : [[parts, verdict]];
  });
}

/** A place in a record, and what is left of the paths that lead there. */
export class Step {
  /** That of the paths that end here. */
  readonly verdict: number = 0;
  /** Whether a filter's path ends here. */
  readonly hides: boolean;
  readonly #rests: Rest[];
  readonly #steps = new Memo((key) => this.#follow(key.toLowerCase()));

  /** The top of a record, or undefined if no filter or safe key is a path. */
  static root(
    filters: readonly Filter[],
    safeKeys: readonly Filter[],
  ): Step | undefined {
    const rests = [...restsOf(filters, HIDE), ...restsOf(safeKeys, SAFE)];
    return rests.length > 0 ? new Step(rests) : undefined;
  }

  private constructor(rests: Rest[]) {
    this.#rests = rests;
    for (const [parts, verdict] of rests) {
      if (parts.length === 0) this.verdict |= verdict;
    }
    this.hides = (this.verdict & HIDE) > 0;
  }

  /** Another place, where the filters of this one hold as well. */
  alsoAt(other: Step | undefined): Step {
    const filters = this.#rests.filter((rest) => rest[1] === HIDE);
    return new Step(filters.concat(other ? other.#rests : []));
  }

  /** The place under a key, or undefined once no path leads on. */
  next(key: string): Step | undefined {
    return this.#steps.get(key) || undefined;
  }

  /** Whether a filter's path ends in this name, for data whose place is not known. */
  endsIn(key: string): boolean {
    return this.#rests.some(([parts, verdict]) =>
      verdict === HIDE && parts.at(-1) === key.toLowerCase()
    );
  }

  #follow(key: string): Step | false {
    const rests = this.#rests
      .filter(([parts]) => parts.length > 0 && (parts[0] ?? key) === key)
      .map(([parts, verdict]): Rest => [parts.slice(1), verdict]);
    return rests.length > 0 && new Step(rests);
  }
}
