import { invalid } from "../internal/invalid.ts";
import type { KeyFilter } from "../masking/filter.ts";
import { Draft } from "./draft.ts";
import type { Entry } from "./entry.ts";
import type { Resolve } from "./lazy.ts";
import type { Level } from "./levels.ts";

type Clock = () => number;

/** The options that decide what an entry holds. */
export interface Recipe {
  readonly tags: readonly unknown[];
  readonly reservedPrefix: string | undefined;
  /** Undefined is the system's, which needs no guarding. */
  readonly clock: Clock | undefined;
}

/** A logging call. `layers` are the fields of its child loggers and contexts. */
export interface Call {
  readonly id: string;
  readonly level: Level;
  readonly layers: readonly object[];
  readonly first: unknown;
  readonly second: unknown;
}

const MAX_TIME = 8.64e15;

/** One guard for each clock, so that a call composed twice reads it once. */
const guards = new WeakMap<Clock, Clock>();

/** Checks a user's clock at each reading, so that a bad one is reported. */
function guarded(clock: Clock): Clock {
  const guard = guards.get(clock) ?? (() => {
    const reading = clock();
    const time = Number(reading ?? NaN);
    if (Math.abs(time) <= MAX_TIME) return time;
    throw new RangeError(
      invalid("clock reading", reading, "milliseconds since 1970"),
    );
  });
  guards.set(clock, guard);
  return guard;
}

/** Turns a call's arguments into an entry that is safe to write. */
export class Composer {
  readonly #tags: readonly unknown[];
  readonly #prefix: string | undefined;
  readonly #clock: Clock | undefined;
  readonly #filter: KeyFilter;
  #at = new Date(0);

  constructor(recipe: Recipe, filter: KeyFilter) {
    this.#tags = recipe.tags;
    this.#prefix = recipe.reservedPrefix;
    this.#clock = recipe.clock && guarded(recipe.clock);
    this.#filter = filter;
  }

  compose(call: Call, resolve: Resolve): Entry {
    const at = this.#now(resolve);
    const draft = new Draft(this.#filter, resolve);
    if (this.#tags.length > 0) draft.addTags(this.#tags);
    const { layers } = call;
    for (let i = 0; i < layers.length; i++) draft.add(layers[i]);
    draft.add(call.first);
    draft.add(call.second);
    return draft.finish(call.id, call.level, at, this.#prefix);
  }

  /** The records of one millisecond share their `Date`. */
  #now(resolve: Resolve): Date {
    const reading = this.#clock && resolve(this.#clock);
    const time = typeof reading === "number" ? reading : Date.now();
    if (time !== this.#at.getTime()) this.#at = new Date(time);
    return this.#at;
  }
}
