// The names that each collector gives a meaning to in every record. The log reader
// goes by them too, so a name that a release has had stays.

import { isFields, type Value } from "../../logger/serialization/value.ts";

/** By name, whether the collector takes a value of the user's there without harm. */
export type SpecialFields = ReadonlyMap<string, (value: Value) => boolean>;

type Rule = [accepts: (value: Value) => boolean, names: string];

const never = (): boolean => false;
const isText = (value: Value): boolean =>
  typeof value === "string" && value !== "";

/** To Elasticsearch, a list is several values of one field. */
const itemsOf = (value: Value): readonly Value[] =>
  Array.isArray(value) ? value : [value];

function specialFields(...rules: Rule[]): SpecialFields {
  return new Map(
    rules.flatMap(([accepts, names]) =>
      names.trim().split(/\s+/).map((name) => [name, accepts] as const)
    ),
  );
}

/**
 * The top level of ECS, up to 9.4. Elasticsearch refuses a whole record that has a
 * plain value where it expects an object, or the reverse.
 */
export function ecsFields(): SpecialFields {
  return specialFields([
    (value) => itemsOf(value).length > 0 && itemsOf(value).every(isFields),
    `agent client cloud container data_stream destination device dll dns ecs email
    entity error event faas file gen_ai group host http labels log network observer
    orchestrator organization package process registry related rule server service
    source span threat tls trace transaction url user user_agent volume
    vulnerability`,
  ], [(value) => !itemsOf(value).some(isFields), "tags"]);
}

/**
 * What Datadog takes for the time or the level. It does not say which of several
 * wins, and drops a record whose time is over 18 hours old.
 */
export function datadogFields(): SpecialFields {
  return specialFields([
    never,
    `@timestamp _timestamp Timestamp eventTime date published_date syslog.timestamp
    severity level syslog.severity`,
  ]);
}

/** The time's other spellings, and what Google's agents move into a typed field. */
export function googleCloudFields(): SpecialFields {
  const prefixed = (names: string): string =>
    names.replace(/\w+/g, "logging.googleapis.com/$&");
  return specialFields(
    [never, "timestamp timestampSeconds timestampNanos"],
    [isFields, `httpRequest ${prefixed("labels operation sourceLocation")}`],
    [isText, prefixed("insertId trace spanId")],
    [(value) => typeof value === "boolean", prefixed("trace_sampled")],
  );
}
