import { asyncStore, nodeProcess } from "../builtin.ts";
import type { Host, StandardStream } from "../types.ts";

function standard(method: "log" | "error"): StandardStream {
  return {
    handle: {
      write: (text: string) => console[method]("%s", text.replace(/\n$/, "")),
    },
    isTerminal: () => false,
  };
}

/** A browser or edge runtime: a console, and no files or process. */
export function webHost(perRequest: boolean): Host {
  return {
    kind: "web",
    stdout: standard("log"),
    stderr: standard("error"),
    env: (name) => nodeProcess()?.env?.[name],
    canBuffer: !perRequest,
    perRequest,
    script: () => undefined,
    exit(code) {
      throw new Error(`Cannot exit with ${code}: this runtime has no process.`);
    },
    onIdle() {},
    onFailure() {},
    onExit(listener) {
      globalThis.addEventListener?.("pagehide", listener);
      return () => {};
    },
    later: (action, ms) => void setTimeout(action, ms),
    asyncStore,
    collectsConsole: () => true,
  };
}
