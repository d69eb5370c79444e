import type { Formatter } from "../../logger/formatters/formatter.ts";
import { collectorFormatter, renameError } from "./collector.ts";
import type { Mapped } from "./join.ts";
import { ecsFields } from "./special_fields.ts";

const VERSION = "8.10.0";
const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/;

/** Elasticsearch refuses a whole record whose `client.ip` is no address. */
function isAddress(text: string): boolean {
  return IPV4.test(text) ||
    /^[\da-f:.]+$/i.test(text) && URL.canParse(`http://[${text}]`);
}

function clientOf(address: string): Mapped {
  return { address, ip: isAddress(address) ? address : undefined };
}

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
    ecsFields(),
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
        client: access.ip ? clientOf(access.ip) : undefined,
        event: { duration: Math.round(access.ms * 1e6) },
      },
    }),
  );
}
