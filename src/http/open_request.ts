import type { Bag } from "../internal/objects.ts";
import { realm } from "../logger/global_state/realm.ts";

/** Where a request's context says so. The outer access log may be another copy's. */
export const REQUEST: unique symbol = /* @__PURE__ */ Symbol.for(
  "@tincture/tincture.request",
);

export interface RequestState {
  readonly id: unknown;
  /** A server that was started during a request keeps that context after it. */
  open: boolean;
}

/** The id of the request that an outer access log, with any logger, is serving. */
export function outerRequestId(): unknown {
  const { contexts, shared } = realm();
  const layers = contexts.readAll
    ? contexts.readAll()
    : shared && contexts.read(shared);
  return layers
    ?.map((layer) => (layer as Bag)[REQUEST] as RequestState | undefined)
    .findLast((state) => state?.open)?.id;
}
