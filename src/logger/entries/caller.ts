/** The function whose caller is wanted. */
export type Site = (...args: never[]) => unknown;

const PLACE = /(?:\(|at (?:async )?(?!.*\()|@(?=\w+:))(.+?:\d+):\d+\)?$/;

/** The `file:line` that called `site`, or undefined if the runtime did. */
export function callerOf(site: Site): string | undefined {
  const engine = Error as {
    stackTraceLimit?: number;
    captureStackTrace?(target: object, above: Site): void;
  };
  const trace: { stack?: unknown } = {};
  const limit = engine.stackTraceLimit;
  // The first frames may be built in, as `forEach` is.
  Reflect.set(engine, "stackTraceLimit", 3);
  engine.captureStackTrace?.(trace, site);
  Reflect.set(engine, "stackTraceLimit", limit);
  for (const frame of String(trace.stack).split("\n")) {
    const place = PLACE.exec(frame)?.[1];
    if (place && !/^(node:|ext:|native:)/.test(place)) return asPath(place);
  }
}

function asPath(place: string): string {
  if (!place.startsWith("file:///")) return place;
  try {
    return decodeURIComponent(place.replace(/^file:\/\/(\/(?=\w:))?/, ""));
  } catch {
    return place;
  }
}
