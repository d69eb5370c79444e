import { isThenable } from "../internal/objects.ts";
import { host } from "../runtime/host.ts";
import { escapeText } from "../text/escape.ts";
import { standardWriter } from "../writers/standard_writer.ts";
import type { Report } from "../writers/writer.ts";

/** An error's own fields stay out of the report, as no filter has seen them. */
function describe(error: unknown): string {
  try {
    if (!(error instanceof Error)) return String(error);
    return error.stack?.includes(error.message) ? error.stack : String(error);
  } catch {
    return "An unreadable value was thrown.";
  }
}

/** The default `onError`. */
function crashReporter(id: string): Report {
  return (error) => {
    const text = escapeText(`[${id}] Logging failed: ${describe(error)}`);
    standardWriter(host().stderr, () => {}).write(`${text}\n`);
  };
}

/** Wraps a user's `onError`, whose own failure must not reach the caller. */
export function reporter(id: string, onError: Report | undefined): Report {
  const crash = crashReporter(id);
  if (!onError) return crash;
  return (error) => {
    const fallBack = (failure: unknown): void => {
      crash(error);
      if (failure !== error) crash(failure);
    };
    try {
      const result: unknown = onError(error);
      if (isThenable(result)) result.then(undefined, fallBack);
    } catch (failure) {
      fallBack(failure);
    }
  };
}
