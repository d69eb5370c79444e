// A conversion stops at its first fault. While faults are gathered, each list,
// record and class goes on after one, and throws an error that carries them all.

import {
  type Fault,
  faultsOf,
  foreignFault,
  isOverflow,
  raiseAll,
} from "./member_error.ts";

export const MAX_FAULTS = 100;

let gathering = false;

export function isGathering(): boolean {
  return gathering;
}

/** Runs an action with gathering turned on or off. */
export function withGathering<T>(on: boolean, action: () => T): T {
  const outer = gathering;
  gathering = on;
  try {
    return action();
  } finally {
    gathering = outer;
  }
}

/** To go on in circular data, whose fault is final, would never end. */
function isEnough(faults: readonly Fault[]): boolean {
  return faults.length >= MAX_FAULTS || faults.some(({ final }) => final);
}

/** The error of one item, with the faults of the later ones if those are gathered. */
export function withLaterFaults(
  error: unknown,
  failed: number,
  count: number,
  convert: (index: number) => unknown,
): unknown {
  if (!gathering || isOverflow(error)) return error;
  const faults = [...faultsOf(error)];
  for (let i = failed + 1; i < count && !isEnough(faults); i++) {
    try {
      convert(i);
    } catch (later) {
      if (isOverflow(later)) return later;
      faults.push(...faultsOf(later));
    }
  }
  return raiseAll(faults.slice(0, MAX_FAULTS));
}

/** The faults of one instance, which its constructors meet one after another. */
export class MemberFaults {
  readonly #members: readonly string[];
  readonly #byName = new Map<string, readonly Fault[]>();
  #isEnough = false;
  #instance: object | undefined;
  #thrown: TypeError | undefined;

  constructor(members: readonly string[]) {
    this.#members = members;
  }

  get isEmpty(): boolean {
    return this.#byName.size === 0;
  }

  /** Whether there is no use in converting this member. */
  skips(name: string): boolean {
    return this.#isEnough || this.#byName.has(name);
  }

  add(name: string, error: unknown): void {
    if (this.skips(name)) return;
    this.#byName.set(name, faultsOf(error));
    this.#isEnough = isEnough(this.#inOrder());
    if (isOverflow(error)) throw error;
  }

  /** Keeps a subclass's constructor from going on with members that are bad. */
  throwIfAny(instance: object): void {
    this.#instance = instance;
    if (!this.isEmpty) throw this.#thrown = this.toError();
  }

  toError(): TypeError {
    return raiseAll(this.#inOrder());
  }

  /** The members' faults, and then what a constructor threw, which is the object's. */
  toErrorWith(error: unknown): unknown {
    if (isOverflow(error)) return error;
    if (error === this.#thrown && error) return this.toError();
    const own = { ...foreignFault(error), instance: this.#instance };
    return raiseAll([...this.#inOrder(), own]);
  }

  #inOrder(): Fault[] {
    return this.#members.flatMap((name) => this.#byName.get(name) ?? [])
      .slice(0, MAX_FAULTS);
  }
}
