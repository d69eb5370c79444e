import { Composer } from "../entry/composer.ts";
import { type Entry, isFields } from "../entry/entry.ts";
import { findRank, NAMES, RANK } from "../entry/levels.ts";
import { DEFAULT_PREFIX } from "../entry/spare_key.ts";
import type { Bag } from "../internal/objects.ts";
import { Settings } from "../logger/settings.ts";
import { readTime } from "./time.ts";

/** `JSON.parse` would round a 64-bit id, so its digits are kept as a string. */
function keepDigits(
  _key: string,
  value: unknown,
  context?: { source?: string },
): unknown {
  const rounded = typeof value === "number" && !Number.isSafeInteger(value);
  return rounded && /^-?\d+$/.test(context?.source ?? "")
    ? context!.source
    : value;
}

function parse(line: string): unknown {
  if (!/^\s*\{/.test(line)) return undefined;
  try {
    return JSON.parse(line, /\d{16}/.test(line) ? keepDigits : undefined);
  } catch {
    return undefined;
  }
}

function rankOf(level: unknown): number | undefined {
  if (typeof level === "string") {
    return level.toLowerCase() === "trace" ? RANK.DEBUG : findRank(level);
  }
  // pino counts in tens, from trace at 10 to fatal at 60.
  if (typeof level !== "number" || level < 10) return undefined;
  return Math.min(Math.max(Math.floor(level / 10) - 2, RANK.DEBUG), RANK.FATAL);
}

/** Removes and gives the first of these keys that holds text or a number. */
function take(record: Bag, ...keys: string[]): string | number | undefined {
  for (const key of keys) {
    const value = record[key];
    if (typeof value !== "string" && typeof value !== "number") continue;
    record[key] = undefined;
    return value;
  }
}

/** Reads our JSON lines and pino's back into entries. */
export class EntryReader {
  readonly #composer = new Composer(
    new Settings({ reservedPrefix: DEFAULT_PREFIX }).recipe(),
  );

  /** Gives undefined unless the line is a JSON object with a level. */
  read(line: string): Entry | undefined {
    const parsed = parse(line);
    const rank = isFields(parsed) ? rankOf(parsed.level) : undefined;
    if (rank === undefined) return undefined;
    const record = parsed as Bag;
    // In our records `name` and `msg` are ordinary fields, and in pino's `id` is.
    const ours = typeof record.level === "string" && "at" in record;
    record.level = undefined;
    const at = readTime(ours ? take(record, "at") : take(record, "time", "at"));
    const id =
      ours || !("time" in record || "msg" in record || "name" in record)
        ? take(record, "id")
        : take(record, "name");
    const message = ours ? undefined : take(record, "msg");
    const call = {
      id: String(id ?? ""),
      level: NAMES[rank],
      layers: [],
      args: [message, record],
      site: take,
    };
    return { ...this.#composer.compose(call, (lazy) => lazy()), at };
  }
}
