// Where our formatters for collectors put what was logged. It has to hold for the
// logs of every release.

import {
  datadogFields,
  ecsFields,
  googleCloudFields,
  type SpecialFields,
} from "../../adapters/collectors/special_fields.ts";
import type { Bag } from "../../internal/objects.ts";
import { isFields } from "../../logger/serialization/value.ts";

/** A field, the keys that lead to it in a record, and what undoes a change of its value. */
export type Place = readonly [
  field: string,
  keys: readonly string[],
  undo?: (value: unknown) => unknown,
];

export interface CollectorFormat {
  /** The key that only says which format this is. */
  readonly versionKey?: string;
  readonly traceIds: readonly Place[];
  readonly access: readonly Place[];
  /** Where an error's stack is. */
  readonly stack: readonly string[];
  /** The key of an error's class. */
  readonly typeKey?: string;
  readonly special: SpecialFields;
  /** Names that got a `_` in an earlier release, whatever their value. */
  readonly formerlyReserved?: readonly string[];
}

const fromNanoseconds = (value: unknown): number => Number(value) / 1e6;
const fromSeconds = (value: unknown): number =>
  Math.round(parseFloat(String(value)) * 1e6) / 1e3;
const pathOf = (url: unknown): string => String(url).split("?", 1)[0];
const queryOf = (url: unknown): string | undefined =>
  /\?(.*)/s.exec(String(url))?.[1];

const GOOGLE_CLOUD: CollectorFormat = {
  traceIds: [
    [
      "trace_id",
      ["logging.googleapis.com/trace"],
      (name) => String(name).replace(/^projects\/[^/]+\/traces\//, ""),
    ],
    ["span_id", ["logging.googleapis.com/spanId"]],
  ],
  access: [
    ["method", ["httpRequest", "requestMethod"]],
    ["path", ["httpRequest", "requestUrl"], pathOf],
    ["query", ["httpRequest", "requestUrl"], queryOf],
    ["status", ["httpRequest", "status"]],
    ["ms", ["httpRequest", "latency"], fromSeconds],
    ["ip", ["httpRequest", "remoteIp"]],
  ],
  stack: ["stack_trace"],
  special: /* @__PURE__ */ googleCloudFields(),
};

const ECS: CollectorFormat = {
  versionKey: "ecs.version",
  traceIds: [["trace_id", ["trace.id"]], ["span_id", ["span.id"]]],
  access: [
    ["method", ["http", "request", "method"]],
    ["path", ["url", "path"]],
    ["query", ["url", "query"]],
    ["status", ["http", "response", "status_code"]],
    ["ms", ["event", "duration"], fromNanoseconds],
    ["ip", ["client", "address"]],
    ["ip", ["client", "ip"]],
  ],
  stack: ["error", "stack_trace"],
  typeKey: "type",
  special: /* @__PURE__ */ ecsFields(),
  formerlyReserved: ["error", "trace", "span"],
};

const DATADOG: CollectorFormat = {
  traceIds: [["trace_id", ["trace_id"]], ["span_id", ["span_id"]]],
  access: [
    ["method", ["http", "method"]],
    ["path", ["http", "url"], pathOf],
    ["path", ["http", "url_details", "path"]],
    ["query", ["http", "url"], queryOf],
    ["status", ["http", "status_code"]],
    ["ms", ["duration"], fromNanoseconds],
    ["ip", ["network", "client", "ip"]],
  ],
  stack: ["error", "stack"],
  typeKey: "kind",
  special: /* @__PURE__ */ datadogFields(),
};

/** The format that a record is in, and its keys for the time and the logger. */
export function collectorOf(
  first: Bag,
  levelKey: string | undefined,
): [format: CollectorFormat, timeKey: string, idKey: string] | undefined {
  const has = (key: string): boolean => typeof first[key] === "string";
  if (levelKey === "log.level") {
    return has("@timestamp") && has("ecs.version") && has("log.logger")
      ? [ECS, "@timestamp", "log.logger"]
      : undefined;
  }
  if (levelKey === "status") {
    const { logger } = first;
    return has("timestamp") && isFields(logger) && "name" in logger
      ? [DATADOG, "timestamp", "logger.name"]
      : undefined;
  }
  // Our JSON may have these keys too, but begins with the logger.
  const isGoogle = levelKey === "severity" && has("time") && has("logger") &&
    Object.keys(first).find((key) => !/^\d+$/.test(key)) === levelKey;
  return isGoogle ? [GOOGLE_CLOUD, "time", "logger"] : undefined;
}
