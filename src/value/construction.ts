// What `with` and `revive` tell the mixin, past a subclass's own constructor.

import type { Converter } from "./member_types/conversion.ts";
import type { MemberFaults } from "./member_types/gathering.ts";

export interface Construction {
  readonly Class: object;
  /** Whether the members that are given are JSON data. */
  readonly reviving: boolean;
  /** Takes the error of each bad member, where all of them are wanted. */
  readonly faults: MemberFaults | undefined;
  /** Whether a value is converted already. A schema's output need not be an input. */
  isConverted(name: string, value: unknown, by: Converter): boolean;
}

let current: Construction | undefined;

export function construct<T>(construction: Construction, args: unknown[]): T {
  const outer = current;
  current = construction;
  try {
    return new (construction.Class as new (...args: unknown[]) => T)(...args);
  } finally {
    current = outer;
  }
}

/** `owner` is an instance, or its prototype while there is none yet. */
export function constructionOf(owner: object): Construction | undefined {
  return current && current.Class === owner.constructor ? current : undefined;
}
