import { nodeProcess } from "../builtin.ts";
import { denoFiles } from "./deno_files.ts";
import type { Files } from "./file_types.ts";
import { host } from "../host.ts";
import { nodeFiles } from "./node_files.ts";

const AT_THE_EDGE =
  `This runtime has no files: it is an edge runtime, which logs to the console. In Next.js, give a path only where NEXT_RUNTIME is "nodejs".`;
const ELSEWHERE = "This runtime has no files (Node has from 20.16).";

let current: Files | undefined;

/** Apart from the host, so that those who open no file do not load it. */
export function fileSystem(): Files {
  const { kind, perRequest } = host();
  if (kind === "web") throw new Error(perRequest ? AT_THE_EDGE : ELSEWHERE);
  return current ??= kind === "deno" ? denoFiles : nodeFiles(nodeProcess()!);
}
