import { RecordFactory } from "../logger/entries/record_factory.ts";
import {
  DEFAULT_KEYS,
  type RecordKeys,
  SHARED_KEYS,
} from "../logger/entries/keys.ts";
import { DEFAULT_PREFIX } from "../logger/entries/spare_key.ts";
import { type Bag, isObject, put } from "../internal/objects.ts";
import { NAMES } from "../logger/levels/levels.ts";
import { recordOptions } from "../logger/options/record_settings.ts";
import { registry } from "../logger/options/registry.ts";
import { defaultSettings, withOptions } from "../logger/options/settings.ts";
import { destination } from "../logger/streams/destination.ts";
import { StreamFormatter } from "../logger/streams/stream_formatter.ts";
import { parse } from "../logger/templates/parse.ts";
import { escapeMessage } from "../logger/encoding/escape.ts";
import type { Arguments } from "./arguments.ts";
import { journalText } from "./parse/journal.ts";
import {
  type Envelope,
  loggedFields,
  type LogRecord,
} from "./parse/log_record.ts";
import { visitPath } from "./parse/paths.ts";
import { toDate, toMilliseconds } from "./parse/time.ts";

/** A logger's own steps from fields to text, with one set of record keys. */
interface Renderer {
  readonly factory: RecordFactory;
  readonly formatter: StreamFormatter;
}

const RAW_CONTROL = /[\0-\x1f\x7f-\x9f\u2028\u2029]/;

/** Removes and gives a key's value. */
function take(object: Bag, key: string | undefined): unknown {
  if (key === undefined) return undefined;
  const value = object[key];
  object[key] = undefined;
  return value;
}

function hide(object: Bag, path: string): void {
  visitPath(object, path, take);
  if (path === "_id" || path === "_at" || path === "_level") {
    take(object, path.slice(1));
  }
}

function takeMessage({ objects, messageKey }: LogRecord): unknown {
  if (messageKey === undefined) return undefined;
  // Unlike its other keys, pino writes its message after the user's fields.
  const holder = objects.findLast((each) => messageKey in each) ?? objects[0];
  const message = holder[messageKey];
  if (messageKey === "MESSAGE" && Array.isArray(message)) {
    return journalText(take(holder, messageKey));
  }
  return isObject(message) || message === null
    ? undefined
    : take(holder, messageKey);
}

/** Turns records and other lines into their output. */
export class Printer {
  readonly #plain: Renderer;
  readonly #shared: Renderer;
  readonly #hidden: string[];
  /** Our own lines of this syntax are already just as they would be printed. */
  readonly #unchanged: string | undefined;
  /** Programs read this output, so a collector's record keeps its keys as written. */
  readonly #isData: boolean;
  readonly #templateKeys: string[];

  constructor(
    { formatter: name = "pretty", template: given, hide }: Arguments,
  ) {
    const [Class, template] = registry.getFormatter(name);
    const formatter = new Class(given ?? template);
    const renderer = (keys: RecordKeys): Renderer => {
      const settings = withOptions(defaultSettings(), {
        formatter,
        keys,
        nulls: true,
        reservedPrefix: DEFAULT_PREFIX,
      });
      return {
        factory: new RecordFactory(recordOptions(settings)),
        formatter: new StreamFormatter(settings, destination(undefined)),
      };
    };
    this.#plain = renderer(DEFAULT_KEYS);
    this.#shared = renderer({ ...DEFAULT_KEYS, ...SHARED_KEYS });
    this.#hidden = hide.flatMap((keys) => keys.split(",")).map((key) =>
      key.trim()
    ).filter(Boolean);
    this.#unchanged = given === undefined && this.#hidden.length === 0
      ? name
      : undefined;
    this.#isData = name === "json" || name === "property";
    this.#templateKeys = parse(given ?? "").flatMap((token) =>
      token.kind === "key" ? [token.name] : []
    );
  }

  text(line: string): string {
    return escapeMessage(
      line,
      this.#plain.formatter.context.tone.enabled ? "" : undefined,
    ) + "\n";
  }

  record(record: LogRecord, { body, text, source, time }: Envelope): string {
    if (record.rank === undefined) return this.text(text);
    if (
      record.own && record.syntax === this.#unchanged && !source &&
      !RAW_CONTROL.test(body)
    ) return body + "\n";
    const { objects } = record;
    const [first] = objects;
    // Worked out now, as the record is about to be taken apart.
    const logged = this.#isData && this.#hidden.length === 0
      ? undefined
      : loggedFields(record);
    take(first, record.levelKey);
    const written = take(first, record.timeKey);
    const at = written === undefined
      ? toDate(toMilliseconds(time, false), time)
      : toDate(record.time, written);
    const id = String(take(first, record.idKey) ?? "");
    const message = takeMessage(record);
    const shown = this.#isData ? undefined : logged;
    const fields = shown
      ? [this.#withTemplateKeys(shown.fields, first), ...objects.slice(1)]
      : objects;
    for (const path of this.#hidden) {
      for (const each of [path, ...logged?.aliasesOf(path) ?? []]) {
        for (const object of fields) hide(object, each);
      }
    }
    const args = [message, ...fields];
    if (source && !this.#hidden.includes("source")) {
      args.push({ tags: [{ source }] });
    }
    const { factory, formatter } = shown || record.own === "shared"
      ? this.#shared
      : this.#plain;
    const call = { id, level: NAMES[record.rank], args, site: take };
    return formatter.format(factory.create(call, (lazy) => lazy(), at));
  }

  /** A template may also name a key as the collector's format has it. */
  #withTemplateKeys(fields: Bag, written: Bag): Bag {
    for (const key of this.#templateKeys) {
      if (!Object.hasOwn(fields, key) && Object.hasOwn(written, key)) {
        put(fields, key, written[key]);
      }
    }
    return fields;
  }
}
