import type { Bag } from "../../internal/objects.ts";
import { asyncStore } from "../builtin.ts";
import { onExit, onFailure, onIdle } from "./deno_exit.ts";
import { isGranted } from "./deno_permissions.ts";
import { denoWrite } from "./deno_stdout.ts";
import { otelApi } from "../otel_api.ts";
import type { Host, StandardStream, WriteBytes } from "../types.ts";

function standard(handle: typeof Deno.stdout): StandardStream {
  let write: WriteBytes | undefined;
  return {
    handle,
    write: (bytes) => (write ??= denoWrite(handle))(bytes),
    isTerminal: () => handle.isTerminal(),
  };
}

function env(variable: string): string | undefined {
  // From 2.3, Deno lets anyone read these two, though a query answers "prompt".
  const free = (variable === "NO_COLOR" || variable === "FORCE_COLOR") &&
    !/^2\.[012]\./.test(Deno.version.deno);
  if (!free && !isGranted({ name: "env", variable })) {
    return variable === "NO_COLOR" && Deno.noColor ? "1" : undefined;
  }
  try {
    return Deno.env.get(variable);
  } catch {
    return undefined;
  }
}

function isWorker(): boolean {
  return !Deno.mainModule && "postMessage" in globalThis;
}

function exit(code: number): never {
  // A worker can end only itself. Its error is what ends the process.
  if (isWorker() && code !== 0) {
    reportError(new Error(`A worker has exited with status ${code}.`));
  }
  return Deno.exit(code);
}

/** Held, as nothing else keeps a signal alive until its time. */
const timeouts = new Set<AbortSignal>();

/** `deno test` takes an ordinary timer for a leak, even one that is unref'd. */
function later(action: () => void, ms: number): void {
  const signal = AbortSignal.timeout(ms);
  timeouts.add(signal);
  // The signal's own method would make its timer hold the process open.
  EventTarget.prototype.addEventListener.call(signal, "abort", () => {
    timeouts.delete(signal);
    action();
  });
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
  const tracer = otelApi()?.trace;
  // Asked second, as reading `telemetry` loads it.
  return tracer !== undefined &&
      tracer === (Deno as { telemetry?: Bag }).telemetry?.tracerProvider ||
    /^(true|1)$/i.test(env("OTEL_DENO") ?? "") ||
    Boolean(env("DENO_DEPLOY") || env("DENO_DEPLOYMENT_ID"));
}

export function denoHost(): Host {
  return {
    kind: "deno",
    stdout: standard(Deno.stdout),
    stderr: standard(Deno.stderr),
    // No event tells a worker that it is ending.
    canBuffer: !isWorker(),
    env,
    script,
    exit,
    onIdle,
    onFailure,
    onExit,
    later,
    asyncStore,
    collectsConsole,
  };
}
