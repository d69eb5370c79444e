import {
  type Entry,
  type Fields,
  isReserved,
  splitTags,
  type Value,
} from "../entry/entry.ts";
import { label } from "../entry/levels.ts";
import { byLevel, byMoment } from "../template/compiled.ts";
import type { FormatContext, Render } from "../template/context.ts";
import { checkTemplate } from "../template/layout.ts";
import { parse } from "../template/parse.ts";
import { strftime } from "../text/strftime.ts";

const RFC_3339 = "%Y-%m-%dT%H:%M:%S.%L%:z";
const hasOwn = Object.prototype.hasOwnProperty;

/** The punctuation of a one-line record. */
export interface Syntax {
  readonly open: string;
  readonly close: string;
  /** Adds a separator of one character, a key and its value to the text. */
  append(text: string, key: string, value: Value): string;
}

/** What stands between the message and the other fields. */
function tagFields(entry: Entry): Fields {
  const [tags, pairs] = splitTags(entry);
  const merged: Record<string, Value> = tags.length > 0
    ? { tags, ...pairs }
    : { ...pairs };
  for (const key in merged) if (isReserved(key)) delete merged[key];
  return merged;
}

/** The tags and fields. A field replaces a tag pair of the same name. */
export function allFields(entry: Entry): Fields {
  if (entry.tags.length === 0) return entry.fields;
  return { ...tagFields(entry), ...entry.fields };
}

function appendAll(start: string, fields: Fields, syntax: Syntax): string {
  let text = start;
  for (const key in fields) {
    if (!hasOwn.call(fields, key)) continue;
    const value = fields[key];
    if (value !== null) text = syntax.append(text, key, value);
  }
  return text;
}

function inUsualOrder(syntax: Syntax, time: (at: Date) => string): Render {
  return byLevel((level) => {
    const head = byMoment(({ id, at }) => {
      const fields = { id, level: label(level), at: time(at) || null };
      // Joining gives one flat string, which is cheaper to copy than a chain.
      return [syntax.open, appendAll("", fields, syntax).slice(1)].join("");
    });
    return (entry) => {
      const { message } = entry;
      let text = head(entry);
      if (message !== undefined) text = syntax.append(text, "message", message);
      return appendAll(text, allFields(entry), syntax) + syntax.close;
    };
  });
}

function inOrder(
  order: string[],
  syntax: Syntax,
  time: (at: Date) => string,
): Render {
  const at = byMoment((entry) => time(entry.at));
  return (entry) => {
    const record: Record<string, Value> = {
      id: entry.id,
      level: label(entry.level),
      at: at(entry) || null,
      message: entry.message ?? null,
      ...allFields(entry),
    };
    let text = "";
    for (const key of order) {
      if (!hasOwn.call(record, key) || record[key] === null) continue;
      text = syntax.append(text, key, record[key]);
      record[key] = null;
    }
    return syntax.open + appendAll(text, record, syntax).slice(1) +
      syntax.close;
  };
}

/** Reads a template as an order of keys, and gives a compiler for it. */
export function recordCompiler(
  template: string | undefined,
  syntax: Syntax,
): (context: FormatContext) => Render {
  const order = parse(checkTemplate(template ?? "")).flatMap((token) =>
    token.kind === "key"
      ? [token.name === "severity" ? "level" : token.name]
      : []
  );
  return (context) => {
    const time = strftime(context.datetimeFormat ?? RFC_3339, true);
    return order.length > 0
      ? inOrder(order, syntax, time)
      : inUsualOrder(syntax, time);
  };
}
