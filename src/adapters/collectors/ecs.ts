import type { Formatter } from "../../logger/formatters/formatter.ts";
import { collectorFormatter, renameError } from "./collector.ts";

const VERSION = "8.10.0";
/** Elasticsearch refuses a whole record whose `client.ip` is no address. */
const ADDRESS = /^(?:\d{1,3}(?:\.\d{1,3}){3}|[\da-f]*:[\da-f:.]+)$/i;
/** It also refuses a text where it expects an object. */
const RESERVED = ["error.message", "trace.id", "span.id"];

/**
 * A formatter that writes JSON in the Elastic Common Schema.
 *
 * @example
 * ```ts
 * import { configure, getLogger } from "@tincture/tincture";
 * import { ecs } from "@tincture/tincture/adapters";
 *
 * configure({ formatter: ecs() });
 * getLogger("shop").warn("Slow", { ms: 900 });
 * ```
 */
export function ecs(): Formatter {
  return collectorFormatter(
    RESERVED,
    ({ id, level, time, message, error, traceId, spanId, access }) => ({
      "@timestamp": time,
      "log.level": level,
      message,
      "ecs.version": VERSION,
      "log.logger": id,
      error: error && renameError(error, "type", "stack_trace"),
      "trace.id": traceId,
      "span.id": spanId,
      ...access && {
        http: {
          request: { method: access.method },
          response: { status_code: access.status },
        },
        url: { path: access.path, query: access.query },
        client: access.ip &&
            { address: access.ip, ip: ADDRESS.exec(access.ip)?.[0] } ||
          undefined,
        event: { duration: Math.round(access.ms * 1e6) },
      },
    }),
  );
}
