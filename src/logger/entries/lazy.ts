import { cached } from "../../internal/cached.ts";
import { UNREADABLE } from "../../internal/markers.ts";
import type { Bag } from "../../internal/objects.ts";

const MAX_FAILING = 256;

export type Lazy = () => unknown;

/** Gives a lazy message's, tag's or clock's result, or `FAILED`. */
export type Resolve = (lazy: Lazy) => unknown;

export const FAILED = /* @__PURE__ */ Symbol(UNREADABLE);

/** Calls users' functions, and reports each lasting failure once. */
export function resolver(report: (error: unknown) => void): Resolve {
  // By source text, as a closure made in a loop is new every time.
  const failing = new Set<string>();
  const sourceOf = (lazy: Lazy) => Function.prototype.toString.call(lazy);
  const fail = (lazy: Lazy, error: unknown): void => {
    if (failing.has(sourceOf(lazy))) return;
    if (failing.size >= MAX_FAILING) failing.clear();
    failing.add(sourceOf(lazy));
    report(error);
  };
  return (lazy) => {
    try {
      const result = lazy();
      // We cannot wait for a promise, but it must not end the process.
      // It is known by its tag, as it may be another realm's.
      if ((result as Bag | undefined)?.[Symbol.toStringTag] === "Promise") {
        (result as Promise<unknown>).catch((error) => fail(lazy, error));
      } else if (failing.size > 0) failing.delete(sourceOf(lazy));
      return result;
    } catch (error) {
      fail(lazy, error);
      return FAILED;
    }
  };
}

/** Calls each function once, for a call that is made into several records. */
export function remembering(resolve: Resolve): Resolve {
  const results = new Map<Lazy, unknown>();
  return (lazy) => cached(results, lazy, resolve);
}
