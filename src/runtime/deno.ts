import type { Bag } from "../internal/objects.ts";
import { blocking } from "./blocking.ts";
import { asyncStore } from "./builtin.ts";
import type { Host, StandardStream } from "./types.ts";

const PIPE_BUF = 4096;

/**
 * Deno's line buffer may take part of a long write and still throw
 * `WouldBlock`, so that a retry repeats bytes. A piece that fits a pipe's
 * atomic write, and ends at its last newline, is taken whole or not at all.
 */
function firstPiece(bytes: Uint8Array): Uint8Array {
  if (bytes.length <= PIPE_BUF) return bytes;
  const piece = bytes.subarray(0, PIPE_BUF);
  return piece.subarray(0, piece.lastIndexOf(10) + 1 || PIPE_BUF);
}

function standard(handle: typeof Deno.stdout): StandardStream {
  return {
    handle,
    write: blocking((bytes) => handle.writeSync(firstPiece(bytes))),
    isTerminal: () => handle.isTerminal(),
  };
}

function env(variable: string): string | undefined {
  const { state } = Deno.permissions.querySync({ name: "env", variable });
  // Deno lets anyone read these two, though a query answers "prompt".
  const free = variable === "NO_COLOR" || variable === "FORCE_COLOR";
  if (state !== "granted" && !free) return undefined;
  try {
    return Deno.env.get(variable);
  } catch {
    return undefined;
  }
}

function script(): string | undefined {
  // A worker has no main module.
  const last = Deno.mainModule?.replace(/[?#].*/, "").split("/").pop();
  if (!last || last.startsWith("$deno$")) return undefined;
  try {
    return decodeURIComponent(last);
  } catch {
    return last;
  }
}

function collectsConsole(): boolean {
  // Unlike the variables, Deno's own tracer can be seen with no permission.
  const registered =
    (globalThis as Bag)[Symbol.for("opentelemetry.js.api.1")] as
      | Bag
      | undefined;
  const { telemetry } = Deno as { telemetry?: { tracerProvider?: unknown } };
  return registered?.trace !== undefined &&
      registered.trace === telemetry?.tracerProvider ||
    /^(true|1)$/i.test(env("OTEL_DENO") ?? "") ||
    Boolean(env("DENO_DEPLOY") || env("DENO_DEPLOYMENT_ID"));
}

export function denoHost(): Host {
  return {
    kind: "deno",
    stdout: standard(Deno.stdout),
    stderr: standard(Deno.stderr),
    stdin: {
      read: blocking((into) => Deno.stdin.readSync(into) ?? 0),
      close() {},
    },

    args: () => Deno.args,
    env,
    script,
    isMain: (meta) => meta.main === true,
    exit: (code) => Deno.exit(code),
    onExit(listener) {
      // `unload` does not fire after an uncaught error or rejection.
      for (const type of ["unload", "error", "unhandledrejection"]) {
        globalThis.addEventListener(type, listener);
      }
    },
    unref: (timer) => Deno.unrefTimer(timer as number),
    asyncStore,
    collectsConsole,
  };
}
