// Process runners, syslog and platforms each put something of their own before a
// line. Such a prefix is told from a sentence by its shape: it names, and does not say.

import { rankOfWord } from "./level_words.ts";
import type { Envelope, LogRecord } from "./log_record.ts";

const MAX_LENGTH = 256;
const MAX_WORDS = 4;
const OPENING = /\{\s*"/;
const ESCAPES = /\x1b\[[\d;?]*[A-Za-z]|\ufeff/g;
const ENDING = /\}(?:\s|\x1b\[[\d;]*m)*$/;
/** syslog's priority, after the length that a drain may add. */
const PRIORITY = /^(?:\d+ )?<\d{1,3}>(?:1 )?/;
const TIME =
  /(?:\d{4}-\d\d-\d\d[T ]|[A-Z][a-z]{2} [ \d]\d )?(?<!\d)\d\d:\d\d:\d\d(?:[.,]\d+)?(?:Z| ?[+-]\d\d:?\d\d)?:?(?=\s|$)/;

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

/** The source that a prefix names, which may be none, and its time. */
function readPrefix(
  prefix: string,
  outer: string | undefined,
): { source: string; time: string | undefined } | undefined {
  const header = prefix.replace(PRIORITY, "");
  const [written = ""] = TIME.exec(header) ?? [];
  const time = written.replace(/:$/, "") || outer;
  const rest = header.replace(written, "").replace(/^ +/, "");
  const name = rest.trim();
  const fits = name === "" || SHAPES.some((shape) => shape.test(rest)) ||
    time !== undefined && SYSLOG.test(name) ||
    header !== prefix && SYSLOG_5424.test(name) || isName(name);
  if (!fits) return undefined;
  const source = name.replace(/[\s:|]+$/, "").replace(/^\[([^[\]]*)\]$/, "$1")
    .split(/\s+/).filter((word) => word !== "-").join(" ");
  return { source, time };
}

/** The line without its prefix, if it is a short prefix and then an object. */
export function withoutPrefix(envelope: Envelope): Envelope | undefined {
  const { body } = envelope;
  const start = body.slice(0, MAX_LENGTH).search(OPENING);
  if (start <= 0) return undefined;
  const prefix = body.slice(0, start).replace(ESCAPES, "");
  // An indented line goes on from the one before it.
  if (/^\s/.test(prefix)) return undefined;
  const end = body.lastIndexOf("}");
  const found = ENDING.test(body.slice(end)) &&
    readPrefix(prefix, envelope.time);
  if (!found) return undefined;
  return {
    ...envelope,
    body: body.slice(start, end + 1),
    source: [envelope.source, found.source].filter(Boolean).join(" ") ||
      undefined,
    time: found.time,
  };
}

/** Behind a prefix that no rule has fixed, an object may be only a value that was printed. */
export function isLogged({ rank, time, messageKey }: LogRecord): boolean {
  return !Number.isNaN(time) || rank !== undefined && messageKey !== undefined;
}
