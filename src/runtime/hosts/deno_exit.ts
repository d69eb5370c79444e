import { nodeProcess } from "../builtin.ts";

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

export function onExit(listener: (certain: boolean) => void): void {
  globalThis.addEventListener("unload", () => listener(true));
  // `unload` does not fire after an uncaught error or rejection.
  for (const type of ["error", "unhandledrejection"]) {
    const hear = (event: Event): void => {
      listener(!isHandled(event));
      queueMicrotask(goLast);
    };
    // Only after the program's own listeners can we know if one has handled it.
    const goLast = (): void => {
      globalThis.removeEventListener(type, hear);
      globalThis.addEventListener(type, hear);
    };
    goLast();
    queueMicrotask(goLast);
  }
}
