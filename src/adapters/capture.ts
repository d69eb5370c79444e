import { disposable, type Undo } from "../internal/disposable.ts";
import { logThrough } from "../logger/log_through.ts";
import type { Logger } from "../logger/logger.ts";
import { realm } from "../logger/global_state/realm.ts";

/**
 * Starts a capture, in place of an earlier one of its kind for the same logger id:
 * a hot reload runs the program's set-up again, in a new copy of the package.
 */
export function capture(
  kind: string,
  logger: Logger,
  start: () => () => void,
): Undo {
  logThrough(logger);
  const { captures } = realm();
  const key = `${kind}:${logger.id}`;
  captures.get(key)?.();
  const stop = start();
  const undo = disposable(() => {
    captures.delete(key);
    stop();
  });
  captures.set(key, undo.dispose);
  return undo;
}
