import { invalid } from "../internal/invalid.ts";
import { type Bag, isObject } from "../internal/objects.ts";
import { toRank } from "../logger/levels/levels.ts";
import { Operand, textOf } from "./compare.ts";
import { rankOf } from "./parse/level_words.ts";
import type { Envelope, LogRecord } from "./parse/log_record.ts";
import { visitPath } from "./parse/paths.ts";

const EXPRESSION =
  /^\s*([^=!~<>\s][^=!~<>]*?)\s*(!=|<=|>=|=|~|<|>)\s*(.*?)\s*$/s;
/** As nginx writes a value for each upstream that it tried: "502, 504 : 200". */
const NUMBER_LIST = /^(?:[\d.]+|-)(?:(?:, | : )(?:[\d.]+|-))+$/;

/** One `--where`. */
export interface Condition {
  readonly expression: string;
  /** Whether it goes by the record's rank, and not by a value. */
  readonly byRank: boolean;
  /** Gives undefined if it cannot tell. */
  holds(record: LogRecord, envelope: Envelope): boolean | undefined;
}

/** The values under a key, as the line has it or as the reader shows it. */
function valuesOf(
  record: LogRecord,
  { source, fields }: Envelope,
  path: string,
): unknown[] {
  const found: unknown[] = [];
  const look = (name: string | undefined, objects: Bag[]): void => {
    for (const object of objects) {
      if (name) {
        visitPath(object, name, (holder, key) => found.push(holder[key]));
      }
    }
  };
  const { objects, messageKey, idKey } = record;
  look(path, objects);
  if (found.length === 0 && fields) look(path, [fields]);
  if (path === "logger" && found.some(isObject)) {
    look(idKey, objects.slice(0, 1));
  }
  if (found.length > 0) return found.flat();
  if (path === "source") return source === undefined ? [] : [source];
  if (path === "message" || path === "msg") look(messageKey, objects);
  else if (path === "logger") look(idKey, objects.slice(0, 1));
  else if (path.startsWith("_")) {
    look(path.slice(1), path === "_level" ? objects.slice(1) : objects);
  }
  return found.flat();
}

function itemsOf(value: unknown): unknown[] {
  return typeof value === "string" && NUMBER_LIST.test(value)
    ? value.split(/, | : /)
    : [value];
}

const HOLDS: Record<string, (order: number) => boolean> = {
  "=": (order) => order === 0,
  "!=": (order) => order === 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

/** Compiles one `--where`. A list matches if any of its items does. */
export function parseCondition(expression: string): Condition {
  const [, path, operator, written] = EXPRESSION.exec(expression) ?? [];
  if (
    !path || /^[=~<>]/.test(written) ||
    written === "" && !["=", "!="].includes(operator)
  ) {
    throw new SyntaxError(
      invalid(
        "--where",
        expression,
        "a key, one of = != ~ < <= > >=, and a value, as in 'res.status>=500' or 'message~timeout'",
      ),
    );
  }
  const wanted = new Operand(written);
  const { text } = wanted;
  const [holds, negated] = [HOLDS[operator], operator === "!="];
  if (path === "level" && holds) {
    const rank = rankOf(/^\d\d+$/.test(text) ? Number(text) : text) ??
      toRank(text, "--where level");
    return {
      expression,
      byRank: true,
      holds: (record) =>
        record.rank === undefined
          ? undefined
          : holds(record.rank - rank) !== negated,
    };
  }
  const splits = wanted.isNumber && operator !== "~";
  const matches = (value: unknown, record: LogRecord) => {
    if (!holds) return textOf(value).includes(text);
    if (negated || operator === "=") return wanted.equals(value, record);
    const order = wanted.order(value, record);
    return order === undefined ? undefined : holds(order);
  };
  return {
    expression,
    byRank: false,
    holds(record, envelope) {
      let sure = true;
      for (const value of valuesOf(record, envelope, path)) {
        for (
          const item of splits ? itemsOf(value) : [value]
        ) {
          const matched = matches(item, record);
          if (matched) return !negated;
          sure &&= matched === false;
        }
      }
      return sure ? negated : undefined;
    },
  };
}
