import type { Hub, HubRef } from "./interface.ts";

/** A reference whose hub is yet to be made. */
export function createHubRef(lowest: number): HubRef {
  // V8 takes a field that is never set again for a constant, so `lowest` starts right.
  return {
    hub: undefined as unknown as Hub,
    lowest,
    revision: 0,
    recorders: new Set(),
  };
}

/** Notes that someone wants records from this level up. */
export function expectLevel(ref: HubRef, rank: number): void {
  if (rank < ref.lowest) ref.lowest = rank;
}

/** Makes the loggers ask for their levels again, of which `rank` is the lowest. */
export function levelsChanged(ref: HubRef, rank: number): void {
  expectLevel(ref, rank);
  ref.revision++;
}
