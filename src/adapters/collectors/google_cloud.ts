import type { Fields, LoggedError } from "../../logger/serialization/value.ts";
import type { Formatter } from "../../logger/formatters/formatter.ts";
import { checkOptions, invalidError } from "../../internal/invalid.ts";
import type { Level } from "../../logger/levels/levels.ts";
import { collectorFormatter } from "./collector.ts";
import { wholeStack } from "./inner_errors.ts";
import { googleCloudFields } from "./special_fields.ts";

const SEVERITIES: Record<Level, string> = {
  debug: "DEBUG",
  info: "INFO",
  warn: "WARNING",
  error: "ERROR",
  fatal: "CRITICAL",
  unknown: "DEFAULT",
};

function withoutStack({ stack: _, ...rest }: LoggedError): Fields {
  return rest;
}

/**
 * A formatter that writes JSON as Google Cloud Logging reads it. With `project`, a
 * trace id is written as the resource name of its trace.
 *
 * @example
 * ```ts
 * import { configure, getLogger } from "@tincture/tincture";
 * import { googleCloud } from "@tincture/tincture/adapters";
 *
 * configure({ formatter: googleCloud({ project: "my-project" }) });
 * getLogger("shop").warn("Slow", { ms: 900 });
 * ```
 */
export function googleCloud(
  options: { project?: string | undefined } = {},
): Formatter {
  checkOptions("googleCloud", options, ["project"]);
  const { project } = options;
  if (
    project !== undefined &&
    (typeof project !== "string" || !/^[^/\s]+$/.test(project))
  ) {
    throw invalidError(
      "project",
      project,
      'a project\'s id, such as "my-project"',
    );
  }
  const prefix = project ? `projects/${project}/traces/` : "";
  return collectorFormatter(
    googleCloudFields(),
    ({ id, level, time, message, error, traceId, spanId, access }) => ({
      severity: SEVERITIES[level],
      time,
      logger: id,
      message,
      stack_trace: error && wholeStack(error),
      error: error && withoutStack(error),
      "logging.googleapis.com/trace": traceId && prefix + traceId,
      "logging.googleapis.com/spanId": spanId,
      httpRequest: access && {
        requestMethod: access.method,
        requestUrl: access.url,
        status: access.status,
        latency: `${(access.ms / 1000).toFixed(6)}s`,
        remoteIp: access.ip,
      },
    }),
  );
}
