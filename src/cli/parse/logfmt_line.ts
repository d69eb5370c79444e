import type { Bag } from "../../internal/objects.ts";
import { matchAt, seek } from "../../logger/masking/text_search/spans.ts";
import { stringify } from "../../logger/encoding/json.ts";
import { logfmtKeys } from "../../logger/encoding/logfmt.ts";
import { addPair } from "./json_line.ts";

const KEY = /[ \t]*([^\s="]+)=/y;
const BARE = /[^\s"]*/y;
const QUOTE_OR_ESCAPE = /["\\]/g;

function unquote(quoted: string): string {
  try {
    return JSON.parse(quoted);
  } catch {
    // Go also writes \x1b and the like, which are shown as they stand.
    return quoted.slice(1, -1).replace(
      /\\(["\\n])/g,
      (_, letter) => letter === "n" ? "\n" : letter,
    );
  }
}

function quotedAt(line: string, start: number): string | undefined {
  for (
    let at = start + 1;
    (at = seek(line, QUOTE_OR_ESCAPE, at)) < line.length;
    at += 2
  ) {
    if (line[at] === '"') return line.slice(start, at + 1);
  }
}

/** Text becomes a number, list or the like only if that is written just so again. */
function typed(text: string, quoted: boolean): unknown {
  if (!(quoted ? /^[[{]/ : /^[[{\d-]|^(true|false|null)$/).test(text)) {
    return text;
  }
  if (text[0] !== "[" && text[0] !== "{" && /\d/.test(text)) {
    return String(Number(text)) === text ? Number(text) : text;
  }
  try {
    const value = JSON.parse(text);
    return stringify(value) === text ? value : text;
  } catch {
    return text;
  }
}

function decodeKey(key: string): string {
  const decoded = key === "%"
    ? ""
    : key.replace(/%(u[\dA-F]{4}|[\dA-F]{2})/g, (_, code) =>
      String.fromCharCode(parseInt(code.replace("u", ""), 16)));
  return logfmtKeys.get(decoded) === key ? decoded : key;
}

/** As `parseJson`, for a line of two or more pairs and nothing else: prose has other words. */
export function parseLogfmt(text: string): Bag[] | undefined {
  const line = text.trimEnd();
  const objects: Bag[] = [{}];
  let count = 0;
  for (let at = 0; at < line.length; count++) {
    KEY.lastIndex = at;
    const key = KEY.exec(line)?.[1];
    if (key === undefined) return undefined;
    at = KEY.lastIndex;
    const quoted = line[at] === '"';
    const written = quoted ? quotedAt(line, at) : matchAt(line, BARE, at);
    if (written === undefined) return undefined;
    at += written.length;
    if (at < line.length && line[at] !== " " && line[at] !== "\t") {
      return undefined;
    }
    addPair(
      objects,
      key.includes("%") ? decodeKey(key) : key,
      typed(quoted ? unquote(written) : written, quoted),
    );
  }
  return count > 1 ? objects : undefined;
}
