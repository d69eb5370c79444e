import type { Site } from "./entries/caller.ts";
import { invalidError } from "../internal/invalid.ts";
import { type Bag, isObject } from "../internal/objects.ts";
import { LOG } from "./logger.ts";

/** Logs a list of arguments. `site` is the function that the user called. */
export type Log = (rank: number, site: Site, args: readonly unknown[]) => void;

/** Checks that this is a logger, of any copy of the package, and gives its `Log`. */
export function logThrough(logger: unknown): Log {
  const log = isObject(logger) && (logger as Bag)[LOG];
  if (typeof log === "function") return log.bind(logger);
  throw invalidError("logger", logger, "a Logger, as getLogger() gives");
}
