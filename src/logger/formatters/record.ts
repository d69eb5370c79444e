import type { Fields, Value } from "../serialization/value.ts";
import { type Entry, splitTags } from "../entries/entry.ts";
import { DEFAULT_KEYS, isReserved, type RecordKeys } from "../entries/keys.ts";
import {
  type AnyEntry,
  type FieldList,
  wholeEntry,
} from "../entries/log_record.ts";
import { label } from "../levels/levels.ts";
import { byLevel, byMoment } from "../templates/compiled.ts";
import type { FormatContext, Render } from "../templates/context.ts";
import { checkTemplate } from "../templates/layout.ts";
import { parse } from "../templates/parse.ts";
import { strftime } from "../time/strftime.ts";

const RFC_3339 = "%Y-%m-%dT%H:%M:%S.%L%:z";

/** The punctuation of a one-line record. */
export interface Syntax {
  readonly open: string;
  readonly close: string;
  /** Adds a separator of one character, a key and its value to the text. */
  append(text: string, key: string, value: Value): string;
}

/** What a stream's options make of a syntax. */
interface RecordStyle {
  readonly syntax: Syntax;
  readonly keys: RecordKeys;
  readonly nulls: boolean;
  readonly time: (at: Date) => string;
}

/** The tags and fields. A field replaces a tag pair of the same name. */
export function allFields(entry: Entry, reserved?: RecordKeys): Fields {
  if (entry.tags.length === 0) return entry.fields;
  const [tags, pairs] = splitTags(entry);
  const all: Record<string, Value> = tags.length > 0
    ? { tags, ...pairs, ...entry.fields }
    : { ...pairs, ...entry.fields };
  if (reserved) {
    for (const key in pairs) if (isReserved(key, reserved)) delete all[key];
  }
  return all;
}

function appendAll(
  start: string,
  fields: Fields,
  { syntax, nulls }: RecordStyle,
): string {
  let text = start;
  for (const key in fields) {
    // Spelt out, V8 compiles this check away in a `for in` loop.
    if (!Object.prototype.hasOwnProperty.call(fields, key)) continue;
    const value = fields[key];
    if (value !== null || nulls) text = syntax.append(text, key, value);
  }
  return text;
}

/** As `appendAll`. The text of a child's prepared fields is made only once. */
function appendList(
  start: string,
  { prepared, list }: FieldList,
  style: RecordStyle,
): string {
  const { syntax, nulls } = style;
  if (prepared && prepared.written?.syntax !== syntax) {
    prepared.written = { syntax, text: appendAll("", prepared.fields, style) };
  }
  let text = prepared ? start + prepared.written!.text : start;
  for (let field = list; field; field = field.next) {
    if (field.value !== null || nulls) {
      text = syntax.append(text, field.key, field.value);
    }
  }
  return text;
}

/** The id, level and time, which most records share with an earlier one. */
function headText(
  { id, level, at }: AnyEntry,
  { syntax, keys, time }: RecordStyle,
): string {
  const named = syntax.append(
    syntax.append("", keys.id, id),
    keys.level,
    label(level),
  );
  const when = time(at);
  // Joining gives one flat string, which is cheaper to copy than a chain.
  return [
    syntax.open,
    (when ? syntax.append(named, keys.at, when) : named).slice(1),
  ].join("");
}

function inUsualOrder(style: RecordStyle): Render {
  const { syntax, keys } = style;
  return byLevel(() => {
    const headOf = byMoment((entry) => headText(entry, style));
    return (entry: AnyEntry) => {
      const { message } = entry;
      const head = headOf(entry);
      const text = message === undefined
        ? head
        : syntax.append(head, keys.message, message);
      return (entry.fields
        ? appendAll(text, allFields(entry, keys), style)
        : appendList(text, entry, style)) + syntax.close;
    };
  });
}

function inTemplateOrder(names: string[], style: RecordStyle): Render {
  const { syntax, keys, nulls, time } = style;
  const order = names.map((name) =>
    Object.hasOwn(keys, name) ? keys[name as keyof RecordKeys] : name
  );
  const at = byMoment((entry) => time(entry.at));
  return (entry: AnyEntry) => {
    const record: Record<string, Value | undefined> = {
      [keys.id]: entry.id,
      [keys.level]: label(entry.level),
      [keys.at]: at(entry) || undefined,
      [keys.message]: entry.message ?? undefined,
      ...allFields(wholeEntry(entry), keys),
    };
    let text = "";
    for (const key of [...order, ...Object.keys(record)]) {
      const value = Object.hasOwn(record, key) ? record[key] : undefined;
      if (value === undefined || value === null && !nulls) continue;
      text = syntax.append(text, key, value);
      record[key] = undefined;
    }
    return syntax.open + text.slice(1) + syntax.close;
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
  return (
    { datetimeFormat = RFC_3339, keys = DEFAULT_KEYS, nulls = false },
  ) => {
    const style = { syntax, keys, nulls, time: strftime(datetimeFormat, true) };
    return order.length > 0
      ? inTemplateOrder(order, style)
      : inUsualOrder(style);
  };
}
