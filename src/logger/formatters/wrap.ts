// On a terminal, what does not fit a record's line is laid out below it.

import { closeAtBreaks, TOGETHER } from "../../color/encoding/breaks.ts";
import type { Tone } from "../../color/tone.ts";
import type { Value } from "../serialization/value.ts";
import type { Entry } from "../entries/entry.ts";
import { isObject, put } from "../../internal/objects.ts";
import type { Render } from "../templates/context.ts";
import { brief, fieldText } from "../templates/inline.ts";
import { escapeText, INDENT } from "../encoding/escape.ts";
import { stringify } from "../encoding/json.ts";
import { logfmtKeys, logfmtValue } from "../encoding/logfmt.ts";
import { breakLine, widthOf } from "./break_line.ts";

/** The indent of all that is moved. An error's block has less. */
const MARGIN = "    ";

function lastLine(text: string): string {
  return text.slice(text.lastIndexOf("\n") + 1);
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
  /** Breaks each line that is too wide between words, and goes on after `indent`. */
  text(text: string, indent: string): string;
  /** Keeps the fields' order. Short neighbours share lines, and any other has a block. */
  fields(fields: [string, Value][], indent: string): string;
}

export function createWrapper(tone: Tone, columns: number): Wrapper {
  function fits(text: string): boolean {
    return widthOf(lastLine(text)) <= columns;
  }

  function text(text: string, indent: string): string {
    return text.split("\n").map((line) => {
      const parts = breakLine(line, columns, indent.length);
      if (parts.length === 1) return parts[0];
      // The indent comes last, so that it has no background or underline.
      return closeAtBreaks(parts.join("\n"), TOGETHER)
        .replaceAll("\n", `\n${indent}`);
    }).join("\n");
  }

  function record(
    entry: Entry,
    render: Render,
    shown: [string, Value][],
  ): [line: string, below: string] {
    const { message } = entry;
    const line = render(entry);
    if (fits(line) && !shown.some(([, value]) => hasBreak(value))) {
      return [text(line, MARGIN), ""];
    }
    const head = { ...entry, fields: {} };
    let below = "";
    if (isObject(message) && !fits(render(head))) {
      head.message = undefined;
      below = block("", brief(message), MARGIN) + "\n";
    }
    let used = widthOf(lastLine(render(head))) + (head.message ? 1 : 2);
    let kept = 0;
    for (const [key, value] of shown) {
      used += 1 + widthOf(fieldText(key, value, String));
      // Later fields move too, even if they would fit, so that the order holds.
      if (hasBreak(value) || used > columns) break;
      put(head.fields, key, value);
      kept++;
    }
    return [
      text(render(head), MARGIN),
      below + fields(shown.slice(kept), MARGIN),
    ];
  }

  function fields(fields: [string, Value][], indent: string): string {
    const lines: string[] = [];
    let short: string[] = [];
    for (const [key, value] of fields) {
      const label = tone.encode(`${logfmtKeys.get(key)}=`, "dim");
      const pair = label + colored(value, logfmtValue(value));
      if (!isObject(value) && !hasBreak(value) && fits(indent + pair)) {
        short.push(pair);
      } else {
        lines.push(fill(short, indent), block(label, value, indent));
        short = [];
      }
    }
    lines.push(fill(short, indent));
    return lines.map((line) => line && line + "\n").join("");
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

  /** Puts as many items on each line as fit. */
  function fill(items: string[], indent: string): string {
    const lines: string[][] = [];
    let used = Infinity;
    for (const item of items) {
      used += 1 + widthOf(item);
      if (lines.length === 0 || used > columns) {
        lines.push([]);
        used = widthOf(indent + item);
      }
      lines.at(-1)!.push(item);
    }
    return lines.map((line) => indent + line.join(" ")).join("\n");
  }

  function block(label: string, value: Value, indent: string): string {
    const start = indent + label;
    const inline = start + oneLine(value);
    if (!hasBreak(value) && fits(inline + ",")) return inline;
    const inner = indent + INDENT;
    if (typeof value === "string") {
      // The bar keeps a text's lines from passing for a field or a stack.
      const bar = inner + tone.encode("│ ", "dim");
      const room = columns - widthOf(bar);
      const lines = value.split(/\r?\n/).flatMap((line) =>
        breakLine(escapeText(line).replaceAll("\t", MARGIN), room, 0)
      ).map((line) => bar + colored(value, line));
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

  return { fits, record, text, fields };
}
