import { blocking } from "../blocking.ts";
import { asyncStore, builtin } from "../builtin.ts";
import type { NodeFs, NodeProcess, NodeStdio } from "./node_types.ts";
import type { Host, StandardStream } from "../types.ts";

function script(process: NodeProcess): string | undefined {
  // After `-e`, argv[1] is the first argument and not a script.
  const evaluating = process.execArgv.some((flag) =>
    /^(-e|-p|-pe|--eval|--print)(=|$)/.test(flag)
  );
  const name = process.argv[1]?.split(/[\\/]/).pop();
  const unnamed = !name || ["-", "[eval]", "[stdin]"].includes(name);
  return evaluating || unnamed ? undefined : name;
}

function isReplaced(stream: NodeStdio): boolean {
  const { write } = stream;
  // Bun has an own `write` from the start.
  return write !== Object.getPrototypeOf(stream).write &&
    write.name !== "writeFast";
}

function standard(
  process: NodeProcess,
  fs: NodeFs,
  name: "stdout" | "stderr",
): StandardStream {
  const fd = name === "stdout" ? 1 : 2;
  return {
    get handle() {
      return process[name];
    },
    write: blocking((bytes) => fs.writeSync(fd, bytes)),
    isTerminal: () => process[name].isTTY === true,
    // Else `console.log` leaves half a line in a queue when a pipe is full.
    prepare: () => process[name]._handle?.setBlocking?.(true),
    detour() {
      const stream = process[name];
      if (isReplaced(stream)) return "replaced";
      // A worker has no descriptor, and a Windows console takes no UTF-8 by one.
      const direct = stream.fd === fd && stream.writableLength === 0 &&
        !(stream.isTTY && process.platform === "win32");
      return direct ? undefined : "stream";
    },
  };
}

export function nodeHost(process: NodeProcess): Host {
  const fs = builtin<NodeFs>("node:fs")!;

  return {
    kind: "node",
    stdout: standard(process, fs, "stdout"),
    stderr: standard(process, fs, "stderr"),
    canBuffer: true,
    env: (name) => process.env[name],
    script: () => script(process),
    exit: (code) => process.exit(code),
    // New work keeps Node alive by itself.
    onIdle: (listener) => process.on("beforeExit", () => listener(() => {})),
    onFailure: (listener) => process.on("uncaughtExceptionMonitor", listener),
    onExit(listener) {
      process.on("exit", listener);
      return () => {};
    },
    later: (action, ms) =>
      (setTimeout(action, ms) as { unref?(): void }).unref?.(),
    asyncStore,
    collectsConsole: () => false,
  };
}
