import { strip } from "../../color/decoding/decode.ts";
import { isError } from "../../logger/serialization/error_shape.ts";
import {
  MessageParts,
  RENDER,
} from "../../logger/serialization/message_parts.ts";
import { isObject } from "../../internal/objects.ts";
import { RANK } from "../../logger/levels/levels.ts";
import { logThrough } from "../../logger/log_through.ts";
import type { Logger } from "../../logger/logger.ts";
import { consoleSpecifiers, interpolate } from "../interpolate.ts";

type Method = (...args: unknown[]) => void;

const SPECIFIERS = /* @__PURE__ */ consoleSpecifiers();

/** How Node words a process warning, which it prints with `console.error`. */
const NODE_WARNING = /^\(node:\d+\) /;

/** The frames above the call of `site`. */
function stackAbove(site: Method): string {
  const trace: { stack?: unknown } = new Error();
  (Error as { captureStackTrace?(target: object, above: Method): void })
    .captureStackTrace?.(trace, site);
  return String(trace.stack).replace(/^Error\b.*\n?/, "");
}

/** Whether a message has no letter or digit, as Next.js's red `⨯` before an error. */
function isOnlySigns(parts: MessageParts): boolean {
  // Any value but a text counts as a word, so that none is read before it is masked.
  const text = parts[RENDER]((value) => typeof value === "string" ? value : 0);
  return !/[\p{L}\p{N}]/u.test(strip(text));
}

/** Plain values join the message, as on a console. Objects stay fields and errors. */
function argumentsOf(given: unknown[]): unknown[] {
  const parts = new MessageParts();
  const values = [...given];
  let spoken = typeof values[0] === "string";
  if (spoken) interpolate(parts, values.shift() as string, values, SPECIFIERS);
  for (const value of values) {
    if (isObject(value)) continue;
    if (spoken) parts.addText(" ");
    parts.addValue(value);
    spoken = true;
  }
  const objects = values.filter(isObject);
  // With no message, the record takes the error's.
  if (spoken && objects.some(isError) && isOnlySigns(parts)) spoken = false;
  return [spoken ? parts : undefined, ...objects];
}

/** A console's methods. `siteOf` gives the function that users call for each. */
export function consoleMethods(
  logger: Logger,
  siteOf: (method: Method) => Method,
): Record<string, Method> {
  const log = logThrough(logger);
  const counts = new Map<string, number>();
  const starts = new Map<string, number>();
  /** `say` gives what to log, if anything. */
  const at = (
    level: number | ((args: unknown[]) => number),
    say?: (...args: unknown[]) => unknown[] | false,
  ): Method => {
    const method: Method = (...given) => {
      const rank = typeof level === "number" ? level : level(given);
      const args = say ? say(...given) : given;
      if (args && logger.isEnabled(rank)) {
        log(rank, siteOf(method), argumentsOf(args));
      }
    };
    return method;
  };
  const elapsed = (ends: boolean) =>
    at(RANK.INFO, (given = "default", ...rest) => {
      const label = String(given);
      const start = starts.get(label);
      if (start === undefined) return ["Timer %j does not exist", label];
      if (ends) starts.delete(label);
      return [
        "%s: %sms",
        label,
        (performance.now() - start).toFixed(3),
        ...rest,
      ];
    });
  const group = () => at(RANK.INFO, (...args) => args.length > 0 && args);
  const ignore = () => {};
  const trace: Method = (...given) => {
    if (!logger.isEnabled(RANK.DEBUG)) return;
    const site = siteOf(trace);
    log(RANK.DEBUG, site, [
      ...argumentsOf(given.length > 0 ? given : ["Trace"]),
      { stack: stackAbove(site) },
    ]);
  };
  return {
    trace,
    debug: at(RANK.DEBUG),
    log: at(RANK.INFO),
    info: at(RANK.INFO),
    warn: at(RANK.WARN),
    error: at(([text]) =>
      typeof text === "string" && NODE_WARNING.test(text)
        ? RANK.WARN
        : RANK.ERROR
    ),
    assert: at(
      RANK.ERROR,
      (holds, ...args) =>
        !holds &&
        (typeof args[0] === "string"
          ? [`Assertion failed: ${args[0]}`, ...args.slice(1)]
          : ["Assertion failed", ...args]),
    ),
    dir: at(RANK.INFO, (value) => [value]),
    dirxml: at(RANK.INFO),
    table: at(RANK.INFO, (rows) => [rows]),
    group: group(),
    groupCollapsed: group(),
    count: at(RANK.INFO, (given = "default") => {
      const label = String(given);
      counts.set(label, (counts.get(label) ?? 0) + 1);
      return ["%s: %d", label, counts.get(label)];
    }),
    countReset: (label = "default") => void counts.delete(String(label)),
    time: (label = "default") =>
      void starts.set(String(label), performance.now()),
    timeLog: elapsed(false),
    timeEnd: elapsed(true),
    groupEnd: ignore,
    clear: ignore,
    profile: ignore,
    profileEnd: ignore,
    timeStamp: ignore,
  };
}
