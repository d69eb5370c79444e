import { builtin, nodeProcess } from "./builtin.ts";
import { denoHost } from "./hosts/deno.ts";
import { nodeHost } from "./hosts/node.ts";
import type { Host } from "./types.ts";
import { webHost } from "./hosts/web.ts";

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
  // Edge runtimes imitate `process`, but have no standard streams behind it.
  const edge = globalThis.navigator?.userAgent === "Cloudflare-Workers" ||
    "EdgeRuntime" in globalThis;
  return !edge && builtin("node:fs") ? nodeHost(nodeProcess()!) : webHost(edge);
}
