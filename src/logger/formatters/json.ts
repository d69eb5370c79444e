import { isObject } from "../../internal/objects.ts";
import { type Fields, isFields, type Value } from "../serialization/value.ts";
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

function isPlainText(value: Value): boolean {
  return typeof value === "string" && !needsEscape(value);
}

/** Takes any value that `JSON.stringify` does, as a user's code may have changed an entry. */
function append(text: string, key: string, value: Value): string {
  const starts = keys.get(key);
  if (isPlainText(value)) return text + starts.nextText + value + '"';
  if (typeof value === "boolean") {
    return text + (value ? starts.nextTrue : starts.nextFalse);
  }
  return text + starts.next +
    (Number.isFinite(value) ? value : stringify(value));
}

/** Takes only the sanitizer's own copies, whose objects and lists it writes by itself. */
function appendCopy(text: string, key: string, value: Value): string {
  return isObject(value)
    ? appendNested(text + keys.get(key).next, value)
    : append(text, key, value);
}

function appendNested(text: string, value: Value): string {
  if (isPlainText(value)) return text + '"' + value + '"';
  if (typeof value === "string") return text + stringify(value);
  if (!isObject(value)) return text + value;
  return isFields(value) ? appendObject(text, value) : appendList(text, value);
}

function appendList(start: string, list: readonly Value[]): string {
  if (list.length >= LONG_LIST) return start + stringify(list);
  let text = start + "[";
  for (let i = 0; i < list.length; i++) {
    text = appendNested(i > 0 ? text + "," : text, list[i]);
  }
  return text + "]";
}

function appendObject(start: string, object: Fields): string {
  let text: string | undefined;
  for (const key in object) {
    if (!Object.prototype.hasOwnProperty.call(object, key)) continue;
    text = text === undefined
      ? appendNested(start + keys.get(key).first, object[key])
      : appendCopy(text, key, object[key]);
  }
  return text === undefined ? start + "{}" : text + "}";
}

function withKey(text: string, key: string): (value: Value) => string {
  const start = text + keys.get(key).nextText;
  return (value) =>
    isPlainText(value) ? start + value + '"' : append(text, key, value);
}

const JSON_SYNTAX: Syntax = {
  open: "{",
  close: "}\n",
  append,
  appendCopy,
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
