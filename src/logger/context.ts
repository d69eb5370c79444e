import { host } from "../runtime/host.ts";
import type { AsyncStore } from "../runtime/types.ts";
import { Layers } from "./layers.ts";

/** Deeper contexts take a copy of the outer ones, so that the chain stays short. */
const MAX_DEPTH = 32;

/** One `withContext` in force. */
interface Frame {
  layers: Layers;
  readonly outer: Frame | undefined;
  readonly depth: number;
}

/** The innermost frame of each hub. */
type Context = ReadonlyMap<object, Frame>;

/** One store for all loggers: on Node, each store slows every promise down. */
let store: AsyncStore<Context> | undefined;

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

function layersOf({ layers, outer }: Frame): readonly object[] {
  return outer ? [...layersOf(outer), ...layers.all] : layers.all;
}

function frameFor(fields: object, outer: Frame | undefined): Frame {
  if (!outer || outer.depth < MAX_DEPTH) {
    return {
      layers: new Layers([fields]),
      outer,
      depth: outer ? outer.depth + 1 : 1,
    };
  }
  return {
    layers: outer.layers.with(fields),
    outer: outer.outer,
    depth: outer.depth,
  };
}

export function runInContext<T>(
  hub: object,
  fields: object,
  action: () => T,
): T {
  if (!store) {
    const Store = host().asyncStore();
    store = Store ? new Store<Context>() : synchronousStore<Context>();
  }
  const outer = store.getStore();
  const context = new Map(outer);
  return store.run(context.set(hub, frameFor(fields, outer?.get(hub))), action);
}

/** Adds to the innermost context, and says whether there is one. */
export function addToContext(hub: object, fields: object): boolean {
  const frame = store?.getStore()?.get(hub);
  if (frame) frame.layers = frame.layers.with(fields);
  return frame !== undefined;
}

/** Gives a function that runs an action in the context that is in force now. */
export function keepContext(): <T>(action: () => T) => T {
  const context = store?.getStore();
  return (action) => context ? store!.run(context, action) : action();
}

/** A logger's own layers of fields, and then those of the current context. */
export function inContext(
  hub: object,
  layers: readonly object[],
): readonly object[] {
  const frame = store?.getStore()?.get(hub);
  if (!frame) return layers;
  return layers.length > 0 ? [...layers, ...layersOf(frame)] : layersOf(frame);
}
