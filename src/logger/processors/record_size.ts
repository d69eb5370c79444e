import { keepClass } from "../serialization/error_shape.ts";
import { REST } from "../serialization/sanitizer.ts";
import { isLoggedError, type Value } from "../serialization/value.ts";
import { type Entry, errorKey } from "../entries/entry.ts";
import { LogRecord } from "../entries/log_record.ts";
import { cached } from "../../internal/cached.ts";
import { TRUNCATED } from "../../internal/markers.ts";
import { isObject } from "../../internal/objects.ts";
import { encodeBriefly, MAX_BYTES_PER_CHARACTER } from "../encoding/bytes.ts";

type Item = [key: string, value: Value];

/** A value is not cut to less, unless the message or the error needs the room. */
const MIN_SHARE = 48;
const SEARCH_STEPS = 8;
/** An error begins with its name, message and stack. */
const ERROR_ITEMS = 3;

const sizes = new WeakMap<object, number>();

function sizeOf(value: Value): number {
  if (!isObject(value)) return String(value).length + 2;
  return cached(sizes, value, () =>
    Object.entries(value).reduce(
      (sum, [key, item]) => sum + key.length + 4 + sizeOf(item),
      2,
    ));
}

/**
 * The items in about `size` characters: the largest are cut to one share, and those
 * with no room even for `floor` are left out. The first `vital` always stay.
 */
function cutItems(
  items: Item[],
  size: number,
  floor: number,
  vital: number,
): Item[] {
  let left = size;
  const kept = items.filter(([key, value], i) =>
    (left -= key.length + 4 +
        Math.min(sizeOf(value), i < vital ? size / 4 : floor)) >= 0 || i < vital
  );
  let rest = kept.reduce((rest, [key]) => rest - key.length - 4, size);
  let count = kept.length;
  for (
    const each of kept.map(([, value]) => sizeOf(value)).sort((a, b) => a - b)
  ) {
    if (each * count > rest) break;
    rest -= each;
    count--;
  }
  const share = count > 0 ? rest / count : Infinity;
  const shown = kept.map((
    [key, value],
    i,
  ): Item => [key, cut(value, i < vital ? Math.max(share, size / 4) : share)]);
  return kept.length < items.length ? [...shown, [REST, TRUNCATED]] : shown;
}

function cut(value: Value, size: number): Value {
  if (sizeOf(value) <= Math.max(size, 2 * TRUNCATED.length + 4)) return value;
  if (!isObject(value)) {
    return String(value).slice(0, Math.max(size, TRUNCATED.length)).replace(
      /[\ud800-\udbff]$/,
      "",
    ) + TRUNCATED;
  }
  const items = Object.entries(value) as Item[];
  // Some whole rows say more than the beginnings of many.
  if (Array.isArray(value)) {
    return cutItems(items, size, size / 8, 0).map(([, item]) => item);
  }
  const shorter = Object.fromEntries(
    cutItems(items, size, MIN_SHARE, isLoggedError(value) ? ERROR_ITEMS : 0),
  );
  keepClass(shorter, value);
  return shorter;
}

function cutEntry(entry: Entry, size: number): Entry {
  const { id, message, tags, fields } = entry;
  const names = [errorKey(fields), "trace_id", "span_id", "suppressed"];
  const isVital = ([key]: Item) =>
    key.length < MIN_SHARE && names.includes(key);
  const items = Object.entries(fields);
  const vital: Item[] = [
    ["", id],
    ["", message ?? ""],
    ["", tags],
    ...items.filter(isVital),
  ];
  const shown = cutItems(
    [...vital, ...items.filter((item) => !isVital(item))],
    size,
    MIN_SHARE,
    vital.length,
  );
  const [[, shownId], [, shownMessage], [, shownTags], ...shownFields] = shown;
  const kept = new Map(shownFields);
  return {
    ...entry,
    id: shownId as string,
    message: message && shownMessage,
    tags: shownTags as Value[],
    fields: Object.fromEntries(
      [...Object.keys(fields), REST].filter((key) => kept.has(key)).map((
        key,
      ) => [key, kept.get(key)!]),
    ),
  };
}

function fits(text: string, max: number): boolean {
  return text.length * MAX_BYTES_PER_CHARACTER <= max ||
    text.length <= max && encodeBriefly(text).length <= max;
}

type Format = (record: LogRecord) => string;
type Formatted = [record: LogRecord, text: string];

function formatCut(entry: Entry, size: number, format: Format): Formatted {
  const shorter = cutEntry(entry, size);
  const record = LogRecord.from(shorter);
  const text = format(record);
  if (text.includes(TRUNCATED)) return [record, text];
  // A format that shows only errors among the fields would not show that one is gone.
  const tagged = LogRecord.from({
    ...shorter,
    tags: [TRUNCATED, ...shorter.tags],
  });
  return [tagged, format(tagged)];
}

/** The record, cut until its text has at most `max` bytes, and that text. */
export function fitRecord(
  record: LogRecord,
  format: Format,
  max: number,
): Formatted {
  let tried: Formatted = [record, format(record)];
  if (fits(tried[1], max)) return tried;
  // A format adds escapes and repeats of its own, so the size is found by halving.
  let best: Formatted | undefined;
  let size = max;
  for (let step = 1; step <= SEARCH_STEPS || !best && size >= 1; step++) {
    tried = formatCut(record.toEntry(), size, format);
    const fitting = fits(tried[1], max);
    if (fitting) best = tried;
    size += (fitting ? max : -max) / 2 ** step;
  }
  // Only a formatter whose own text is too long gets this far.
  const room = max / MAX_BYTES_PER_CHARACTER - TRUNCATED.length;
  return best ?? [
    LogRecord.from(cutEntry(record.toEntry(), 0)),
    `${cut(tried[1], room)}\n`,
  ];
}
