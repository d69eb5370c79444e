import type { Hub, HubRef } from "./interface.ts";

/** What a family of loggers keeps when its hub is replaced. */
export type Family = Omit<HubRef, "hub">;

export function createHubRef(
  lowest: number,
  openHub: (family: Family) => Hub,
): HubRef {
  // V8 takes a field that is never set again for a constant, so `lowest` starts right.
  const family: Family = { lowest, revision: 0, recorders: new Set() };
  return Object.assign(family, { hub: openHub(family) });
}

/** Notes that someone wants records from this level up. */
export function expectLevel(family: Family, rank: number): void {
  if (rank < family.lowest) family.lowest = rank;
}

/** Makes the loggers ask for their levels again, of which `rank` is the lowest. */
export function levelsChanged(family: Family, rank: number): void {
  expectLevel(family, rank);
  family.revision++;
}
