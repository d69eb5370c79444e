import { logfmtKeys, logfmtValue } from "../encoding/logfmt.ts";
import type { Value } from "../serialization/value.ts";
import { BaseFormatter } from "./base.ts";
import { recordCompiler, type Syntax } from "./record.ts";

function append(text: string, key: string, value: Value): string {
  return text + " " + logfmtKeys.get(key) + "=" + logfmtValue(value);
}

const LOGFMT_SYNTAX: Syntax = {
  open: "",
  close: "\n",
  append,
  appendCopy: append,
  withKey: (text, key) => (value) => append(text, key, value),
};

/**
 * Writes each record as one line of logfmt.
 *
 * @example
 * ```ts
 * import { Logger, PropertyFormatter } from "@tincture/tincture";
 *
 * const formatter = new PropertyFormatter();
 * new Logger({ formatter }).info("Saved", { user: 7 }); // id=… message=Saved user=7
 * ```
 */
export class PropertyFormatter extends BaseFormatter {
  /** None: the keys keep their usual order. */
  static readonly TEMPLATE: string | undefined = undefined;

  /** The template's keys come first. The rest of it is ignored. */
  constructor(template: string | undefined = new.target.TEMPLATE) {
    super(recordCompiler(template, LOGFMT_SYNTAX));
  }
}
