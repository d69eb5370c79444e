import type { Entry } from "../logger/entries/entry.ts";
import { disposable, type Undo } from "../internal/disposable.ts";
import { RANK } from "../logger/levels/levels.ts";
import { sharedRef } from "../logger/shared.ts";
import { levelsChanged } from "../logger/global_state/hub_ref.ts";

/**
 * What {@link recordLogs} gives. Disposing of it ends the recording.
 *
 * @example
 * ```ts
 * import { type LogRecorder, recordLogs } from "@tincture/tincture/testing";
 *
 * const logs: LogRecorder = recordLogs();
 * logs.dispose();
 * ```
 */
export interface LogRecorder extends Undo {
  /** The records so far, masked as the first shared stream would get them. */
  readonly entries: Entry[];
}

/**
 * Takes the place of the shared streams, at every level, until it is disposed of.
 *
 * @example
 * ```ts
 * import { getLogger } from "@tincture/tincture";
 * import { recordLogs } from "@tincture/tincture/testing";
 *
 * using logs = recordLogs();
 * getLogger("shop").debug("Saved", { id: 7 });
 * logs.entries[0].fields; // { id: 7 }
 * ```
 */
export function recordLogs(): LogRecorder {
  const entries: Entry[] = [];
  const ref = sharedRef();
  const record = (entry: Entry) => entries.push(entry);
  ref.recorders.add(record);
  levelsChanged(ref, RANK.DEBUG);
  const undo = disposable(() => {
    ref.recorders.delete(record);
    levelsChanged(ref, ref.lowest);
  });
  return { entries, ...undo };
}
