import { asyncStore } from "./builtin.ts";
import type { Host, StandardStream } from "./types.ts";

function standard(method: "log" | "error"): StandardStream {
  return {
    handle: {
      write: (text: string) => console[method]("%s", text.replace(/\n$/, "")),
    },
    isTerminal: () => false,
  };
}

/** A browser or edge runtime: a console, and no files or process. */
export function webHost(): Host {
  return {
    kind: "web",
    stdout: standard("log"),
    stderr: standard("error"),
    args: () => [],
    env: () => undefined,
    script: () => undefined,
    isMain: () => false,
    exit(code) {
      throw new Error(`Cannot exit with ${code}: this runtime has no process.`);
    },
    onExit: (listener) => globalThis.addEventListener?.("pagehide", listener),
    unref() {},
    asyncStore,
    collectsConsole: () => true,
  };
}
