import type { Contexts } from "../logger/context/context.ts";
import { isThenable } from "../internal/objects.ts";
import { realm } from "../logger/global_state/realm.ts";
import { type AccessLogOptions, AccessRecorder } from "./access_record.ts";
import { checkHandler, observe } from "./observe.ts";
import { FETCH } from "./request_facts.ts";
import { withIdHeader } from "./request_id.ts";

/** Adds the id to a handler's result, now or when it comes. */
function sendId(result: unknown, id: string): unknown {
  if (isThenable(result)) return result.then((each) => sendId(each, id));
  const response = result as Response | undefined;
  // An upgrade's response must stay the very one that the runtime made.
  return response && response.status >= 200
    ? withIdHeader(response, id)
    : result;
}

/**
 * Wraps a fetch handler so that each request logs one record, such as
 * `GET /orders/7 200`. The handler runs in a context with the `requestId`, and
 * its response, or its error, is passed on untouched unless `responseHeader` is set.
 *
 * @example
 * ```ts
 * import { accessLog } from "@tincture/tincture/http";
 *
 * const handler = accessLog(() => new Response("Hello"), {
 *   skip: (request) => request.url.endsWith("/health"),
 * });
 * handler(new Request("http://localhost/up?a=1")); // Or: Deno.serve(handler)
 * ```
 */
export function accessLog<
  Rest extends unknown[],
  Result,
  R extends Request = Request,
>(
  handler: (request: R, ...rest: Rest) => Result,
  options: AccessLogOptions<R> = {},
): (request: R, ...rest: Rest) => Result {
  checkHandler(handler);
  const recorder = new AccessRecorder<R>("accessLog", options, FETCH);
  return function (this: unknown, request, ...rest) {
    const handle = () => handler.call(this, request, ...rest);
    return recorder.run(request, rest[0], (finish, idToSend) => {
      // A synchronous handler ends while its context is still in force.
      let resume: ReturnType<Contexts["keep"]> | undefined;
      const result = observe(
        request,
        rest[0],
        handle,
        (outcome) => resume ? resume(() => finish(outcome)) : finish(outcome),
      );
      if (isThenable(result)) resume = realm().contexts.keep();
      return idToSend ? sendId(result, idToSend) as Result : result;
    });
  };
}
