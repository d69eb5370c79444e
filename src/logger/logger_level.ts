import { expectLevel, levelsChanged } from "./global_state/hub_ref.ts";
import type { HubRef, LevelRequest, Levels } from "./global_state/interface.ts";
import { checkId } from "./id.ts";

/** The level that a logger asks for, and what its hub has made of that. */
export class LoggerLevel implements LevelRequest {
  readonly id: string;
  readonly floor: number;
  own: number | undefined;
  readonly #ref: HubRef;
  readonly #parent: LoggerLevel | undefined;
  #levels: Levels | undefined;
  #revision = -1;

  constructor(
    ref: HubRef,
    id: unknown,
    floor: number,
    parent?: LoggerLevel,
    own?: number,
  ) {
    this.id = checkId(id);
    this.floor = floor;
    this.own = own;
    this.#ref = ref;
    this.#parent = parent;
    if (own !== undefined) expectLevel(ref, own);
  }

  set(rank: number): void {
    this.own = rank;
    levelsChanged(this.#ref, rank);
  }

  get levels(): Levels {
    if (this.#revision !== this.#ref.revision) this.#ask();
    return this.#levels!;
  }

  /** A loop and not recursion, as children may be nested thousands deep. */
  #ask(): void {
    const { hub, revision } = this.#ref;
    const stale: LoggerLevel[] = [this];
    for (
      let up = this.#parent;
      up && up.#revision !== revision;
      up = up.#parent
    ) stale.push(up);
    for (const each of stale.reverse()) {
      each.#levels = hub.levels(each, each.#parent && each.#parent.#levels);
      each.#revision = revision;
    }
  }
}
