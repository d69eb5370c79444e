import { characterWidth, columnAfter } from "../columns.ts";

/** The colour code and the link's address that text is written with. Either may be empty. */
export interface Attributes {
  readonly code: string;
  readonly address: string;
}

export const PLAIN: Attributes = { code: "", address: "" };

/** Text in the columns from `start` up to `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly attributes: Attributes;
  /** Counts up with each span that the screen is given. */
  readonly time: number;
}

/** What an erasure spares: the columns from `from` up to `to`. */
interface Erasure {
  readonly from: number;
  readonly to: number;
}

function leadingMarks(text: string): string {
  let marks = "";
  for (const character of text) {
    if (characterWidth(character) > 0) break;
    marks += character;
  }
  return marks;
}

/** A span for each character, with the marks that follow it. */
function characters({ start, text, attributes, time }: Span): Span[] {
  const found: Span[] = [];
  for (let character of text) {
    const end = columnAfter(character, start);
    if (end === start) {
      const base = found.pop();
      if (!base) continue;
      [start, character] = [base.start, base.text + character];
    }
    found.push({ start, end, text: character, attributes, time });
    start = end;
  }
  return found;
}

/**
 * One line of a screen. It notes what is written and erased, and works out what
 * is left only once. With an array of cells, each erasure would cost the line's width.
 */
export class Line {
  /** The attributes of the line break that ends it. */
  ending: Attributes = PLAIN;
  /** The time of the last span before the lines below this one were erased. */
  erasedBelowAt = 0;
  readonly #changes: (Span | Erasure)[] = [];
  /** Nothing is visible from this column on. */
  #end = 0;
  #redrawn = false;

  isBlankFrom(column: number): boolean {
    return column >= this.#end;
  }

  write(span: Span): void {
    const last = this.#changes.at(-1);
    const marks = leadingMarks(span.text);
    if (marks && last && "text" in last && last.end === span.start) {
      // A mark belongs to the character before it, even across a colour code.
      this.#changes.pop();
      this.#changes.push({ ...last, text: last.text + marks });
      span = { ...span, text: span.text.slice(marks.length) };
      if (span.text === "") return;
    }
    this.#redrawn ||= !this.isBlankFrom(span.start);
    this.#end = Math.max(this.#end, span.end);
    this.#changes.push(span);
  }

  /** Erases all but the columns from `from` up to `to`. */
  keep(from: number, to: number): void {
    if (from === 0 && this.isBlankFrom(to)) return;
    this.#end = Math.min(this.#end, to);
    this.#redrawn = from < this.#end;
    if (this.#redrawn) this.#changes.push({ from, to });
    else this.#changes.length = this.#end = 0;
  }

  /** What is left of the spans that were written after a time, from left to right. */
  visible(after: number): Span[] {
    if (!this.#redrawn) {
      return (this.#changes as Span[]).filter(({ time }) => time > after);
    }
    const visible: Span[] = [];
    const covered = new Set<number>();
    let [from, to] = [0, Infinity];
    // The latest change to a column decides what it shows.
    for (const change of this.#changes.toReversed()) {
      if (!("text" in change)) {
        [from, to] = [Math.max(from, change.from), Math.min(to, change.to)];
      } else if (change.time > after && change.end > from) {
        for (const each of characters(change).reverse()) {
          // A wide character or a tab goes whole if any column of it does.
          let whole = each.start >= from && each.end <= to;
          for (let column = each.start; column < each.end; column++) {
            whole &&= !covered.has(column);
            covered.add(column);
          }
          if (whole) visible.push(each);
        }
        while (covered.has(from)) from++;
      }
    }
    return visible.sort((a, b) => a.start - b.start);
  }
}
