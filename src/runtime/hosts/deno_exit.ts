import { nodeProcess } from "../builtin.ts";

/** Listens after all the program's listeners, whenever they were added. */
function listenLast(type: string, listener: (event: Event) => void): void {
  // Those that capture run first, and the others are only looked up then.
  globalThis.addEventListener(
    type,
    () => globalThis.addEventListener(type, listener, { once: true }),
    { capture: true },
  );
}

export function onIdle(listener: () => boolean): void {
  listenLast("beforeunload", (event) => {
    if (listener()) event.preventDefault();
  });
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
    globalThis.addEventListener(type, () => listener(false), { capture: true });
    listenLast(type, (event) => listener(!isHandled(event)));
  }
}
