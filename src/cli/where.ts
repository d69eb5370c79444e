import { inspect } from "../internal/inspect.ts";
import { invalid } from "../internal/invalid.ts";
import { type Bag, isObject } from "../internal/objects.ts";
import { toRank } from "../logger/levels/levels.ts";
import { Operand, textOf } from "./compare.ts";
import { rankOf } from "./parse/level_words.ts";
import {
  type Envelope,
  loggedFields,
  type LogRecord,
} from "./parse/log_record.ts";
import { mayBeMoved } from "./parse/logged_fields.ts";
import { visitPath } from "./parse/paths.ts";

const EXPRESSION =
  /^\s*([^=!~<>\s][^=!~<>]*?)\s*(!=|<=|>=|=|~|<|>)\s*(.*?)\s*$/s;
/** As nginx writes a value for each upstream that it tried: "502, 504 : 200". */
const NUMBER_LIST = /^(?:[\d.]+|-)(?:(?:, | : )(?:[\d.]+|-))+$/;

/** One `--where`. */
export interface Condition {
  readonly expression: string;
  readonly path: string;
  /** Whether it goes by the record's rank, and not by a value. */
  readonly byRank: boolean;
  /** Gives undefined if it cannot tell. */
  holds(record: LogRecord, envelope: Envelope): boolean | undefined;
}

/** The values under a key, as the line has it or as the reader shows it. */
function valuesOf(
  record: LogRecord,
  { source, time, fields }: Envelope,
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
  const { objects, messageKey, idKey, timeKey, collector } = record;
  look(path, objects);
  const logged = collector && mayBeMoved(path, objects[0], collector) &&
    loggedFields(record);
  if (logged) {
    look(path, [logged.fields]);
    if (found.length === 0) {
      look(path.replace(/^err(?=\.|$)/, "error"), [logged.fields]);
    }
  }
  if (found.length === 0 && fields) look(path, [fields]);
  if (path === "logger" && found.some(isObject)) {
    look(idKey, objects.slice(0, 1));
  }
  if (found.length > 0) return found;
  if (path === "source") return source === undefined ? [] : [source];
  if (path === "time" && !timeKey) return time === undefined ? [] : [time];
  if (path === "message" || path === "msg") look(messageKey, objects);
  else if (path === "logger") look(idKey, objects.slice(0, 1));
  else if (path === "time") look(timeKey, objects.slice(0, 1));
  else if (path.startsWith("_")) {
    look(path.slice(1), path === "_level" ? objects.slice(1) : objects);
  }
  return found;
}

/** The keys of `--where` that no record has had, which may be mistyped. */
export class UnseenPaths {
  readonly #left: Set<string>;
  #metRecord = false;

  constructor(conditions: readonly Condition[]) {
    this.#left = new Set(
      conditions.filter(({ byRank }) => !byRank).map(({ path }) => path),
    );
  }

  get warning(): string | undefined {
    if (this.#left.size === 0 || !this.#metRecord) return undefined;
    const keys = [...this.#left].map((path) => inspect(path)).join(" or ");
    return `No record has the key ${keys}. Check --where.`;
  }

  see(record: LogRecord, envelope: Envelope): void {
    if (this.#left.size === 0) return;
    this.#metRecord = true;
    for (const path of this.#left) {
      if (valuesOf(record, envelope, path).length > 0) this.#left.delete(path);
    }
  }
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
    const rank = rankOf(text) ??
      toRank(text, "--where level");
    return {
      expression,
      path,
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
    path,
    byRank: false,
    holds(record, envelope) {
      let sure = true;
      for (const value of valuesOf(record, envelope, path).flat()) {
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
