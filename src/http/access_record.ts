import { AccessArgument } from "../logger/entries/access_notes.ts";
import { activeSpan } from "../logger/entries/trace_ids.ts";
import { checkOptions, invalidError } from "../internal/invalid.ts";
import type { Bag } from "../internal/objects.ts";
import { logThrough } from "../logger/log_through.ts";
import type { Logger } from "../logger/logger.ts";
import { getLogger } from "../logger/shared.ts";
import { failureTag, type KeyReader, keyReader } from "./key_map.ts";
import { outerRequestId, REQUEST, type RequestState } from "./open_request.ts";
import { CLIENT_LEFT, type Outcome } from "./outcome.ts";
import { type RequestSide, splitUrl } from "./request_facts.ts";
import { ID_HEADER, idHeaderValue, requestIdFrom } from "./request_id.ts";
import { RequestNotes } from "./request_notes.ts";
import { traceIdOf } from "./traceparent.ts";

/**
 * The options of {@link accessLog} and {@link accessLogMiddleware}.
 *
 * @example
 * ```ts
 * import { accessLog, type AccessLogOptions } from "@tincture/tincture/http";
 *
 * const options: AccessLogOptions = { keyMap: { agent: "user-agent" } };
 * accessLog(() => new Response(), options);
 * ```
 */
export interface AccessLogOptions<R = Request> {
  /** The default is `getLogger("http")`. */
  logger?: Logger | undefined;
  /** Says which requests get no record. They still get their context. */
  skip?: ((request: R) => unknown) | undefined;
  /** Further keys, each from a header's name or a function of the request. */
  keyMap?:
    | Readonly<Record<string, string | ((request: R) => unknown)>>
    | undefined;
  /** Whether to send the request's id back, as `x-request-id`. The default is false. */
  responseHeader?: boolean | undefined;
}

/** Writes a request's record. */
export type Finish = (outcome: Outcome) => void;

function levelOf({ status, aborted }: Outcome): "info" | "warn" | "error" {
  if (status >= 500) return "error";
  return aborted && status === CLIENT_LEFT ? "warn" : "info";
}

/** What the access log does for a request of any kind. */
export class AccessRecorder<
  R extends { readonly method?: string | undefined },
> {
  readonly #logger: Logger;
  readonly #skip: ((request: R) => unknown) | undefined;
  readonly #side: RequestSide<R>;
  readonly #readKeys: KeyReader<R>;
  readonly #sendsId: boolean;

  constructor(
    owner: string,
    options: AccessLogOptions<R>,
    side: RequestSide<R>,
  ) {
    checkOptions(owner, options, [
      "logger",
      "skip",
      "keyMap",
      "responseHeader",
    ]);
    const {
      logger = getLogger("http"),
      skip,
      keyMap = {},
      responseHeader = false,
    } = options;
    logThrough(logger);
    if (skip !== undefined && typeof skip !== "function") {
      throw invalidError("skip", skip, "a function of the request");
    }
    if (typeof responseHeader !== "boolean") {
      throw invalidError("responseHeader", responseHeader, "true or false");
    }
    this.#sendsId = responseHeader;
    this.#logger = logger;
    this.#skip = skip;
    this.#side = side;
    this.#readKeys = keyReader(keyMap, side);
  }

  /**
   * Runs `serve` in the request's context. It must call `finish` once, in there,
   * and put `idToSend`, if there is one, in the response's headers.
   */
  run<T>(
    request: R,
    connection: unknown,
    serve: (finish: Finish, idToSend: string | undefined) => T,
  ): T {
    const start = performance.now();
    const side = this.#side;
    // All is read before the handler runs: a WebSocket upgrade closes the request.
    const [path, query] = splitUrl(side.url(request));
    const { method } = request;
    const ip = side.address(request, connection);
    const span = activeSpan();
    const facts: Bag = { method, path, query, status: 0, ms: 0, ip };
    let failures = this.#readKeys(request, facts);
    // As for the id, a header that is missing leaves the usual value.
    facts.ip ??= ip;
    let skipped: unknown;
    try {
      skipped = this.#skip?.(request);
    } catch (error) {
      failures = [...failures ?? [], failureTag(error)];
    }
    const header = side.header(request, ID_HEADER);
    const requestId = facts.requestId ?? outerRequestId(request, header) ??
      requestIdFrom(header);
    const state: RequestState = { id: requestId, request, header, open: true };
    const context: Bag = { requestId, [REQUEST]: state };
    const traceparent = side.header(request, "traceparent");
    const traceId = traceparent && !span && traceIdOf(traceparent);
    if (traceId) context.trace_id = traceId;
    const idToSend = this.#sendsId ? idHeaderValue(requestId) : undefined;

    const finish: Finish = (outcome) => {
      state.open = false;
      if (skipped) return;
      const { status, aborted, thrown } = outcome;
      facts.status = status;
      facts.ms = Math.round((performance.now() - start) * 1000) / 1000;
      if (aborted) facts.aborted = true;
      // A framework's error handler may have put the same one in the context.
      if (thrown && thrown.error !== this.#logger.getContext().error) {
        facts.error = thrown.error;
      }
      // A `keyMap` may have taken a secret out of the path.
      const shownPath = typeof facts.path === "string" ? facts.path : path;
      const notes = new RequestNotes(method, shownPath, status, span);
      this.#logger[levelOf(outcome)](
        notes.message(),
        facts,
        failures && { tags: failures },
        new AccessArgument(notes),
      );
    };
    return this.#logger.withContext(context, () => serve(finish, idToSend));
  }
}
