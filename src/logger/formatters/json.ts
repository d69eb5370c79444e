import type { Fields, Value } from "../serialization/value.ts";
import { Memo } from "../../internal/memo.ts";
import { needsEscape, stringify } from "../encoding/json.ts";
import { BaseFormatter } from "./base.ts";
import { recordCompiler, type Syntax } from "./record.ts";

/** `JSON.stringify` is slower to start, and faster for each value. */
const LONG_LIST = 5;

// Every piece is added to the end of the line. V8 only links long strings, but
// would copy short ones that were joined on their own.

const keys = /* @__PURE__ */ new Memo((key) => {
  const name = stringify(key);
  // Joining gives flat strings.
  return {
    first: ["{", name, ":"].join(""),
    next: [",", name, ":"].join(""),
    nextText: [",", name, ':"'].join(""),
    nextTrue: [",", name, ":true"].join(""),
    nextFalse: [",", name, ":false"].join(""),
  };
});

function appendValue(text: string, value: Value): string {
  if (typeof value === "string") {
    return needsEscape(value)
      ? text + stringify(value)
      : text + '"' + value + '"';
  }
  if (typeof value === "boolean") return text + (value ? "true" : "false");
  if (typeof value === "number" || value === null) return text + value;
  return Array.isArray(value)
    ? appendList(text, value)
    : appendObject(text, value as Fields);
}

function appendList(start: string, list: readonly Value[]): string {
  if (list.length >= LONG_LIST) return start + stringify(list);
  let text = start + "[";
  for (let i = 0; i < list.length; i++) {
    text = appendValue(i > 0 ? text + "," : text, list[i]);
  }
  return text + "]";
}

function appendObject(start: string, object: Fields): string {
  let text: string | undefined;
  for (const key in object) {
    if (!Object.prototype.hasOwnProperty.call(object, key)) continue;
    text = text === undefined
      ? appendValue(start + keys.get(key).first, object[key])
      : append(text, key, object[key]);
  }
  return text === undefined ? start + "{}" : text + "}";
}

function append(text: string, key: string, value: Value): string {
  const starts = keys.get(key);
  if (typeof value === "number") return text + starts.next + value;
  if (typeof value === "boolean") {
    return text + (value ? starts.nextTrue : starts.nextFalse);
  }
  return typeof value === "string" && !needsEscape(value)
    ? text + starts.nextText + value + '"'
    : appendValue(text + starts.next, value);
}

function withKey(text: string, key: string): (value: Value) => string {
  const start = text + keys.get(key).nextText;
  return (value) =>
    typeof value === "string" && !needsEscape(value)
      ? start + value + '"'
      : append(text, key, value);
}

const JSON_SYNTAX: Syntax = {
  open: "{",
  close: "}\n",
  append,
  withKey,
};

/**
 * Writes each record as one line of JSON.
 *
 * @example
 * ```ts
 * import { JsonFormatter, Logger } from "@tincture/tincture";
 *
 * const formatter = new JsonFormatter("%<level>s %<verb>s");
 * new Logger({ formatter }).info({ verb: "GET" }); // {"level":"INFO","verb":"GET","id":…
 * ```
 */
export class JsonFormatter extends BaseFormatter {
  /** None: the keys keep their usual order. */
  static readonly TEMPLATE: string | undefined = undefined;

  /** The template's keys come first. The rest of it is ignored. */
  constructor(template: string | undefined = new.target.TEMPLATE) {
    super(recordCompiler(template, JSON_SYNTAX));
  }
}
