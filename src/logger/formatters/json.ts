import type { Value } from "../serialization/value.ts";
import { Memo } from "../../internal/memo.ts";
import { needsEscape, stringify } from "../encoding/json.ts";
import { BaseFormatter } from "./base.ts";
import { recordCompiler, type Syntax } from "./record.ts";

// Every piece is added to the end of the line. V8 only links long strings, but
// would copy short ones that were joined on their own.

const keys = /* @__PURE__ */ new Memo((key) => {
  const name = stringify(key);
  // Joining gives flat strings.
  return {
    next: [",", name, ":"].join(""),
    nextText: [",", name, ':"'].join(""),
  };
});

function append(text: string, key: string, value: Value): string {
  const starts = keys.get(key);
  if (typeof value === "number" || typeof value === "boolean") {
    return text + starts.next + value;
  }
  return typeof value === "string" && !needsEscape(value)
    ? text + starts.nextText + value + '"'
    : text + starts.next + stringify(value);
}

const JSON_SYNTAX: Syntax = {
  open: "{",
  close: "}\n",
  append,
  appendUnlessNull: (text, key, value) =>
    value === null ? text : append(text, key, value),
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
