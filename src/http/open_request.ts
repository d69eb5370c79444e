import type { Bag } from "../internal/objects.ts";
import { realm } from "../logger/global_state/realm.ts";

/** Where a request's context says so. The outer access log may be another copy's. */
export const REQUEST: unique symbol = /* @__PURE__ */ Symbol.for(
  "@tincture/tincture.request",
);

export interface RequestState {
  readonly id: unknown;
  readonly request: object;
  /** Its `x-request-id`. */
  readonly header: string | undefined;
  /** A server that was started during a request keeps that context after it. */
  open: boolean;
}

/**
 * A queue of callbacks runs one request in another's context, so the context alone proves
 * nothing. Node's request stays one object, but a framework may copy the Web's.
 */
function isSame(
  outer: RequestState,
  request: object,
  header: string | undefined,
): boolean {
  return outer.request === request || "clone" in request &&
      (header === undefined || header === outer.header);
}

/** The id that an outer access log, with any logger, has given to this request. */
export function outerRequestId(
  request: object,
  header: string | undefined,
): unknown {
  const { contexts, shared } = realm();
  const layers = contexts.readAll
    ? contexts.readAll()
    : shared && contexts.read(shared);
  return layers
    ?.map((layer) => (layer as Bag)[REQUEST] as RequestState | undefined)
    .findLast((state) => state?.open && isSame(state, request, header))?.id;
}
