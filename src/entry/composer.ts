import { invalid } from "../internal/invalid.ts";
import { callerOf, type Site } from "./caller.ts";
import { Draft } from "./draft.ts";
import type { Entry } from "./entry.ts";
import type { Resolve } from "./lazy.ts";
import type { Level } from "./levels.ts";
import type { Recipe } from "./recipe.ts";

type Clock = () => number;

/** A logging call. `layers` are the fields of its child loggers and contexts. */
export interface Call {
  readonly id: string;
  readonly level: Level;
  readonly layers: readonly object[];
  readonly args: readonly unknown[];
  /** The function that the user called. */
  readonly site: Site;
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
  readonly #recipe: Recipe;
  readonly #clock: Clock | undefined;
  #at = new Date(0);

  constructor(recipe: Recipe) {
    this.#recipe = recipe;
    this.#clock = recipe.clock && guarded(recipe.clock);
  }

  compose(call: Call, resolve: Resolve): Entry {
    return this.composeAt(this.#now(resolve), call, resolve);
  }

  /** For a record that already has its time. */
  composeAt(at: Date, call: Call, resolve: Resolve): Entry {
    const recipe = this.#recipe;
    const draft = new Draft(recipe, resolve);
    if (recipe.tags.length > 0) draft.addTags(recipe.tags);
    const { layers } = call;
    for (let i = 0; i < layers.length; i++) draft.add(layers[i]);
    draft.addArguments(call.args);
    return draft.finish(
      call.id,
      call.level,
      at,
      recipe.caller ? callerOf(call.site) : undefined,
    );
  }

  /** The records of one millisecond share their `Date`. */
  #now(resolve: Resolve): Date {
    const reading = this.#clock && resolve(this.#clock);
    const time = typeof reading === "number" ? reading : Date.now();
    if (time !== this.#at.getTime()) this.#at = new Date(time);
    return this.#at;
  }
}
