import { checkOptions, invalidError } from "../internal/invalid.ts";
import { FILTERED } from "../internal/markers.ts";
import type { Bag } from "../internal/objects.ts";
import {
  AccessArgument,
  type AccessNotes,
} from "../logger/entries/access_notes.ts";
import { LOG, Logger } from "../logger/logger.ts";
import { keyReader } from "./key_map.ts";
import { checkHandler, observe } from "./observe.ts";
import { FETCH, splitUrl } from "./request_facts.ts";
import { type Elapsed, Timer } from "./timer.ts";

/**
 * Where a key's value comes from: a header's name, or a function.
 *
 * @internal
 */
export type KeySource = string | ((request: Request) => unknown);

/**
 * The options of {@link logRequests}.
 *
 * @example
 * ```ts
 * import { logRequests, type RequestLogOptions } from "@tincture/tincture";
 *
 * const options: RequestLogOptions = { keyMap: { agent: "user-agent" } };
 * logRequests(() => new Response(), options);
 * ```
 */
export interface RequestLogOptions {
  /** The default writes JSON to stdout. */
  logger?: Logger;
  /** Measures each request. The default is a {@link Timer}. */
  timer?: { start(): () => Elapsed };
  /** Further keys, or other sources for the usual ones. */
  keyMap?: Readonly<Record<string, KeySource>>;
}

const REPEATS_ERROR: AccessNotes = {
  filteredMessage: (hides) => hides("error", "message") ? FILTERED : undefined,
};

/** Read before the handler runs: a WebSocket upgrade closes the request. */
function factsOf(request: Request, connection: unknown): Bag {
  const [path, params = ""] = splitUrl(request.url);
  const length = FETCH.header(request, "content-length");
  return {
    verb: request.method,
    ip: FETCH.address(request, connection),
    path,
    params,
    length: length && /^\d{1,15}$/.test(length) ? Number(length) : length,
  };
}

/**
 * Wraps a fetch handler so that each request logs one record, with the tag
 * pairs `verb`, `ip`, `path`, `params`, `length`, `status`, `duration` and
 * `unit`. The response, or the error, is passed on untouched.
 *
 * @example
 * ```ts
 * import { logRequests } from "@tincture/tincture";
 *
 * const handler = logRequests(() => new Response("Hello"), {
 *   keyMap: { agent: "user-agent" },
 * });
 * handler(new Request("http://localhost/up?a=1")); // Or: Deno.serve(handler)
 * ```
 */
export function logRequests<Rest extends unknown[], Result>(
  handler: (request: Request, ...rest: Rest) => Result,
  options: RequestLogOptions = {},
): (request: Request, ...rest: Rest) => Result {
  checkHandler(handler);
  checkOptions("logRequests", options, ["logger", "timer", "keyMap"]);
  const { logger = new Logger({ formatter: "json" }), timer = new Timer() } =
    options;
  if (typeof logger?.info !== "function") {
    throw invalidError("logger", logger, "a Logger");
  }
  if (typeof timer?.start !== "function") {
    throw invalidError("timer", timer, "an object with a start method");
  }
  const readKeys = keyReader(options.keyMap ?? {}, FETCH);

  return function (this: unknown, request, ...rest) {
    const facts = factsOf(request, rest[0]);
    const tags: unknown[] = [facts, ...readKeys(request, facts) ?? []];
    const stop = timer.start();
    return observe(
      request,
      rest[0],
      () => handler.call(this, request, ...rest),
      ({ status, aborted, thrown }) => {
        Object.assign(facts, { status, aborted: aborted || undefined }, stop());
        const error = thrown?.error;
        const message = error instanceof Error ? error.message : undefined;
        const notes = message === undefined ? {} : REPEATS_ERROR;
        // Another library's logger would print them.
        const marks = LOG in logger ? [new AccessArgument(notes)] : [];
        logger[aborted ? "warn" : thrown ? "error" : "info"](
          { tags, message, error },
          ...marks,
        );
      },
    );
  };
}
