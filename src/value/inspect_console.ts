// How `console.log` shows a whole object that is too long for a line. Members are
// not handed to the runtime, which would open objects that `inspect()` keeps shut.

import {
  className,
  type Contents,
  contentsOf,
  DENO_INSPECT,
  inside,
  inspect,
  NODE_INSPECT,
  onOneLine,
  showsItself,
} from "../internal/inspect.ts";
import { addMethod, isBuiltIn, isObject } from "../internal/objects.ts";
import { layoutOf } from "../internal/whole_class.ts";
import { membersOf } from "./inspect_whole.ts";

/** What a runtime gives its hook. Null is no limit, and Bun's console names few. */
interface Options {
  readonly depth?: number | null;
  readonly breakLength?: number;
  readonly maxArrayLength?: number | null;
  stylize?(text: string, style: string): string;
  /** Deno's. */
  readonly currentDepth?: number;
  readonly indentationLvl?: number;
}

const INDENT = "  ";

function widthOf(text: string): number {
  return text.replace(/\x1b\[[\d;]*m/g, "").length;
}

/** Whether it is a whole object whose class has not replaced `inspect`. */
function showsMembers(value: object): boolean {
  return showsItself(value) &&
    value.inspect === layoutOf(value)?.methods.inspect;
}

/** Puts as many items on each line as fit. */
function fill(items: readonly string[], room: number): string[] {
  const lines: string[] = [];
  let used = Infinity;
  for (const item of items) {
    const width = widthOf(`${item}, `);
    if ((used += width) <= room) lines[lines.length - 1] += `, ${item}`;
    else {
      lines.push(item);
      used = width;
    }
  }
  return lines;
}

class Printer {
  readonly #options: Options;
  readonly #limit: number;
  readonly #width: number;

  constructor(options: Options) {
    const { maxArrayLength = 100, breakLength = 80 } = options;
    this.#options = options;
    this.#limit = Math.max(maxArrayLength ?? Infinity, 0);
    this.#width = breakLength;
  }

  /** `depth` levels may still be opened, and `margin` columns are taken. */
  print(whole: Shown, depth: number, margin: number): string {
    const line = whole.inspect();
    return line.length <= this.#width
      ? line
      : this.#show("", whole, depth, this.#width - margin);
  }

  #show(label: string, value: unknown, depth: number, room: number): string {
    if (!isObject(value)) {
      const style = value === null ? "null" : typeof value;
      return label + this.#paint(inspect(value), style);
    }
    const isWhole = showsMembers(value);
    if (!isWhole && showsItself(value)) return label + inspect(value);
    return label + inside(value, () => {
      const contents = isWhole ? membersOf(value) : contentsOf(value);
      if (typeof contents === "string" || contents.length === 0) {
        const text = onOneLine(contents);
        return isBuiltIn(value, Date) ? this.#paint(text, "date") : text;
      }
      return depth < 0
        ? this.#paint(`[${className(value)}]`, "special")
        : this.#open(label, contents, depth, room);
    });
  }

  #open(label: string, contents: Contents, depth: number, room: number) {
    const { start, end, length, keyed } = contents;
    const inner = room - INDENT.length;
    const count = keyed ? length : Math.min(length, this.#limit);
    let isSimple = true;
    const items = Array.from(
      { length: count },
      (_, i) =>
        contents.itemAt(i, (label, item) => {
          isSimple &&= !label && !isObject(item);
          return this.#show(label, item, depth - 1, inner);
        }),
    );
    const left = length - count;
    const more = left > 0
      ? [`... ${left} more item${left > 1 ? "s" : ""}`]
      : [];
    const line = start + [...items, ...more].join(", ") + end;
    // It may be followed by a comma.
    if (!line.includes("\n") && widthOf(label + line) < room) return line;
    const lines = [...isSimple && !keyed ? fill(items, inner) : items, ...more];
    const body = indented(`\n${lines.join(",\n")}`, INDENT.length);
    return `${start.trimEnd()}${body}\n${end.trimStart()}`;
  }

  #paint(text: string, style: string): string {
    return this.#options.stylize?.(text, style) ?? text;
  }
}

function indented(text: string, columns: number): string {
  return text.replaceAll("\n", `\n${" ".repeat(columns)}`);
}

interface Shown {
  inspect(): string;
}

/** Deno leaves it to the hook to indent its lines. */
function showOnDeno(this: Shown, _inspect: unknown, options?: Options): string {
  if (!options || !showsMembers(this)) return this.inspect();
  const { depth, currentDepth = 0, indentationLvl: margin = 0 } = options;
  const left = (depth ?? Infinity) - currentDepth;
  return indented(new Printer(options).print(this, left, margin), margin);
}

/** Node indents the lines. Bun's console, which has no `breakLength`, does not. */
function showOnNode(
  this: Shown,
  depth?: number | null,
  options?: Options,
): string {
  if (!options || !showsMembers(this)) return this.inspect();
  const left = depth ?? Infinity;
  // Without a limit on depth, there is no telling how far in the object is.
  const level = (options.depth ?? Infinity) - left;
  const margin = level > 0 && level < Infinity ? INDENT.length * level : 0;
  const text = new Printer(options).print(this, left, margin);
  return "breakLength" in options ? text : indented(text, margin);
}

/** Gives a whole class the hooks that `console.log` and the REPL call. */
export function showInConsole(prototype: object): void {
  addMethod(prototype, DENO_INSPECT, showOnDeno);
  addMethod(prototype, NODE_INSPECT, showOnNode);
}
