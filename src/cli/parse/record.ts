import { isFields } from "../../logger/serialization/value.ts";
import type { Bag } from "../../internal/objects.ts";
import { RANK } from "../../logger/levels/levels.ts";
import { collectorOf } from "./collector_formats.ts";
import { parseJson } from "./json_line.ts";
import { rankOf, rankOfWord } from "./level_words.ts";
import { isText, type LogRecord } from "./log_record.ts";
import { parseLogfmt } from "./logfmt_line.ts";
import { applyKeys, type NamedKeys, namedLevel } from "./named_keys.ts";
import { fillRoles } from "./other_names.ts";
import { lift } from "./paths.ts";
import { toMilliseconds } from "./time.ts";

const LEVEL = 1, TIME = 2, MESSAGE = 3, ID = 4, LEVEL_NAME = 5, STATUS = 6;

/** The usual names, which nearly every record gets by with. */
const ROLES = /* @__PURE__ */ new Map<string, number>(([
  [LEVEL, "level severity log.level PRIORITY lvl"],
  [LEVEL_NAME, "levelname level_name levelName"],
  [STATUS, "status"],
  [TIME, "time ts timestamp @timestamp at t __REALTIME_TIMESTAMP"],
  [MESSAGE, "msg message MESSAGE"],
  [
    ID,
    "logger log.logger logger_name loggerName SYSLOG_IDENTIFIER _SYSTEMD_UNIT",
  ],
] as const).flatMap(([role, keys]) =>
  keys.split(" ").map((key) => [key, role] as const)
));

const OUR_LEVEL = /^(?:DEBUG|INFO|WARN|ERROR|FATAL|ANY)$/;

/** We write the id, the level and the time first, unless a template has moved them. */
function ownerOf(
  first: Bag,
  levelKey: string,
  opening: string | undefined,
): LogRecord["own"] {
  const level = first[levelKey];
  if (typeof level !== "string" || !OUR_LEVEL.test(level)) return undefined;
  if (opening === "logger") return "shared";
  if (typeof first.id === "string" && (opening === "id" || "at" in first)) {
    return "plain";
  }
  if (typeof first.logger === "string" && "time" in first) return "shared";
  const [, second, third] = Object.keys(first);
  if (second !== levelKey || !isText(first[third])) return undefined;
  const hasOurTime = /\.\d{3}\+00:00$/.test(String(first[third]));
  const hasOurOrder = ROLES.get(levelKey) === LEVEL &&
    ROLES.get(third) === TIME &&
    (opening === "name" || ROLES.get(opening!) === ID);
  return hasOurTime || hasOurOrder ? "renamed" : undefined;
}

/** ECS may nest what it usually writes as `log.level` and `log.logger`. */
function flattenEcs(first: Bag): void {
  const { log } = first;
  if (!isFields(log) || "level" in first) return;
  if (!isText(log.level)) {
    if ("log.level" in first && isText(log.logger)) lift(first, "log.logger");
    return;
  }
  delete first.log;
  for (const key of Object.keys(log)) first[`log.${key}`] = log[key];
}

function idKeyOf(
  first: Bag,
  own: LogRecord["own"],
  named: string | undefined,
): string | undefined {
  if (own === "renamed") return Object.keys(first)[0];
  if (own) return own === "plain" ? "id" : "logger";
  if (named) return named;
  const { logger } = first;
  if (isFields(logger) && isText(logger.name) && lift(first, "logger.name")) {
    return "logger.name";
  }
  if (isText(first.name)) return "name";
  // In pino's records, `id` is an ordinary field.
  return isText(first.id) && !("time" in first || "msg" in first)
    ? "id"
    : undefined;
}

/** Gives undefined unless the line is JSON or logfmt. A logger writes its keys first. */
export function readRecord(
  line: string,
  keys: NamedKeys | undefined,
): LogRecord | undefined {
  const json = parseJson(line);
  const objects = json ?? (line.includes("=") ? parseLogfmt(line) : undefined);
  if (!objects) return undefined;
  const [first] = objects;
  flattenEcs(first);
  let opening, previous, rank, levelKey, messageKey, named;
  const timeKeys: string[] = [];
  for (const key in first) {
    opening ??= key;
    const role = ROLES.get(key);
    if (role === LEVEL || role === LEVEL_NAME) {
      // A name is surer than a number, unless it may be a user's field.
      const found: number | undefined = levelKey === undefined
        ? rankOf(first[key], key)
        : !Number.isNaN(Number(first[levelKey])) &&
            (role === LEVEL_NAME || previous === levelKey)
        ? rankOfWord(first[key])
        : undefined;
      if (found !== undefined) [rank, levelKey] = [found, key];
    } else if (role === STATUS) {
      // As for Datadog, where the logger is an object. Else it may mean anything.
      if (levelKey === undefined && isFields(first.logger)) {
        rank = rankOfWord(first[key]);
        if (rank !== undefined) levelKey = key;
      }
    } else if (role === MESSAGE) {
      messageKey = key === "msg" && isText(first[key])
        ? key
        : messageKey ?? key;
    } else if (role === TIME && isText(first[key])) timeKeys.push(key);
    else if (role === ID && isText(first[key])) named ??= key;
    previous = key;
  }
  const level = keys && namedLevel(first, keys);
  if (level) ({ rank, levelKey } = level);
  const [collector, collectorTime, collectorId] =
    json && collectorOf(first, levelKey) || [];
  // That is how `googleCloud` writes our level "unknown".
  if (collector && first[levelKey!] === "DEFAULT") rank = RANK.UNKNOWN;
  const own = levelKey === undefined
    ? undefined
    : ownerOf(first, levelKey, opening);
  let timeKey = collectorTime ??
    (own === "renamed" ? Object.keys(first)[2] : own &&
      timeKeys.find((key) => key === (own === "plain" ? "at" : "time")));
  // Our JSON and property records are in UTC, whatever their format.
  let time = timeKey ? toMilliseconds(first[timeKey], own !== undefined) : NaN;
  for (let i = 0; !timeKey && i < timeKeys.length; i++) {
    time = toMilliseconds(first[timeKeys[i]], own !== undefined);
    if (!Number.isNaN(time)) timeKey = timeKeys[i];
  }
  if (!timeKey) {
    timeKey = timeKeys.find((key) =>
      key === "at"
        ? isText(first.level) && OUR_LEVEL.test(String(first.level))
        : key !== "t"
    );
    time = timeKey ? toMilliseconds(first[timeKey], timeKey === "at") : NaN;
  }
  const idKey = collectorId && lift(first, collectorId)
    ? collectorId
    : idKeyOf(first, own, named);
  // In our records `msg` is an ordinary field, unless `keys` may have chosen it.
  if (own === "plain" || (own || collector) && "message" in first) {
    messageKey = "message";
  }
  const record: LogRecord = {
    syntax: json ? "json" : "property",
    own,
    objects,
    collector,
    logged: undefined,
    rank,
    time,
    levelKey,
    timeKey,
    idKey,
    messageKey,
  };
  const isPino = levelKey === "level" && typeof first.level === "number";
  if (!own && !collector && !(isPino && timeKey)) fillRoles(first, record);
  if (keys) applyKeys(first, record, keys, own !== undefined);
  return record;
}
