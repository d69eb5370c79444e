import { nodeProcess } from "../builtin.ts";

/** `unload` does not fire after these. */
const FAILURES = ["error", "unhandledrejection"];

export function onFailure(listener: () => void): void {
  for (const type of FAILURES) globalThis.addEventListener(type, listener);
}

export function onIdle(listener: (keepAlive: () => void) => void): void {
  globalThis.addEventListener(
    "beforeunload",
    (event) => listener(() => event.preventDefault()),
  );
}

/** Whether the program goes on after an uncaught error or rejection. */
function isHandled(event: Event): boolean {
  // Node's listeners hear of a rejection only after this event.
  return event.defaultPrevented ||
    event.type === "unhandledrejection" &&
      ["unhandledRejection", "uncaughtException"].some((name) =>
        nodeProcess()?.listenerCount(name)
      );
}

export function onExit(listener: () => void): () => void {
  const onUnhandled = (event: Event): void => {
    if (!isHandled(event)) listener();
  };
  const listenLast = (): void => {
    for (const type of FAILURES) {
      globalThis.removeEventListener(type, onUnhandled);
      globalThis.addEventListener(type, onUnhandled);
    }
  };
  globalThis.addEventListener("unload", listener);
  listenLast();
  queueMicrotask(listenLast);
  // Not at once, as a listener that is moved during an event misses it.
  return () => queueMicrotask(listenLast);
}
