import type { Level } from "../levels/levels.ts";
import type { Site } from "./caller.ts";

/** A child logger's fields, as part of a `Call`. */
export interface ChildFields {
  /** Those of each generation, outermost first. None of them ever changes. */
  readonly all: readonly object[];
  /** Left to whoever makes the records, to keep its work on them. */
  cache?: unknown;
}

/** A logging call. It passes between copies of the package, so it can only be added to. */
export interface Call {
  readonly id: string;
  readonly level: Level;
  readonly child?: ChildFields | undefined;
  /** The fields of the contexts in force, outermost first. */
  readonly context?: readonly object[] | undefined;
  readonly args: readonly unknown[];
  /** The function that the user called. */
  readonly site: Site;
}
