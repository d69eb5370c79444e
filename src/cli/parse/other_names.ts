// Less usual names fill only the roles that the usual ones have left empty, as any
// of them may also be a user's field.

import { isFields } from "../../logger/serialization/value.ts";
import { Memo } from "../../internal/memo.ts";
import type { Bag } from "../../internal/objects.ts";
import { RANK } from "../../logger/levels/levels.ts";
import {
  rankOf,
  rankOfInitial,
  rankOfSeverityNumber,
  rankOfWord,
} from "./level_words.ts";
import { isText, type Roles } from "./log_record.ts";
import { lift } from "./paths.ts";
import { toMilliseconds } from "./time.ts";

/** Matched in lower case, and without a leading `@` or any `_`, `-` and `.`. */
const NAMES = {
  level: /^(?:(?:log)?level(?:name)?|lvl|severity(?:text)?)$/,
  severityNumber: /^severitynumber$/,
  /** These count only beside a time and a message, and never with a number. */
  doubtfulLevel: /^(?:l|s|status|priority)$/,
  time:
    /^(?:t|ts|(?:asc|date|event)?time|time(?:local|iso8601|unixnano))$|timestamp$/,
  message: /^(?:m|msg|(?:rendered|short)?message|textpayload)$/,
  body: /^body$/,
  doubtfulMessage: /^(?:mt|messagetemplate|event)$/,
  logger: /^(?:logger(?:name)?|category|channel|target|module|sourcecontext)$/,
};

type Kind = keyof typeof NAMES;

const kinds = /* @__PURE__ */ new Memo((key): Kind | false => {
  const name = key.toLowerCase().replace(/^@|[_.-]/g, "");
  return (Object.keys(NAMES) as Kind[]).find((kind) =>
    NAMES[kind].test(name)
  ) ??
    false;
});

function keysOf(object: Bag, kind: Kind): string[] {
  return Object.keys(object).filter((key) => kinds.get(key) === kind);
}

function textKey(object: Bag, kind: Kind): string | undefined {
  return keysOf(object, kind).find((key) => typeof object[key] === "string");
}

function findTime(first: Bag, roles: Roles): void {
  for (const name of keysOf(first, "time")) {
    // JSON that has types writes a time as { "$date": … }.
    const key = lift(first, `${name}.$date`) ? `${name}.$date` : name;
    const time = toMilliseconds(first[key], false);
    if (!Number.isNaN(time)) {
      [roles.time, roles.timeKey] = [time, key];
      return;
    }
  }
}

/** A message one level down. An error's own stays with the error. */
function nestedMessage(first: Bag): string | undefined {
  for (const [name, inner] of Object.entries(first)) {
    if (
      !isFields(inner) || "stack" in inner || /err|exception|cause/i.test(name)
    ) {
      continue;
    }
    const key = textKey(inner as Bag, "message");
    if (key && lift(first, `${name}.${key}`)) return `${name}.${key}`;
  }
}

/** OpenTelemetry's message. In any other record, a body is a request's or the like. */
function bodyKey(first: Bag): string | undefined {
  const [name] = keysOf(first, "body");
  const isOtel = name &&
    Object.keys(first).some((key) => /^severity_?(?:text|number)$/i.test(key));
  if (!isOtel) return undefined;
  // Its exporters may write a value with its type.
  return [name, `${name}.stringValue`, `${name}.Value`].find((path) =>
    lift(first, path) && isText(first[path])
  );
}

function doubtfulRank(value: unknown, key: string): number | undefined {
  const rank = key === "s" ? rankOfInitial(value) : rankOfWord(value);
  // A status of "unknown" is not our highest level.
  return rank === RANK.UNKNOWN ? undefined : rank;
}

function findLevel(first: Bag, roles: Roles): void {
  const take = (kind: Kind, read: (key: string) => number | undefined) => {
    const key = keysOf(first, kind).find((key) => read(key) !== undefined);
    if (key) [roles.rank, roles.levelKey] = [read(key), key];
    return key !== undefined;
  };
  if (
    take("level", (key) => rankOfWord(first[key])) ||
    take("level", (key) => rankOf(first[key], key.toLowerCase())) ||
    take("severityNumber", (key) => rankOfSeverityNumber(first[key])) ||
    !roles.timeKey || !roles.messageKey ||
    take("doubtfulLevel", (key) => doubtfulRank(first[key], key))
  ) return;
  // The compact log event format leaves out the level of an ordinary record.
  if (roles.timeKey === "@t" && !("@l" in first)) roles.rank = RANK.INFO;
}

/** Fills the roles that are empty, in a record that is neither ours nor pino's. */
export function fillRoles(first: Bag, roles: Roles): void {
  const { levelKey, messageKey } = roles;
  if (Number.isNaN(roles.time)) findTime(first, roles);
  roles.messageKey ??= textKey(first, "message") ?? bodyKey(first) ??
    nestedMessage(first) ??
    textKey(first, "doubtfulMessage");
  if (levelKey === undefined) findLevel(first, roles);
  // Among the usual names, a `target` or a `category` is a user's field.
  const isUsual = levelKey === roles.levelKey && levelKey !== "level_name" &&
    messageKey === roles.messageKey;
  if (!isUsual) {
    roles.idKey ??= keysOf(first, "logger").find((key) => isText(first[key]));
  }
}
