// On a terminal, the values that do not fit a record's line are laid out below it.

import { SGR } from "../../color/sgr.ts";
import type { Tone } from "../../color/tone.ts";
import type { Value } from "../serialization/value.ts";
import type { Entry } from "../entries/entry.ts";
import { isObject, put } from "../../internal/objects.ts";
import type { Render } from "../templates/context.ts";
import { brief, fieldText } from "../templates/inline.ts";
import { escapeText, INDENT } from "../encoding/escape.ts";
import { stringify } from "../encoding/json.ts";
import { logfmtKeys, logfmtValue } from "../encoding/logfmt.ts";

/** The indent of all that is moved. An error's block has less. */
const MARGIN = "    ";
const WIDE = /[\u1100-\u115f\u2600-\u27bf\u2e80-\ud7a3\uff00-\uff60]/g;

/** About how many columns the last line of a text takes. */
function widthOf(text: string): number {
  return text.slice(text.lastIndexOf("\n") + 1).replace(SGR, "")
    .replace(WIDE, "..").length;
}

function hasBreak(value: Value): boolean {
  return isObject(value)
    ? Object.values(value).some(hasBreak)
    : /\n/.test(String(value));
}

/** Lays values out for a terminal of one width. */
export interface Wrapper {
  fits(text: string): boolean;
  /**
   * The record's line, and the lines below it. `render` gives the line of an entry,
   * and `shown` the fields that are in it.
   */
  record(
    entry: Entry,
    render: Render,
    shown: [string, Value][],
  ): [line: string, below: string];
  /** Short fields share lines, and each of the others has a block. */
  fields(fields: [string, Value][], indent: string): string;
}

export function createWrapper(tone: Tone, columns: number): Wrapper {
  function fits(text: string): boolean {
    return widthOf(text) <= columns;
  }

  function record(
    entry: Entry,
    render: Render,
    shown: [string, Value][],
  ): [line: string, below: string] {
    const { message } = entry;
    const line = render(entry);
    if (fits(line) && !shown.some(([, value]) => hasBreak(value))) {
      return [line, ""];
    }
    const head = { ...entry, fields: {} };
    let below = "";
    if (isObject(message) && !fits(render(head))) {
      head.message = undefined;
      below = block("", brief(message), MARGIN) + "\n";
    }
    let used = widthOf(render(head)) + (head.message ? 1 : 2);
    const moved = shown.filter(([key, value]) => {
      const width = 1 + widthOf(fieldText(key, value, String));
      if (hasBreak(value) || used + width > columns) return true;
      used += width;
      put(head.fields, key, value);
    });
    return [render(head), below + fields(moved, MARGIN)];
  }

  function fields(fields: [string, Value][], indent: string): string {
    const short: string[] = [];
    let blocks = "";
    for (const [key, value] of fields) {
      const label = tone.encode(`${logfmtKeys.get(key)}=`, "dim");
      const text = label + colored(value, logfmtValue(value));
      if (!isObject(value) && !hasBreak(value) && fits(indent + text)) {
        short.push(text);
      } else blocks += block(label, value, indent) + "\n";
    }
    return (short.length > 0 ? fill(short, indent) + "\n" : "") + blocks;
  }

  /** Not yellow for numbers, as consoles have it: a light background hides that. */
  function colored(value: Value, text: string): string {
    return tone.encode(
      text,
      typeof value === "string" ? "green" : value === null ? "bold" : "purple",
    );
  }

  function labelOf(key: string): string {
    return (/^[\w$]+$/.test(key) ? key : stringify(key)) + ": ";
  }

  function oneLine(value: Value): string {
    if (!isObject(value)) return colored(value, stringify(value));
    const list = Array.isArray(value);
    const items = Object.entries(value).map(([key, item]) =>
      (list ? "" : labelOf(key)) + oneLine(item)
    ).join(", ");
    return list ? `[${items}]` : items ? `{ ${items} }` : "{}";
  }

  /**
   * A terminal goes on with a long word at its first column. In ASCII, as a URL is, it
   * stays whole. Any other may have blanks of its own, and pass for a record.
   */
  function split(word: string, indent: string): string[] {
    if (!/[^!-~]/.test(word) || fits(indent + word)) return [word];
    const size = Math.max((columns - widthOf(indent)) >> 1, 1);
    return word.match(new RegExp(`[^]{1,${size}}`, "gu"))!;
  }

  /** Puts as many words on each line as fit. */
  function fill(
    words: string[],
    indent: string,
    paint: (line: string) => string = String,
  ): string {
    const lines: string[][] = [];
    let used = Infinity;
    for (const word of words) {
      used += 1 + widthOf(word);
      if (lines.length === 0 || used > columns) {
        lines.push([]);
        used = widthOf(indent + word);
      }
      lines.at(-1)!.push(word);
    }
    return lines.map((line) => indent + paint(line.join(" "))).join("\n");
  }

  function block(label: string, value: Value, indent: string): string {
    const start = indent + label;
    const inline = start + oneLine(value);
    if (!hasBreak(value) && fits(inline + ",")) return inline;
    const inner = indent + INDENT;
    if (typeof value === "string") {
      // The bar keeps a text's lines from passing for a field or a stack.
      const bar = inner + tone.encode("│ ", "dim");
      const lines = value.split(/\r?\n/).map((line) =>
        fill(
          escapeText(line).replaceAll("\t", MARGIN).split(" ").flatMap((word) =>
            split(word, bar)
          ),
          bar,
          (text) => colored(value, text),
        )
      );
      return [label ? start.trimEnd() : `${indent}-`, ...lines].join("\n");
    }
    if (!isObject(value) || Object.keys(value).length === 0) return inline;
    const list = Array.isArray(value);
    const body = list &&
        !value.some((item) =>
          isObject(item) || hasBreak(item) ||
          !fits(`${inner}${oneLine(item)},`)
        )
      ? fill(value.map((item) => oneLine(item) + ","), inner)
        .slice(
          0,
          -1,
        )
      : Object.entries(value).map(([key, item]) =>
        block(list ? "" : labelOf(key), item, inner)
      ).join("\n");
    return `${start}${list ? "[" : "{"}\n${body}\n${indent}${list ? "]" : "}"}`;
  }

  return { fits, record, fields };
}
