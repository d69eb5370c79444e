import { checkOptions, invalid } from "../internal/invalid.ts";
import { isThenable } from "../internal/objects.ts";
import { Logger } from "../logger/logger.ts";
import { type Reader, readersOf, requestFacts } from "./request_facts.ts";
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

/** Read before the handler runs: a WebSocket upgrade closes the request. */
function tagsOf(
  request: Request,
  connection: unknown,
  readers: [string, Reader][],
): unknown[] {
  const pairs = requestFacts(request, connection);
  const tags: unknown[] = [pairs];
  for (const [key, read] of readers) {
    try {
      pairs[key] = read(request);
    } catch (error) {
      // As a lazy tag, the failure reaches `onError` and not the client.
      tags.push(() => {
        throw error;
      });
    }
  }
  return tags;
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
  if (typeof handler !== "function") {
    throw new TypeError(
      invalid("handler", handler, "a function of the request"),
    );
  }
  checkOptions("logRequests", options, ["logger", "timer", "keyMap"]);
  const { logger = new Logger({ formatter: "json" }), timer = new Timer() } =
    options;
  if (typeof logger?.info !== "function") {
    throw new TypeError(invalid("logger", logger, "a Logger"));
  }
  if (typeof timer?.start !== "function") {
    throw new TypeError(
      invalid("timer", timer, "an object with a start method"),
    );
  }
  const readers = readersOf(options.keyMap ?? {});

  return function (this: unknown, request, ...rest) {
    const tags = tagsOf(request, rest[0], readers);
    const stop = timer.start();
    const answered = (response: unknown): unknown => {
      tags.push({ status: (response as Response | undefined)?.status }, stop());
      logger.info({ tags });
      return response;
    };
    const failed = (error: unknown): never => {
      tags.push({ status: 500 }, stop());
      logger.error({
        tags,
        message: error instanceof Error ? error.message : undefined,
        error,
      });
      throw error;
    };
    let result: Result;
    try {
      result = handler.call(this, request, ...rest);
    } catch (error) {
      return failed(error);
    }
    return (isThenable(result)
      ? result.then(answered, failed)
      : answered(result)) as Result;
  };
}
