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
export interface Step {
  readonly rests: readonly Rest[];
  /** That of the paths that end here. */
  readonly verdict: number;
  /** Whether a filter's path ends here. */
  readonly hides: boolean;
  /** Another place, where the filters of this one hold as well. */
  alsoAt(other: Step | undefined): Step;
  /** The place under a key, or undefined once no path leads on. */
  next(key: string): Step | undefined;
  /** Whether a filter's path ends in this name, for data whose place is not known. */
  endsIn(key: string): boolean;
}

/** The top of a record, or undefined if no filter or safe key is a path. */
export function rootStep(
  filters: readonly Filter[],
  safeKeys: readonly Filter[],
): Step | undefined {
  const rests = [...restsOf(filters, HIDE), ...restsOf(safeKeys, SAFE)];
  return rests.length > 0 ? stepOf(rests) : undefined;
}

function stepOf(rests: readonly Rest[]): Step {
  const verdict = rests.reduce(
    (all, [parts, each]) => parts.length > 0 ? all : all | each,
    0,
  );
  const hiding = rests.filter((rest) => rest[1] === HIDE);
  const steps = new Memo((given) => {
    const key = given.toLowerCase();
    const onward = rests
      .filter(([parts]) => parts.length > 0 && (parts[0] ?? key) === key)
      .map(([parts, verdict]): Rest => [parts.slice(1), verdict]);
    return onward.length > 0 && stepOf(onward);
  });
  return {
    rests,
    verdict,
    hides: (verdict & HIDE) > 0,
    alsoAt: (other) => stepOf(hiding.concat(other?.rests ?? [])),
    next: (key) => steps.get(key) || undefined,
    endsIn: (key) =>
      hiding.some(([parts]) => parts.at(-1) === key.toLowerCase()),
  };
}
