import { Memo } from "../internal/memo.ts";
import type { Filter } from "./filter.ts";

/** A key in lower case, or undefined for a star. */
type Part = string | undefined;

const PART =
  /\[\s*(?:"([^"]*)"|'([^']*)'|([^\]"']+))\s*\]|(?:^|\.(?!\[))([^.[\]]+)|\.(?=\[)/gy;

/** Undefined for a filter that is no path, and so only a key's name. */
function parsePath(filter: string): Part[] | undefined {
  if (!/[.*[]/.test(filter)) return undefined;
  const parts: Part[] = [];
  let length = 0;
  for (
    const [all, double, single, bracketed, bare] of filter.toLowerCase()
      .matchAll(PART)
  ) {
    length += all.length;
    if (all === ".") continue;
    const word = bracketed?.trim() ?? bare;
    parts.push(word === "*" ? undefined : double ?? single ?? word);
  }
  return length === filter.toLowerCase().length ? parts : undefined;
}

/** A place in a record, and what is left of the path filters that lead there. */
export class Step {
  /** Whether a path ends here. */
  readonly hides: boolean;
  readonly #rests: Part[][];
  readonly #steps = new Memo((key) => this.#follow(key.toLowerCase()));

  /** The top of a record, or undefined if no filter is a path. */
  static root(filters: readonly Filter[]): Step | undefined {
    const paths = filters.map((each) =>
      typeof each === "string" ? parsePath(each) : undefined
    )
      .filter((path) => path !== undefined);
    return paths.length > 0 ? new Step(paths) : undefined;
  }

  private constructor(rests: Part[][]) {
    this.#rests = rests;
    this.hides = rests.some((rest) => rest.length === 0);
  }

  /** The place under a key, or undefined once no path leads on. */
  next(key: string): Step | undefined {
    return this.#steps.get(key) || undefined;
  }

  /** Whether any path ends in this name, for data whose place is not known. */
  endsIn(key: string): boolean {
    return this.#rests.some((rest) => rest.at(-1) === key.toLowerCase());
  }

  #follow(key: string): Step | false {
    const rests = this.#rests
      .filter((rest) => rest.length > 0 && (rest[0] ?? key) === key)
      .map((rest) => rest.slice(1));
    return rests.length > 0 && new Step(rests);
  }
}
