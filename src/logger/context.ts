import { host } from "../runtime/host.ts";
import type { AsyncStore } from "../runtime/types.ts";

/** The fields of each `withContext` in force, outermost first, by hub. */
type Context = ReadonlyMap<object, readonly object[]>;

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

export function runInContext<T>(
  hub: object,
  fields: object,
  action: () => T,
): T {
  if (!store) {
    const hooks = host().asyncHooks();
    store = hooks
      ? new hooks.AsyncLocalStorage<Context>()
      : synchronousStore<Context>();
  }
  const context = new Map(store.getStore());
  return store.run(
    context.set(hub, [...context.get(hub) ?? [], fields]),
    action,
  );
}

/** A logger's own layers of fields, and then those of the current context. */
export function inContext(
  hub: object,
  layers: readonly object[],
): readonly object[] {
  const extra = store?.getStore()?.get(hub);
  if (!extra) return layers;
  return layers.length > 0 ? [...layers, ...extra] : extra;
}
