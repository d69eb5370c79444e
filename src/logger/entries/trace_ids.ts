import { otelApi } from "../../runtime/otel_api.ts";

const SPAN = /* @__PURE__ */ Symbol.for("OpenTelemetry Context Key SPAN");

export interface SpanIds {
  readonly traceId: string;
  readonly spanId: string;
}

interface Api {
  readonly context?: {
    active(): { getValue(key: symbol): { spanContext(): SpanIds } | undefined };
  };
}

/** The ids of the active OpenTelemetry span, if there is a valid one. */
export function activeSpan(): SpanIds | undefined {
  try {
    const api = otelApi() as Api | undefined;
    const ids = api?.context?.active().getValue(SPAN)?.spanContext();
    // With no SDK, a span's ids are all zeros.
    return ids && /[^0]/.test(ids.traceId) ? ids : undefined;
  } catch {
    // Someone else's fault must not cost the record.
    return undefined;
  }
}
