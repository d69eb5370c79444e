// Process runners, syslog and platforms each put something of their own before a
// line. Such a prefix is told from a sentence by its shape: it names, and does not say.

import { RANK } from "../../logger/levels/levels.ts";
import { rankOfWord } from "./level_words.ts";
import type { Envelope, LogRecord } from "./log_record.ts";
import type { NamedKeys } from "./named_keys.ts";
import { readRecord } from "./record.ts";

const MAX_LENGTH = 256;
const MAX_WORDS = 4;
const OPENING = /\{\s*"/;
const ESCAPES = /\x1b\[[\d;?]*[A-Za-z]|\ufeff/g;
const ENDING = /\}(?:\s|\x1b\[[\d;]*m)*$/;
/** Where a prefix may end, in a line of text. */
const SEPARATOR = /[\]:|](?= |$)|\t/g;
/** syslog's priority, after the length that a drain may add. */
const PRIORITY = /^(?:\d+ )?<\d{1,3}>(?:1 )?/;
/** With a date, the seconds may be missing, as in pm2's usual `log_date_format`. */
const TIME =
  /(?:\d{4}-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d)?|(?:[A-Z][a-z]{2} [ \d]\d )?(?<!\d)\d\d:\d\d:\d\d)(?:[.,]\d+)?(?:Z| ?[+-]\d\d:?\d\d)?:?(?=\s|$)/;

/** Prefixes that may have any words in them. */
const SHAPES = [
  // concurrently. Our own text formats have more after the bracket.
  /^\[[^[\]]+\]:? *$/,
  // pm2.
  /^\d+\|[^|]+\|\s*$/,
  // Fields with tabs, as from Lambda.
  /^(?:[^\s]*\t)+$/,
];
/** After a time, a host and a program. */
const SYSLOG = /^(?:\S+ \S+\[[\w.-]+\]|[a-z\d]\S* [^\sA-Z]+):$/;
/** The same after a priority, with a process, a message's id and structured data. */
const SYSLOG_5424 = /^(?:\S+ ){2,4}(?:-|\[.*\])$/;
/** A word that could be part of a sentence. */
const PLAIN = /^[\p{L}']+[:,.!?]*$/u;

/** As `web:dev:`, `api:` or `web-7d9f app` are, and `Got reply:` is not. */
function isName(prefix: string): boolean {
  const words = prefix.split(/[\s|]+/).filter(Boolean);
  const plain = words.filter((word) => PLAIN.test(word));
  if (words.length > MAX_WORDS || !/^[\w@./]/.test(prefix)) return false;
  if (/["=]/.test(prefix) || !/[a-z]/i.test(words[0])) return false;
  if (plain.length === 0) return true;
  return plain.length === 1 && /^[a-z]+:?$/.test(plain[0]) &&
    rankOfWord(plain[0].replace(":", "")) === undefined &&
    (words.length === 1 ? /[:|]$/.test(prefix) : plain[0] !== words[0]);
}

/** The source that a prefix names inside an envelope, which may be none, and its time. */
function readPrefix(
  prefix: string,
  outer: Envelope,
): Pick<Envelope, "source" | "time"> | undefined {
  const header = prefix.replace(PRIORITY, "");
  const [written = ""] = TIME.exec(header) ?? [];
  const time = written.replace(/:$/, "") || outer.time;
  const rest = header.replace(written, "").replace(/^ +/, "");
  const name = rest.trim();
  const fits = name === "" || SHAPES.some((shape) => shape.test(rest)) ||
    time !== undefined && SYSLOG.test(name) ||
    header !== prefix && SYSLOG_5424.test(name) || isName(name);
  if (!fits) return undefined;
  const words = name.replace(/[\s:|]+$/, "").replace(/^\[([^[\]]*)\]$/, "$1")
    .split(/\s+/).filter((word) => word !== "-");
  const source = [outer.source, ...words].filter(Boolean).join(" ");
  return { source: source || undefined, time };
}

/** Whether a prefix warns of more than the object does, as `[ERROR] ` may. */
function outranks(prefix: string, rank: number = RANK.INFO): boolean {
  return prefix.split(/[\s:[\]]+/).some((word) =>
    /^(?:warn|err|fatal|crit)/i.test(word) && (rankOfWord(word) ?? 0) > rank
  );
}

/** Whether an object is a record, and not a value that a line of text has printed. */
function isLogged(
  { rank, time, messageKey }: LogRecord,
  prefix: string,
): boolean {
  if (outranks(prefix, rank)) return false;
  const hasTime = !Number.isNaN(time);
  // After a word such as `body:`, any data may have a time.
  return rank === undefined
    ? hasTime && !PLAIN.test(prefix.trim())
    : hasTime || messageKey !== undefined;
}

/** The record in a line that is a short prefix and then JSON. */
export function readPrefixed(
  envelope: Envelope,
  keys: NamedKeys | undefined,
): [LogRecord, Envelope] | undefined {
  const start = envelope.body.slice(0, MAX_LENGTH).search(OPENING);
  // A field's value, as text formats write it, is by far the commonest.
  if (start <= 0 || envelope.body[start - 1] === "=") return undefined;
  const prefix = envelope.body.slice(0, start).replace(ESCAPES, "");
  // An indented line goes on from the one before it.
  if (/^\s/.test(prefix)) return undefined;
  const end = envelope.body.lastIndexOf("}");
  const found = ENDING.test(envelope.body.slice(end)) &&
    readPrefix(prefix, envelope);
  if (!found) return undefined;
  const body = envelope.body.slice(start, end + 1);
  const record = readRecord(body, keys);
  return record && isLogged(record, prefix)
    ? [record, { ...envelope, ...found, body }]
    : undefined;
}

/** Text does not show where its prefix ends, so it has only a source that is known. */
export function sourceOfText(
  envelope: Envelope,
  known: ReadonlyMap<string | undefined, unknown>,
): string | undefined {
  const start = envelope.body.slice(0, MAX_LENGTH).replace(ESCAPES, "");
  for (const { index } of start.matchAll(SEPARATOR)) {
    const source = readPrefix(start.slice(0, index + 1), envelope)?.source;
    if (source !== envelope.source && source && known.has(source)) {
      return source;
    }
  }
  return envelope.source;
}
