import type { Contexts } from "../logger/context/context.ts";
import { isThenable } from "../internal/objects.ts";
import { realm } from "../logger/global_state/realm.ts";
import { type AccessLogOptions, AccessRecorder } from "./access_record.ts";
import { type Socket, watchResponse } from "./node_outcome.ts";
import { type Outcome, serverFailed } from "./outcome.ts";
import { NODE, type NodeRequest } from "./request_facts.ts";
import { ID_HEADER } from "./request_id.ts";

/**
 * The part of a `node:http` or Express response that the middleware reads.
 *
 * @example
 * ```ts
 * import { accessLogMiddleware, type NodeResponse } from "@tincture/tincture/http";
 *
 * const response: NodeResponse = { statusCode: 200, on() {} };
 * accessLogMiddleware()({ method: "GET", url: "/", headers: {} }, response);
 * ```
 */
export interface NodeResponse {
  /** The status. */
  readonly statusCode: number;
  /** Whether the connection has gone. */
  readonly destroyed?: boolean;
  /** What the server itself ended the response with, if anything. */
  readonly errored?: unknown;
  /** Whether the answer has begun. */
  readonly headersSent?: boolean;
  /** Sets a header, for `responseHeader`. */
  setHeader?(name: string, value: string): unknown;
  /** Listens for the end. */
  on(event: "finish" | "close", listener: () => void): unknown;
}

interface Emitter {
  emit?: (event: unknown, ...args: unknown[]) => unknown;
  listenerCount?(event: unknown): number;
}

/** A body's events come from the socket, outside the context of a parser's `next`. */
function keepEventsInContext(
  request: Emitter,
  resume: ReturnType<Contexts["keep"]>,
): void {
  const { emit } = request;
  if (!emit) return;
  // Most events have no listener. And V8 would put a function that is assigned to a
  // property at once among the old objects, where it keeps the whole request alive.
  const emitInContext: Emitter["emit"] = (...args) =>
    request.listenerCount?.(args[0]) === 0
      ? emit.apply(request, args)
      : resume(() => emit.apply(request, args));
  request.emit = emitInContext;
}

/**
 * Makes a `(request, response, next)` middleware that logs what
 * {@link accessLog} does, when the response has ended.
 *
 * @example
 * ```ts
 * import { createServer } from "node:http";
 * import { accessLogMiddleware } from "@tincture/tincture/http";
 *
 * const logged = accessLogMiddleware(); // Or: express().use(accessLogMiddleware())
 * createServer((request, response) => logged(request, response, () => response.end("Hello")));
 * ```
 */
export function accessLogMiddleware<R extends NodeRequest = NodeRequest>(
  options: AccessLogOptions<R> = {},
): (request: R, response: NodeResponse, next?: () => unknown) => void {
  const recorder = new AccessRecorder<R>("accessLogMiddleware", options, NODE);
  return (request, response, next) =>
    recorder.run(request, undefined, (finish, idToSend) => {
      const resume = realm().contexts.keep();
      let open = true;
      const end = (outcome: Outcome): void => {
        if (!open) return;
        open = false;
        resume(() => finish(outcome));
      };
      const failed = (error: unknown): never => {
        end(serverFailed({ error }));
        throw error;
      };
      if (idToSend && !response.headersSent) {
        response.setHeader?.(ID_HEADER, idToSend);
      }
      watchResponse(response, request.socket as Socket | undefined, end);
      keepEventsInContext(request as Emitter, resume);
      try {
        const result = next?.();
        return isThenable(result) ? result.then(undefined, failed) : result;
      } catch (error) {
        failed(error);
      }
    });
}
