import { nodeProcess } from "../builtin.ts";
import { denoFiles } from "./deno_files.ts";
import type { Files } from "./file_types.ts";
import { host } from "../host.ts";
import { nodeFiles } from "./node_files.ts";

let current: Files | undefined;

/** Apart from the host, so that those who open no file do not load it. */
export function fileSystem(): Files {
  const { kind } = host();
  if (kind === "web") {
    throw new Error("This runtime has no files (Node has from 20.16).");
  }
  return current ??= kind === "deno" ? denoFiles : nodeFiles(nodeProcess()!);
}
