import type { LogRecord } from "../entries/log_record.ts";
import { cached } from "../../internal/cached.ts";
import type { Bag } from "../../internal/objects.ts";
import { type Report, ReportOnce } from "../../internal/report_once.ts";
import type { Level } from "../levels/levels.ts";
import { host } from "../../runtime/host.ts";
import { ByteWriter } from "./byte_writer.ts";
import { loopError } from "./causes.ts";
import { offerRecord } from "./console_handover.ts";
import type { ConsoleLike } from "./io.ts";
import { relay } from "./relay.ts";
import type { Writer } from "./writer.ts";

type Method = (...args: unknown[]) => void;
type MethodName = "debug" | "info" | "warn" | "error" | "log";

export const METHODS: Record<Level, MethodName> = {
  debug: "debug",
  info: "info",
  warn: "warn",
  error: "error",
  fatal: "error",
  unknown: "log",
};

/** On a method of any copy's `captureConsole`: the one whose place it has taken. */
export const REPLACES = /* @__PURE__ */ Symbol.for(
  "@tincture/tincture.replaces",
);

/** Each console's methods as we first saw them, in case they are pointed at us. */
const firstSeen = new WeakMap<ConsoleLike, ConsoleLike>();

export function original(method: Method): Method {
  const replaced = (method as unknown as Bag)[REPLACES] as Method | undefined;
  return replaced ? original(replaced) : method;
}

/** Whether a capture outside this edge sandbox has taken the record. */
function isHandedOver(console: ConsoleLike, record: LogRecord): boolean {
  const { assert } = console as { assert?: Method };
  return typeof assert === "function" &&
    offerRecord(original(assert).bind(console), record);
}

/** Calls the console method of each record's level, or always the given one. */
export function consoleWriter(
  console: ConsoleLike,
  report: Report,
  method?: MethodName,
): Writer & { write(text: string): void } {
  const fault = new ReportOnce(report);
  const offers = host().perRequest && !method;
  const first = cached(
    firstSeen,
    console,
    ({ debug, info, warn, error, log }) => ({ debug, info, warn, error, log }),
  );
  return {
    unbuffered: true,
    write(text: string, record?: LogRecord): void {
      const name = method ?? METHODS[record!.level];
      const line = text.replace(/\n$/, "");
      // A browser reads %% even in a lone argument.
      const args = line.includes("%%") ? ["%s", line] : [line];
      const send = (from: ConsoleLike) =>
        relay(console, line, () => original(from[name]).apply(console, args));
      fault.guard(() => {
        if (offers && isHandedOver(console, record!)) return;
        if (!send(console) && !send(first)) {
          // The console leads back to us, so the line goes around it.
          const { write } = host().stdout;
          if (!write) throw loopError();
          new ByteWriter(write, (error) => fault.report(error)).write(text);
        }
      });
    },
  };
}
