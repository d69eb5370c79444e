import { findRank, NAMES, RANK, toRank } from "../entry/levels.ts";
import { checkOptions, invalid } from "../internal/invalid.ts";
import { isObject, isPlain } from "../internal/objects.ts";
import { host } from "../runtime/host.ts";
import { inContext } from "./context.ts";
import { Hub } from "./hub.ts";
import type { ChildOptions, LoggerOptions } from "./options.ts";
import { Settings } from "./settings.ts";

const FOLLOWS = -1;

function checkId(id: unknown): string {
  if (typeof id === "string") return id;
  throw new TypeError(invalid("id", id, "a string"));
}

function scriptName(): string {
  return host().script()?.replace(/(?!^)\.[^.]*$/, "") ?? "console";
}

function environmentRank(): number {
  const level = host().env("LOG_LEVEL")?.trim();
  return level ? toRank(level, "LOG_LEVEL") : RANK.INFO;
}

/** Checks a child's or context's fields, and keeps them as they are now. */
export function layerOf(fields: unknown): object {
  if (!isObject(fields) || Array.isArray(fields)) {
    throw new TypeError(invalid("fields", fields, "an object"));
  }
  try {
    return isPlain(fields) ? { ...fields } : fields;
  } catch {
    // A getter threw. Each record will mark it, and keep the other fields.
    return fields;
  }
}

/** What sets a logger apart from its parent: id, level and fields. */
export class Scope {
  readonly hub: Hub;
  readonly id: string;
  readonly #layers: readonly object[];
  readonly #parent: Scope | undefined;
  #rank = FOLLOWS;
  #warnedOfLevel = false;

  static root(options: LoggerOptions): Scope {
    checkOptions("Logger", options, ["id", "level", ...Settings.members]);
    const { id = scriptName(), level, ...rest } = options;
    const rank = level === undefined ? environmentRank() : toRank(level);
    const hub = new Hub(checkId(id), new Settings().override(rest), rank);
    return new Scope(hub, id, rank, [], undefined);
  }

  private constructor(
    hub: Hub,
    id: string,
    rank: number,
    layers: readonly object[],
    parent: Scope | undefined,
  ) {
    this.hub = hub;
    this.id = id;
    if (rank !== FOLLOWS) this.rank = rank;
    this.#layers = layers;
    this.#parent = parent;
  }

  child(fields: unknown, options: ChildOptions): Scope {
    checkOptions("child", options, ["id", "level"]);
    const { id = this.id, level } = options;
    const rank = level === undefined ? FOLLOWS : toRank(level);
    return new Scope(this.hub, checkId(id), rank, [
      ...this.#layers,
      layerOf(fields),
    ], this);
  }

  get isChild(): boolean {
    return this.#parent !== undefined;
  }

  get rank(): number {
    return this.#rank === FOLLOWS ? this.#parent!.rank : this.#rank;
  }

  set rank(rank: number) {
    this.#rank = rank;
    this.hub.expect(rank);
  }

  log(rank: number, first: unknown, second: unknown): void {
    const layers = inContext(this.hub, this.#layers);
    const call = { id: this.id, level: NAMES[rank], layers, first, second };
    this.hub.dispatch(call, rank, this.rank);
  }

  /** A bad level must neither throw nor lose the record, so it is `unknown`. */
  rankForCall(level: unknown): number {
    const rank = findRank(level ?? RANK.UNKNOWN);
    if (rank !== undefined || this.#warnedOfLevel) return rank ?? RANK.UNKNOWN;
    this.#warnedOfLevel = true;
    // Caught, not built: describing a hostile value may throw too.
    try {
      toRank(level);
    } catch (error) {
      this.hub.report(error);
    }
    return RANK.UNKNOWN;
  }
}
