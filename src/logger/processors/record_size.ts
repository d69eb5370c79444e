import { REST } from "../serialization/sanitizer.ts";
import { isLoggedError, type Value } from "../serialization/value.ts";
import { type Entry, errorKey } from "../entries/entry.ts";
import { cached } from "../../internal/cached.ts";
import { TRUNCATED } from "../../internal/markers.ts";
import { isObject } from "../../internal/objects.ts";
import { encodeBriefly } from "../encoding/bytes.ts";

type Item = [key: string, value: Value];

/** A value is not cut to less, unless the message or the error needs the room. */
const MIN_SHARE = 48;
const SEARCH_STEPS = 8;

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
  return Object.fromEntries(
    cutItems(items, size, MIN_SHARE, isLoggedError(value) ? 3 : 0),
  );
}

function cutEntry(entry: Entry, size: number): Entry {
  const { id, message, tags, fields } = entry;
  const names = [errorKey(fields), "trace_id", "span_id"];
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
  const kept = new Map(shown.slice(3));
  return {
    ...entry,
    id: shown[0][1] as string,
    message: message && shown[1][1],
    tags: shown[2][1] as Value[],
    fields: Object.fromEntries(
      [...Object.keys(fields), REST].filter((key) => kept.has(key)).map((
        key,
      ) => [key, kept.get(key)!]),
    ),
  };
}

/** The entry, cut until its text has at most `max` bytes, and that text. */
export function fitRecord(
  entry: Entry,
  format: (entry: Entry) => string,
  max: number,
): [Entry, string] {
  const fits = (text: string): boolean =>
    text.length * 3 <= max ||
    text.length <= max && encodeBriefly(text).length <= max;
  let text = format(entry);
  if (fits(text)) return [entry, text];
  // A format adds escapes and repeats of its own, so the size is found by halving.
  let best: [Entry, string] | undefined;
  for (
    let step = 1, size = max;
    step <= SEARCH_STEPS || !best && size >= 1;
    step++
  ) {
    let shorter = cutEntry(entry, size);
    text = format(shorter);
    // A format that shows only errors among the fields would not show that one is gone.
    if (!text.includes(TRUNCATED)) {
      text = format(
        shorter = { ...shorter, tags: [TRUNCATED, ...shorter.tags] },
      );
    }
    const fitting = fits(text);
    if (fitting) best = [shorter, text];
    size += (fitting ? max : -max) / 2 ** step;
  }
  // Only a formatter whose own text is too long gets this far.
  return best ??
    [cutEntry(entry, 0), `${cut(text, max / 3 - TRUNCATED.length)}\n`];
}
