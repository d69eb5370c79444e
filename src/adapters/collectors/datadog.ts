import type { Formatter } from "../../logger/formatters/formatter.ts";
import { collectorFormatter, renameError } from "./collector.ts";
import { datadogFields } from "./special_fields.ts";

/**
 * A formatter that writes JSON with Datadog's standard attributes.
 *
 * @example
 * ```ts
 * import { configure, getLogger } from "@tincture/tincture";
 * import { datadog } from "@tincture/tincture/adapters";
 *
 * configure({ formatter: datadog() });
 * getLogger("shop").warn("Slow", { ms: 900 });
 * ```
 */
export function datadog(): Formatter {
  return collectorFormatter(
    datadogFields(),
    ({ id, level, time, message, error, traceId, spanId, access }) => ({
      // Datadog would take "fatal" for its highest status, emergency.
      status: level === "fatal" ? "critical" : level,
      timestamp: time,
      logger: { name: id },
      message,
      error: error && renameError(error, "kind", "stack"),
      trace_id: traceId,
      span_id: spanId,
      ...access && {
        http: {
          method: access.method,
          status_code: access.status,
          url: access.url,
          url_details: { path: access.path },
        },
        network: access.ip && { client: { ip: access.ip } } || undefined,
        duration: Math.round(access.ms * 1e6),
      },
    }),
  );
}
