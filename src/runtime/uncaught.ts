import type { Bag } from "../internal/objects.ts";
import { nodeProcess } from "./builtin.ts";
import { host } from "./host.ts";
import type { NodeProcess } from "./node_types.ts";

type Listener = (error: unknown, rejected: boolean) => void;

/** Hears of uncaught errors without handling them, until the result is called. */
export function onUncaught(listener: Listener): () => void {
  return host().kind === "node"
    ? onProcess(nodeProcess()!, listener)
    : onGlobal(listener);
}

function onProcess(process: NodeProcess, listener: Listener): () => void {
  let passedOn: { reason: unknown } | undefined;
  const hear = (error: unknown, origin: unknown): void => {
    if (!passedOn || passedOn.reason !== error) {
      listener(error, origin === "unhandledRejection");
    }
  };
  // Bun tells the monitor of no rejection, and a listener counts as handling it.
  const hearRejection = (reason: unknown): void => {
    if (process.listenerCount("unhandledRejection") > 1) return;
    listener(reason, true);
    passedOn = { reason };
    process.off("unhandledRejection", hearRejection);
    Promise.reject(reason);
  };
  process.on("uncaughtExceptionMonitor", hear);
  if ("Bun" in globalThis) process.on("unhandledRejection", hearRejection);
  return () => {
    process.off("uncaughtExceptionMonitor", hear);
    process.off("unhandledRejection", hearRejection);
  };
}

function onGlobal(listener: Listener): () => void {
  const types = ["error", "unhandledrejection"];
  const hear = (event: Event): void => {
    if (event.defaultPrevented) return;
    const { error, message, reason } = event as Event & Bag;
    if (event.type === "error") listener(error ?? message, false);
    else listener(reason, true);
  };
  for (const type of types) globalThis.addEventListener?.(type, hear);
  return () =>
    types.forEach((type) => globalThis.removeEventListener?.(type, hear));
}
