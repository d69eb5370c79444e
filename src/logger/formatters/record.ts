import type { Fields, Value } from "../serialization/value.ts";
import { type Entry, splitTags } from "../entries/entry.ts";
import { DEFAULT_KEYS, isReserved, type RecordKeys } from "../entries/keys.ts";
import { appendFields, type FieldSyntax } from "../entries/field_list.ts";
import type { LogRecord } from "../entries/log_record.ts";
import { label, type Level } from "../levels/levels.ts";
import { byMoment } from "../templates/compiled.ts";
import type { FormatContext } from "../templates/context.ts";
import { checkTemplate } from "../templates/layout.ts";
import { parse } from "../templates/parse.ts";
import { strftime } from "../time/strftime.ts";
import type { RenderRecord } from "./base.ts";

const RFC_3339 = "%Y-%m-%dT%H:%M:%S.%L%:z";

/** The punctuation of a one-line record. Its separator is one character. */
export interface Syntax extends FieldSyntax {
  readonly open: string;
  readonly close: string;
  /** `append` for one text and key, and many values. */
  withKey(text: string, key: string): (value: Value) => string;
}

/** What a stream's options make of a syntax. */
interface RecordStyle {
  readonly syntax: Syntax;
  readonly keys: RecordKeys;
  readonly nulls: boolean;
  readonly time: (record: LogRecord) => string;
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

/** A record's id, level and time as text. Most records share it with an earlier one. */
interface Head {
  readonly id: string;
  readonly time: number;
  readonly text: string;
  readonly withMessage: (message: Value) => string;
}

function headOf(record: LogRecord, { syntax, keys, time }: RecordStyle): Head {
  const { id, level, at } = record;
  let pairs = syntax.append("", keys.id, id);
  pairs = syntax.append(pairs, keys.level, label(level));
  const when = time(record);
  if (when) pairs = syntax.append(pairs, keys.at, when);
  // Joining gives one flat string, which is cheaper to copy than a chain.
  const text = [syntax.open, pairs.slice(1)].join("");
  return {
    id,
    time: at.getTime(),
    text,
    withMessage: syntax.withKey(text, keys.message),
  };
}

function inUsualOrder(style: RecordStyle): RenderRecord {
  const { syntax, keys, nulls } = style;
  const heads: Partial<Record<Level, Head>> = {};
  return (record) => {
    const { id, level, at, message, tags, fields } = record;
    let head = heads[level];
    if (head?.time !== at.getTime() || head.id !== id) {
      head = heads[level] = headOf(record, style);
    }
    const start = message === undefined ? head.text : head.withMessage(message);
    const text = tags.length === 0
      ? fields.appendTo(start, syntax, nulls)
      : appendFields(start, allFields(record.toEntry(), keys), syntax, nulls);
    return text + syntax.close;
  };
}

function inTemplateOrder(names: string[], style: RecordStyle): RenderRecord {
  const { syntax, keys, nulls, time } = style;
  const order = names.map((name) =>
    Object.hasOwn(keys, name) ? keys[name as keyof RecordKeys] : name
  );
  return (record) => {
    const unwritten: Record<string, Value | undefined> = {
      [keys.id]: record.id,
      [keys.level]: label(record.level),
      [keys.at]: time(record) || undefined,
      [keys.message]: record.message ?? undefined,
      ...allFields(record.toEntry(), keys),
    };
    let text = "";
    for (const key of [...order, ...Object.keys(unwritten)]) {
      const value = Object.hasOwn(unwritten, key) ? unwritten[key] : undefined;
      if (value === undefined || value === null && !nulls) continue;
      text = syntax.append(text, key, value);
      unwritten[key] = undefined;
    }
    return syntax.open + text.slice(1) + syntax.close;
  };
}

/** Reads a template as an order of keys, and gives a compiler for it. */
export function recordCompiler(
  template: string | undefined,
  syntax: Syntax,
): (context: FormatContext) => RenderRecord {
  const order = parse(checkTemplate(template ?? "")).flatMap((token) =>
    token.kind === "key"
      ? [token.name === "severity" ? "level" : token.name]
      : []
  );
  return (
    { datetimeFormat = RFC_3339, keys = DEFAULT_KEYS, nulls = false },
  ) => {
    const time = byMoment(strftime(datetimeFormat, true));
    const style = { syntax, keys, nulls, time };
    return order.length > 0
      ? inTemplateOrder(order, style)
      : inUsualOrder(style);
  };
}
