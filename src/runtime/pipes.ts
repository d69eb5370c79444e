// Pipes are read without blocking, as a blocked program hears no signal or timer.

import { blocking, pause } from "./blocking.ts";
import { builtin } from "./builtin.ts";
import { wouldBlock } from "./errors.ts";
import { fileSystem } from "./files/files.ts";
import { host } from "./host.ts";
import type { NodeFs } from "./hosts/node_types.ts";
import { standardInput } from "./program.ts";
import type { ReadHandle } from "./types.ts";

export interface Pipe extends ReadHandle {
  /** As `read`, but the program goes on while the pipe is empty. */
  readAsync(into: Uint8Array): Promise<number>;
}

interface Kind {
  isFile(): boolean;
  isDirectory(): boolean;
  isCharacterDevice(): boolean;
}

interface PipeFs extends Pick<NodeFs, "openSync" | "readSync" | "closeSync"> {
  fstatSync(fd: number): Kind;
  statSync(path: string): Kind;
  read(
    fd: number,
    into: Uint8Array,
    done: (error: unknown, count: number) => void,
  ): void;
}

const RETRY_MS = 10;

const nodeFs = (): PipeFs => builtin<PipeFs>("node:fs")!;

/** By what it is not, as Node's own pipes are sockets and Windows's have no kind. */
function isPipe(stat: () => Kind): boolean {
  try {
    const kind = stat();
    return !kind.isFile() && !kind.isDirectory() && !kind.isCharacterDevice();
  } catch {
    // Reading it as a file will say what is wrong.
    return false;
  }
}

/** Tries again where another process has made the descriptor non-blocking. */
function patiently(
  read: (into: Uint8Array) => Promise<number | null>,
): Pipe["readAsync"] {
  return async (into) => {
    for (;; await pause(RETRY_MS)) {
      try {
        return await read(into) ?? 0;
      } catch (error) {
        if (!wouldBlock(error)) throw error;
      }
    }
  };
}

function nodeRead(fd: number): Pipe["readAsync"] {
  return patiently((into) =>
    new Promise((resolve, reject) =>
      nodeFs().read(
        fd,
        into,
        (error, count) => error ? reject(error) : resolve(count),
      )
    )
  );
}

/** Standard input, if it is a pipe. */
export function standardPipe(): Pipe | undefined {
  if (!isPipe(() => nodeFs().fstatSync(0))) return undefined;
  return {
    ...standardInput(),
    readAsync: host().kind === "deno"
      ? patiently((into) => Deno.stdin.read(into))
      : nodeRead(0),
  };
}

/** Opens a path if it is a pipe, such as the shell's `<(command)`. */
export function namedPipe(path: string): Pipe | undefined {
  const mayBePipe = fileSystem().can("read", path) &&
    fileSystem().stat(path)?.isFile === false;
  if (!mayBePipe || !isPipe(() => nodeFs().statSync(path))) return undefined;
  if (host().kind === "deno") {
    const file = Deno.openSync(path);
    return {
      read: (into) => file.readSync(into) ?? 0,
      readAsync: patiently((into) => file.read(into)),
      close: () => file.close(),
    };
  }
  const fd = nodeFs().openSync(path, "r");
  return {
    read: blocking((into) => nodeFs().readSync(fd, into)),
    readAsync: nodeRead(fd),
    close: () => nodeFs().closeSync(fd),
  };
}
