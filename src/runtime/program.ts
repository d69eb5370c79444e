// What only a program needs of its runtime, and so a logger does not load.

import { blocking } from "./blocking.ts";
import { builtin, nodeProcess } from "./builtin.ts";
import { unlessMissing } from "./errors.ts";
import { host } from "./host.ts";
import type { NodeFs, NodeModules } from "./hosts/node_types.ts";
import type { ReadHandle } from "./types.ts";

/** Whether this module is the one that was run. Without a process, none is. */
export function isMain(meta: { url: string; main?: boolean }): boolean {
  const { kind } = host();
  if (kind !== "node") return kind === "deno" && meta.main === true;
  const fs = builtin<NodeFs>("node:fs")!;
  return meta.main ??
    unlessMissing(() => fs.realpathSync(nodeProcess()!.argv[1] ?? "")) ===
      builtin<NodeModules["node:url"]>("node:url")!.fileURLToPath(meta.url);
}

/** The command line's arguments, for a module that `isMain`. */
export function programArguments(): string[] {
  return host().kind === "deno" ? Deno.args : nodeProcess()!.argv.slice(2);
}

/** Standard input, for a module that `isMain`. */
export function standardInput(): ReadHandle {
  const fs = host().kind === "node" && builtin<NodeFs>("node:fs");
  return {
    read: blocking((into) =>
      fs ? fs.readSync(0, into) : Deno.stdin.readSync(into) ?? 0
    ),
    close() {},
  };
}

/** Has Ctrl-C call a listener and not end the program, until the result is called. */
export function onInterrupt(listener: () => void): () => void {
  if (host().kind === "deno") {
    Deno.addSignalListener("SIGINT", listener);
    return () => Deno.removeSignalListener("SIGINT", listener);
  }
  nodeProcess()!.on("SIGINT", listener);
  return () => nodeProcess()!.off("SIGINT", listener);
}
