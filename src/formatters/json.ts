import type { Value } from "../entry/entry.ts";
import { quote, stringify } from "../template/quote.ts";
import { Memo } from "../value/memo.ts";
import { BaseFormatter } from "./base.ts";
import { recordCompiler, type Syntax } from "./record.ts";

const keys = new Memo((key) => [",", quote(key), ":"].join(""));

function jsonValue(value: Value): string {
  if (typeof value === "string") return quote(value);
  return typeof value === "object" ? stringify(value) : "" + value;
}

const JSON_SYNTAX: Syntax = {
  open: "{",
  close: "}\n",
  pair: (key, value) => keys.get(key) + jsonValue(value),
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
