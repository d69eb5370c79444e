import { host } from "../../runtime/host.ts";
import { encode } from "../encoding/bytes.ts";
import type { ExitState } from "./interface.ts";
import { realm } from "./realm.ts";

/** A listener that logs each time the program is idle would keep it alive for ever. */
const MAX_WAITS = 4;

function writeHeld({ held }: ExitState): void {
  for (const write of [...held]) write();
}

/** It is too late for `onError`, whose own records could be lost as well. */
export function reportUnfinished({ unfinished }: ExitState): void {
  let count = 0;
  for (const records of unfinished) count += records();
  if (count === 0) return;
  const line = `Logging failed: ${count} ${
    count === 1 ? "record" : "records"
  } may be lost, as the process ended before an asynchronous stream had finished. Await logger.flush() before you exit.\n`;
  try {
    host().stderr.write?.(encode(line));
  } catch {
    // Nobody is left to tell.
  }
}

function watchExit(): ExitState {
  const state: ExitState = {
    phase: "running",
    held: new Set(),
    unfinished: new Set(),
  };
  let waits = 0;
  host().onIdle(() => {
    if (waits === MAX_WAITS) return false;
    writeHeld(state);
    if (state.unfinished.size === 0) return false;
    waits++;
    return true;
  });
  host().onExit((certain) => {
    state.phase = "ending";
    writeHeld(state);
    if (certain) {
      state.phase = "ended";
      reportUnfinished(state);
    }
    // This runs only if somebody handled the error and the process goes on.
    host().later(() => state.phase = "running", 0);
  });
  return state;
}

/** The first call, by any copy of the package, begins to listen for the exit. */
export function exitState(): ExitState {
  return realm().exit ??= watchExit();
}
