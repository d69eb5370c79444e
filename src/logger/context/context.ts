import { host } from "../../runtime/host.ts";
import type { AsyncStore } from "../../runtime/types.ts";
import { Layers } from "./layers.ts";

/** Deeper contexts take a copy of the outer ones, so that the chain stays short. */
const MAX_DEPTH = 32;

/** One `withContext` in force. */
interface Frame {
  readonly owner: object;
  layers: Layers;
  readonly outer: Frame | undefined;
  readonly depth: number;
}

/** The innermost frame of each owner. A list, as there is seldom more than one. */
type Context = readonly Frame[];

/**
 * The contexts in force. An `owner` stands for a family of loggers, and `fields`
 * is a snapshot. All copies of the package use the first one's, so this interface
 * can only be added to.
 */
export interface Contexts {
  /** With null for `fields`, the action has no context. */
  run<T>(owner: object, fields: object | null, action: () => T): T;
  /** Adds to the innermost context, and says whether there is one. */
  add(owner: object, fields: object): boolean;
  /** The fields of each context, outermost first. */
  read(owner: object): readonly object[] | undefined;
  /** As `read`, for every owner. */
  readAll?(): readonly object[] | undefined;
  /** Gives a function that runs an action in the contexts that are in force now. */
  keep(): <T>(action: () => T) => T;
}

/** For a browser, where context can only last until the first `await`. */
function synchronousStore<T>(): AsyncStore<T> {
  let current: T | undefined;
  return {
    getStore: () => current,
    run(value, action) {
      const before = current;
      current = value;
      try {
        return action();
      } finally {
        current = before;
      }
    },
  };
}

function openStore(): AsyncStore<Context> {
  const Store = host().asyncStore();
  return Store ? new Store<Context>() : synchronousStore<Context>();
}

function layersOf({ layers, outer }: Frame): readonly object[] {
  return outer ? [...layersOf(outer), ...layers.all] : layers.all;
}

function frameOf(
  context: Context | undefined,
  owner: object,
): Frame | undefined {
  if (!context) return undefined;
  for (let i = 0; i < context.length; i++) {
    if (context[i].owner === owner) return context[i];
  }
}

function frameFor(
  owner: object,
  fields: object,
  outer: Frame | undefined,
): Frame {
  if (outer?.depth === MAX_DEPTH) {
    return { ...outer, layers: Layers.add(outer.layers, fields) };
  }
  return {
    owner,
    layers: Layers.add(undefined, fields),
    outer,
    depth: outer ? outer.depth + 1 : 1,
  };
}

/** Keeps the contexts of all loggers in one store: on Node, each store slows every promise down. */
export class ContextStore implements Contexts {
  /** Made for the first context. */
  #store: AsyncStore<Context> | undefined;

  run<T>(owner: object, fields: object | null, action: () => T): T {
    const store = this.#store ??= openStore();
    const outer = store.getStore();
    const frames = fields
      ? [frameFor(owner, fields, frameOf(outer, owner))]
      : [];
    for (const frame of outer ?? []) {
      if (frame.owner !== owner) frames.push(frame);
    }
    return store.run(frames, action);
  }

  add(owner: object, fields: object): boolean {
    const frame = frameOf(this.#store?.getStore(), owner);
    if (frame) frame.layers = Layers.add(frame.layers, fields);
    return frame !== undefined;
  }

  read(owner: object): readonly object[] | undefined {
    const frame = frameOf(this.#store?.getStore(), owner);
    return frame && layersOf(frame);
  }

  readAll(): readonly object[] | undefined {
    return this.#store?.getStore()?.flatMap(layersOf);
  }

  keep(): <T>(action: () => T) => T {
    const store = this.#store;
    const context = store?.getStore();
    return (action) => context ? store!.run(context, action) : action();
  }
}
