import type { Undo } from "../../internal/disposable.ts";
import { findRank } from "../../logger/levels/levels.ts";
import { logThrough } from "../../logger/log_through.ts";
import type { Logger } from "../../logger/logger.ts";
import { realm } from "../../logger/global_state/realm.ts";
import { AccessArgument } from "../../logger/entries/access_notes.ts";
import { splitTags } from "../../logger/entries/entry.ts";
import {
  type Handover,
  takeRecord,
} from "../../logger/writers/console_handover.ts";
import { REPLACES } from "../../logger/writers/console_writer.ts";
import { capture } from "../capture.ts";
import { consoleMethods } from "./console_methods.ts";

type Method = (...args: unknown[]) => void;

/**
 * Sends `console.log` and its kin through {@link asConsole}, until the result is
 * disposed of. A stream that writes to the console still reaches the real one.
 *
 * @example
 * ```ts
 * import { getLogger } from "@tincture/tincture";
 * import { captureConsole } from "@tincture/tincture/adapters";
 *
 * using _ = captureConsole(getLogger("console"));
 * console.warn("Retrying", { attempt: 2 });
 * ```
 */
export function captureConsole(logger: Logger): Undo {
  return capture("console", logger, () => replaceMethods(logger));
}

/** On no stack, so it has no caller. A sandbox's record brings its own. */
function noSite(): void {}

/** Logs an edge sandbox's record, whose level that sandbox has already let through. */
function logHandover(logger: Logger, { entry, isAccess }: Handover): void {
  const { id, level, message, fields } = entry;
  const [singles, pairs] = splitTags(entry);
  // The same set-up usually runs on both sides.
  const tags = singles.filter((tag) => !logger.tags.includes(tag));
  const log = logThrough(logger.child({}, { id, level }));
  log(findRank(level)!, noSite, [
    { ...fields, message, tags: [...tags, pairs] },
    isAccess ? new AccessArgument({}) : undefined,
  ]);
}

/** Gives the function that puts them back. */
function replaceMethods(logger: Logger): () => void {
  const target = console as unknown as Record<string, Method | undefined>;
  const captured = new Map<Method, Method>();
  let active = true;
  let forwarding = false;
  const methods = consoleMethods(logger, (method) => captured.get(method)!);
  const undos = Object.entries(methods).map(([name, method]) => {
    const before = target[name];
    if (!before) return () => {};
    const ours: Method = (...args) => {
      const { depth, captures } = realm();
      if (depth === 0 && active) {
        const taken = name === "assert" && takeRecord(args[0]);
        // On Bun a tail call would drop this frame, from which `caller` is found.
        return void (taken ? logHandover(logger, taken) : method(...args));
      }
      if (depth > 0 || forwarding || !captures.has(`console:${logger.id}`)) {
        return before.apply(target, args);
      }
      // Someone has saved this method, and a later capture has taken its place.
      forwarding = true;
      try {
        target[name]!(...args);
      } finally {
        forwarding = false;
      }
    };
    captured.set(method, ours);
    target[name] = Object.assign(ours, { [REPLACES]: before });
    // Under someone else's later wrapper, ours stays and only passes calls on.
    return () => target[name] === ours && (target[name] = before);
  });
  return () => {
    active = false;
    for (const undo of undos) undo();
  };
}
