import { host } from "../../runtime/host.ts";
import { encode } from "../encoding/bytes.ts";
import type { ExitState } from "./interface.ts";
import { realm } from "./realm.ts";

/** A listener that logs each time the program is idle would keep it alive for ever. */
const MAX_WAITS = 4;

/** It is too late for `onError`, whose own records could be lost as well. */
function reportUnfinished({ unfinished }: ExitState): void {
  let count = 0;
  for (const records of unfinished) count += records();
  if (count === 0) return;
  const line = `Logging failed: ${count} ${
    count === 1 ? "record" : "records"
  } may be lost, as the process is ending before an asynchronous stream has finished. Await logger.flush() before you exit.\n`;
  try {
    host().stderr.write?.(encode(line));
  } catch {
    // Nobody is left to tell.
  }
}

function resume(state: ExitState): void {
  state.ending = false;
  state.onUnfinished = undefined;
}

/** Writes what is held back, and tells `onUnfinished` of the writes that are then pending. */
function end(state: ExitState, onUnfinished: (() => void) | undefined): void {
  state.ending = true;
  state.onUnfinished = undefined;
  for (const write of [...state.held]) write();
  state.onUnfinished = onUnfinished;
  if (state.unfinished.size > 0) onUnfinished?.();
  // This runs only if the process goes on after all.
  host().later(() => resume(state), 0);
}

function watchExit(): ExitState {
  const state: ExitState = {
    ending: false,
    held: new Set(),
    unfinished: new Set(),
    onUnfinished: undefined,
  };
  let waits = 0;
  host().onIdle((keepAlive) => {
    if (waits === MAX_WAITS) return resume(state);
    end(state, () => {
      state.onUnfinished = undefined;
      waits++;
      keepAlive();
    });
  });
  host().onExit((certain) =>
    end(state, certain ? () => reportUnfinished(state) : undefined)
  );
  return state;
}

/** The first call, by any copy of the package, begins to listen for the exit. */
export function exitState(): ExitState {
  return realm().exit ??= watchExit();
}
