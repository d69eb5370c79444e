import { callerOf } from "../entries/caller.ts";
import { isThenable } from "../../internal/objects.ts";
import type { Report } from "../../internal/report_once.ts";
import { maskOf } from "../options/record_settings.ts";
import type { Settings } from "../options/settings.ts";
import { host } from "../../runtime/host.ts";
import { escapeText } from "../encoding/escape.ts";
import { consoleWriter } from "../writers/console_writer.ts";
import { standardWriter } from "../writers/standard_writer.ts";

const FRAME = /^\s+at /;
const RUNTIME = /\b(?:ext|node|native):|\((?:<anonymous>|native|unknown)\)$/;

/** A stack without the frames of this package and of the runtime. */
function usersFrames(stack: string): string {
  // The package's folder, whether this is its source or one of its bundles.
  const here = callerOf(usersFrames)?.replace(
    /(?:logger.streams.reporter|chunk-\w+)\.\w+:\d+$|\d+$/,
    "",
  );
  return stack.split("\n").filter((line) =>
    !FRAME.test(line) || !(RUNTIME.test(line) || here && line.includes(here))
  ).join("\n");
}

/** An error's own fields stay out of the report, as no filter has seen them. */
function faultText(error: unknown): string {
  try {
    const { message, stack, code } = Object(error) as Error & {
      code?: unknown;
    };
    // The system's errors, such as a closed pipe's, owe nothing to where they were met.
    return stack?.includes(message) && !/^E[A-Z]+$/.test(String(code))
      ? usersFrames(stack)
      : String(error);
  } catch {
    return "An unreadable value was thrown.";
  }
}

/** The default `onError`. A fault's words may quote a record, so they are masked. */
function crashReporter(id: string, settings: Settings): Report {
  return (error) => {
    const text = escapeText(
      `[${id}] Logging failed: ${maskOf(settings).text(faultText(error))}`,
    );
    const writer = host().collectsConsole()
      ? consoleWriter(console, () => {}, "error")
      : standardWriter(host().stderr, () => {});
    writer.write(`${text}\n`);
  };
}

/** Wraps a user's `onError`, whose own failure must not reach the caller. */
export function reporter(id: string, settings: Settings): Report {
  const { onError } = settings;
  const crash = crashReporter(id, settings);
  if (!onError) return crash;
  return (error) => {
    const fallBack = (failure: unknown): void => {
      crash(error);
      if (failure !== error) crash(failure);
    };
    try {
      const result: unknown = onError(error);
      if (isThenable(result)) result.then(undefined, fallBack);
    } catch (failure) {
      fallBack(failure);
    }
  };
}
