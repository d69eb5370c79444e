import type { NodeProcess } from "./hosts/node_types.ts";
import type { AsyncStoreClass } from "./types.ts";

export function nodeProcess(): NodeProcess | undefined {
  return (globalThis as unknown as { process?: NodeProcess }).process;
}

/** Loads a Node module with no import for a bundler to stumble on. */
export function builtin<T>(name: string): T | undefined {
  try {
    return nodeProcess()?.getBuiltinModule?.(name) as T | undefined;
  } catch {
    // Next.js's edge runtime has the function, but only to throw.
    return undefined;
  }
}

export function asyncStore(): AsyncStoreClass | undefined {
  type Hooks = { AsyncLocalStorage?: AsyncStoreClass };
  return (builtin<Hooks>("node:async_hooks") ?? globalThis as Hooks)
    .AsyncLocalStorage;
}
