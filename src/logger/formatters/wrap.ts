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

function labelOf(key: string): string {
  return (/^[\w$]+$/.test(key) ? key : stringify(key)) + ": ";
}

/** Lays values out for a terminal of one width. */
export class Wrapper {
  readonly #tone: Tone;
  readonly #columns: number;

  constructor(tone: Tone, columns: number) {
    this.#tone = tone;
    this.#columns = columns;
  }

  /** Whether the last line of a text fits. */
  fits(text: string): boolean {
    return widthOf(lastLine(text)) <= this.#columns;
  }

  /** Breaks each line that is too wide between words, and goes on after `indent`. */
  text(text: string, indent: string): string {
    return text.split("\n").map((line) => {
      const parts = breakLine(line, this.#columns, indent.length);
      if (parts.length === 1) return parts[0];
      // The indent comes last, so that it has no background or underline.
      return closeAtBreaks(parts.join("\n"), TOGETHER)
        .replaceAll("\n", `\n${indent}`);
    }).join("\n");
  }

  /**
   * The record's line, and the lines below it. `render` gives the line of an entry,
   * and `shown` the fields that are in it.
   */
  record(
    entry: Entry,
    render: Render,
    shown: [string, Value][],
  ): [line: string, below: string] {
    const { message } = entry;
    const line = render(entry);
    if (this.fits(line) && !shown.some(([, value]) => hasBreak(value))) {
      return [this.text(line, MARGIN), ""];
    }
    const head = { ...entry, fields: {} };
    let below = "";
    if (isObject(message) && !this.fits(render(head))) {
      head.message = undefined;
      below = this.#block("", brief(message), MARGIN) + "\n";
    }
    // A field has one blank before it. The first has another after a message,
    // and two more where the message is missing from between its own blanks.
    let used = widthOf(lastLine(render(head))) + (head.message ? 1 : 2);
    let kept = 0;
    for (const [key, value] of shown) {
      used += 1 + widthOf(fieldText(key, value, String));
      // Later fields move too, even if they would fit, so that the order holds.
      if (hasBreak(value) || used > this.#columns) break;
      put(head.fields, key, value);
      kept++;
    }
    return [
      this.text(render(head), MARGIN),
      below + this.fields(shown.slice(kept), MARGIN),
    ];
  }

  /** Keeps the fields' order. Short neighbours share lines, and any other has a block. */
  fields(fields: [string, Value][], indent: string): string {
    const lines: string[] = [];
    let short: string[] = [];
    for (const [key, value] of fields) {
      const label = this.#tone.encode(`${logfmtKeys.get(key)}=`, "dim");
      const pair = label + this.#colored(value, logfmtValue(value));
      if (this.#isShort(value, indent + pair)) short.push(pair);
      else {
        lines.push(
          this.#fill(short, indent),
          this.#block(label, value, indent),
        );
        short = [];
      }
    }
    lines.push(this.#fill(short, indent));
    return lines.map((line) => line && line + "\n").join("");
  }

  /** Whether a value may share a line, given its line if it stood alone. */
  #isShort(value: Value, line: string): boolean {
    return !isObject(value) && !hasBreak(value) && this.fits(line);
  }

  /** Not yellow for numbers, as consoles have it: a light background hides that. */
  #colored(value: Value, text: string): string {
    return this.#tone.encode(
      text,
      typeof value === "string" ? "green" : value === null ? "bold" : "purple",
    );
  }

  #oneLine(value: Value): string {
    if (!isObject(value)) return this.#colored(value, stringify(value));
    const list = Array.isArray(value);
    const items = Object.entries(value).map(([key, item]) =>
      (list ? "" : labelOf(key)) + this.#oneLine(item)
    ).join(", ");
    return list ? `[${items}]` : items ? `{ ${items} }` : "{}";
  }

  /** Puts as many items on each line as fit. */
  #fill(items: string[], indent: string): string {
    const lines: string[][] = [];
    let used = Infinity;
    for (const item of items) {
      used += 1 + widthOf(item);
      if (lines.length === 0 || used > this.#columns) {
        lines.push([]);
        used = widthOf(indent + item);
      }
      lines.at(-1)!.push(item);
    }
    return lines.map((line) => indent + line.join(" ")).join("\n");
  }

  /** A value after its label, on as many lines as it needs. */
  #block(label: string, value: Value, indent: string): string {
    const start = indent + label;
    const inline = start + this.#oneLine(value);
    if (!hasBreak(value) && this.fits(inline + ",")) return inline;
    const inner = indent + INDENT;
    if (typeof value === "string") {
      const heading = label ? start.trimEnd() : `${indent}-`;
      return `${heading}\n${this.#quoted(value, inner)}`;
    }
    if (!isObject(value) || Object.keys(value).length === 0) return inline;
    if (Array.isArray(value)) {
      return `${start}[\n${this.#items(value, inner)}\n${indent}]`;
    }
    const members = Object.entries(value).map(([key, item]) =>
      this.#block(labelOf(key), item, inner)
    );
    return `${start}{\n${members.join("\n")}\n${indent}}`;
  }

  /** The bar keeps a text's lines from passing for a field or a stack. */
  #quoted(text: string, indent: string): string {
    const bar = indent + this.#tone.encode("│ ", "dim");
    const room = this.#columns - widthOf(bar);
    return text.split(/\r?\n/)
      .flatMap((line) =>
        breakLine(escapeText(line).replaceAll("\t", MARGIN), room, 0)
      )
      .map((line) => bar + this.#colored(text, line)).join("\n");
  }

  /** A list's items share lines if all of them are short. */
  #items(list: readonly Value[], indent: string): string {
    const withComma = (item: Value) => `${this.#oneLine(item)},`;
    return list.every((item) => this.#isShort(item, indent + withComma(item)))
      ? this.#fill(list.map(withComma), indent).slice(0, -",".length)
      : list.map((item) => this.#block("", item, indent)).join("\n");
  }
}
