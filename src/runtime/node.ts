import { blocking } from "./blocking.ts";
import { asyncStore, builtin } from "./builtin.ts";
import { unlessMissing } from "./errors.ts";
import type { NodeFs, NodeModules, NodeProcess } from "./node_types.ts";
import type { Host, StandardStream } from "./types.ts";

function script(process: NodeProcess): string | undefined {
  // After `-e`, argv[1] is the first argument and not a script.
  const evaluating = process.execArgv.some((flag) =>
    /^(-e|-p|-pe|--eval|--print)(=|$)/.test(flag)
  );
  const name = process.argv[1]?.split(/[\\/]/).pop();
  const unnamed = !name || ["-", "[eval]", "[stdin]"].includes(name);
  return evaluating || unnamed ? undefined : name;
}

export function nodeHost(process: NodeProcess): Host {
  const fs = process.getBuiltinModule("node:fs") as NodeFs;

  const standard = (fd: number, name: "stdout" | "stderr"): StandardStream => ({
    get handle() {
      return process[name];
    },
    write: blocking((bytes) => fs.writeSync(fd, bytes)),
    isTerminal: () => process[name].isTTY === true,
  });
  return {
    kind: "node",
    stdout: standard(1, "stdout"),
    stderr: standard(2, "stderr"),
    stdin: { read: blocking((into) => fs.readSync(0, into)), close() {} },
    args: () => process.argv.slice(2),
    env: (name) => process.env[name],
    script: () => script(process),
    isMain: (meta) =>
      meta.main ??
        unlessMissing(() => fs.realpathSync(process.argv[1] ?? "")) ===
          builtin<NodeModules["node:url"]>("node:url")!.fileURLToPath(meta.url),
    exit: (code) => process.exit(code),
    onExit: (listener) => process.on("exit", listener),
    unref: (timer) => (timer as { unref?(): void }).unref?.(),
    asyncStore,
    collectsConsole: () => false,
  };
}
