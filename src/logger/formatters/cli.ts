import {
  type Fields,
  isLoggedError,
  type Value,
} from "../serialization/value.ts";
import type { Render } from "../templates/context.ts";
import { plainText } from "../templates/inline.ts";
import { parseLayout } from "../templates/layout.ts";
import { BaseFormatter } from "./base.ts";
import { textRecord } from "./text.ts";

const MESSAGE = "%<message>s  %<fields:keys>s";

/** Adds an error's message and those of its causes to a text, on one line. */
function withCauses(said: string, error: Value | undefined): string {
  if (error === undefined || error === null) return said;
  const { message, cause, errors }: Fields = isLoggedError(error)
    ? error
    : { message: error };
  const oneLine = (text: string) =>
    text.split("\n").map((line) => line.trim()).join(" ");
  const [start, words] = [oneLine(said), oneLine(plainText(message || error))];
  // Many errors quote their cause already.
  const text = ` ${start}`.endsWith(` ${words}`)
    ? start
    : start.replace(/(?:(?<!\.)\.|:)?$/, start && ": ") + words;
  // An AggregateError has its reasons in a list.
  const reasons = Array.isArray(errors) && errors.length > 0
    ? errors.map((each) => withCauses("", each)).join("; ")
    : undefined;
  return withCauses(withCauses(text, reasons), cause);
}

/** Writes for the user of a command-line tool: no time or id, and an error in one line. */
export class CliFormatter extends BaseFormatter {
  /** With `stacks`, each error is also written whole, below the line. */
  constructor(stacks: boolean) {
    super((context) => {
      const plain = parseLayout(MESSAGE, true)(context);
      const { tone } = context;
      const render: Render = (entry) =>
        (/^(warn|error|fatal)$/.test(entry.level)
          ? tone.encode(`${entry.level}:`, entry.level) + " "
          : "") + plain(entry);
      const textOf = textRecord(render, context, true, true, stacks);
      return (record) => {
        const entry = record.toEntry();
        const { errors, ...others } = entry.fields;
        const further = Array.isArray(errors) && errors.every(isLoggedError)
          ? errors
          : [];
        const told = [
          ...Object.values(others).filter(isLoggedError),
          ...further,
        ];
        if (told.length === 0) return textOf(entry);
        const message = [
          withCauses(plainText(entry.message), told[0]),
          ...told.slice(1).map((each) => withCauses("", each)),
        ].join("; ");
        return textOf({
          ...entry,
          message,
          fields: further.length > 0 && !stacks ? others : entry.fields,
        });
      };
    });
  }
}
