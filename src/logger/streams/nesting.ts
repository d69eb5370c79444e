// A getter, `toJSON` or lazy message may log, and so run again. The depth is
// shared by all loggers, as two of them can also feed each other.
const MAX_DEPTH = 8;
/** Depth alone would let many getters multiply. */
const MAX_DEEP_CALLS = 1000;

let deepCalls = 0;

/** Says whether a call may be made inside `depth` others. */
export function mayNest(depth: number): boolean {
  if (depth === 0) deepCalls = 0;
  return depth < MAX_DEPTH && (depth <= 1 || ++deepCalls <= MAX_DEEP_CALLS);
}

export function nestingError(): RangeError {
  return new RangeError(
    `Logging calls are nested over ${MAX_DEPTH} deep, or over ${MAX_DEEP_CALLS} times, ` +
      "so the innermost are dropped. Look for a getter, toJSON or lazy value that logs.",
  );
}
