import { denoHost } from "./deno.ts";
import { builtin, nodeHost, nodeProcess } from "./node.ts";
import type { AsyncHooks, Host, StandardStream } from "./types.ts";

function standard(method: "log" | "error"): StandardStream {
  return {
    handle: {
      write: (text: string) => console[method]("%s", text.replace(/\n$/, "")),
    },
    isTerminal: () => false,
  };
}

/** A browser or edge runtime: a console, and no files or process. */
function webHost(): Host {
  return {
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
    asyncHooks: () => builtin<AsyncHooks>("node:async_hooks"),
  };
}

let current: Host | undefined;

/** The runtime we are in, found on first use so that importing does nothing. */
export function host(): Host {
  return current ??= detect();
}

function detect(): Host {
  // Deno comes first: touching its `process` global loads the Node layer.
  if (typeof Deno === "object" && Deno.permissions && Deno.stdout) {
    return denoHost();
  }
  const process = nodeProcess();
  // Edge runtimes imitate `process`, but have no standard streams behind it.
  const edge = globalThis.navigator?.userAgent === "Cloudflare-Workers";
  return process?.getBuiltinModule && !edge ? nodeHost(process) : webHost();
}
