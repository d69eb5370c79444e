import type { Value } from "../serialization/value.ts";
import { type Entry, splitTags } from "../entries/entry.ts";
import { DEFAULT_KEYS } from "../entries/keys.ts";
import { Memo } from "../../internal/memo.ts";
import { escapeMessage } from "../encoding/escape.ts";
import { strftime } from "../time/strftime.ts";
import { byMoment } from "./compiled.ts";
import type { FormatContext, Render } from "./context.ts";
import { fieldsText, plainText, safeText, tagsText } from "./inline.ts";
import type { Key } from "./parse.ts";
import { printf } from "./printf.ts";

const LOCAL_TIME = "%Y-%m-%d %H:%M:%S %z";

/** What a key's renderer needs to know of its place in the template. */
export interface Place {
  /** Every key of the template. */
  readonly shown: ReadonlySet<string>;
  /** The styles around the key, or undefined when the stream has no colour. */
  readonly open: string | undefined;
  readonly context: FormatContext;
  readonly paintKey: (text: string) => string;
}

function field(entry: Entry, name: string): Value | undefined {
  if (Object.hasOwn(entry.fields, name)) return entry.fields[name];
  const [, pairs] = splitTags(entry);
  return Object.hasOwn(pairs, name) ? pairs[name] : undefined;
}

/** Tags lead the message, unless the template has a place for them. */
function message({ spec }: Key, { shown, open, context }: Place): Render {
  const show = (value: unknown) => escapeMessage(plainText(value), open);
  const print = printf(spec, show);
  if (shown.has("tags")) return (entry) => print(entry.message);
  const printTagged = printf(spec, String);
  return (entry) => {
    if (entry.tags.length === 0) return print(entry.message);
    const text = show(entry.message);
    return printTagged(tagsText(entry, context) + (text && " ") + text);
  };
}

function fields({ spec }: Key, { shown, paintKey, context }: Place): Render {
  const print = printf(spec, String);
  const pairsShown = shown.has("message") || shown.has("tags");
  // These keys show something else than the field of the same name.
  const hidden = new Set(shown);
  for (const name of ["fields", "emoji", "severity"]) hidden.delete(name);
  const { keys = DEFAULT_KEYS, nulls = false } = context;
  for (const [name, inUse] of Object.entries(keys)) {
    if (inUse !== name) hidden.delete(name);
  }
  return (entry) => {
    const all = pairsShown
      ? entry.fields
      : { ...splitTags(entry)[1], ...entry.fields };
    return print(fieldsText(all, hidden, paintKey, nulls));
  };
}

/** Compiles a key whose text depends on the entry. */
export function compileKey(key: Key, place: Place): Render {
  const print = printf(key.spec, safeText);
  switch (key.name) {
    case "id": {
      const ids = new Memo(print);
      return ({ id }) => ids.get(id);
    }
    case "at": {
      const time = strftime(
        place.context.datetimeFormat ?? key.time ?? LOCAL_TIME,
        false,
      );
      return byMoment((at) => print(time(at)));
    }
    case "message":
      return message(key, place);
    case "tags": {
      const printEscaped = printf(key.spec, String);
      return (entry) => printEscaped(tagsText(entry, place.context));
    }
    case "fields":
      return fields(key, place);
    default:
      return (entry) => print(field(entry, key.name));
  }
}
