import { columnAfter } from "../columns.ts";
import { parsedCodes } from "../decoding/decode.ts";
import type { Listener } from "../decoding/scan.ts";
import { parameters } from "../palette.ts";
import { ActiveStyles } from "../sgr.ts";
import { type Attributes, Line, PLAIN, type Span } from "./line.ts";

const CONTROL_OR_TEXT = /([\0-\x1f\x7f-\x9f])|[^\0-\x1f\x7f-\x9f]+/g;
/** Keeps columns exact, as integers, whatever number a move has. */
const MAX_MOVE = 1_000_000;

/** A line as it is left, and the attributes of the line break after it. */
export interface Row {
  readonly spans: readonly Span[];
  readonly ending: Attributes;
}

interface SavedCursor {
  readonly row: number;
  readonly column: number;
  /** The parameters of the colour code that was in force. */
  readonly codes: string;
}

/** A terminal of endless width and height, which follows what a scan finds. */
export class Screen implements Listener {
  readonly #lines = [new Line()];
  readonly #active = new ActiveStyles();
  #attributes = PLAIN;
  #row = 0;
  #column = 0;
  #time = 0;
  #saved: SavedCursor | undefined;

  text(text: string): void {
    for (const [piece, control] of text.matchAll(CONTROL_OR_TEXT)) {
      if (control) this.#controlCharacter(control);
      else this.#write(piece);
    }
  }

  style(codes: string): void {
    for (const command of parsedCodes.get(codes)) this.#active.apply(command);
    const active = this.#activeCodes();
    this.#attributes = {
      code: active && `\x1b[${active}m`,
      address: this.#attributes.address,
    };
  }

  link(address: string): void {
    this.#attributes = { code: this.#attributes.code, address };
  }

  control(letter: string, parameters: string): void {
    const number = Math.min(parseInt(parameters) || 0, MAX_MOVE);
    const count = number || 1;
    switch (letter) {
      case "A":
        return this.#moveTo(this.#row - count, this.#column);
      case "B":
        return this.#moveTo(this.#row + count, this.#column);
      case "C":
        return this.#moveTo(this.#row, this.#column + count);
      case "D":
        return this.#moveTo(this.#row, this.#column - count);
      case "E":
        return this.#moveTo(this.#row + count, 0);
      case "F":
        return this.#moveTo(this.#row - count, 0);
      case "G":
      case "`":
        return this.#moveTo(this.#row, count - 1);
      case "H":
      case "f":
        // That row is unknown, so its text is added here and must not be overwritten.
        this.#saved = undefined;
        return;
      case "s":
        return this.#saveCursor();
      case "u":
        return this.#restoreCursor();
      case "J":
        // Clearing a whole screen would lose the log so far.
        return number === 0 ? this.#eraseBelow() : undefined;
      case "K":
        return this.#eraseInLine(number);
    }
  }

  /** The rows down to the cursor, or to the last text if that is lower. */
  rows(): Row[] {
    let erasedAt = 0;
    const rows = this.#lines.map((line) => {
      const spans = line.visible(erasedAt);
      erasedAt = Math.max(erasedAt, line.erasedBelowAt);
      return { spans, ending: line.ending };
    });
    const last = rows.findLastIndex(({ spans }) => spans.length > 0);
    return rows.slice(0, Math.max(last, this.#row) + 1);
  }

  get #line(): Line {
    return this.#lines[this.#row];
  }

  /** Spelt anew, as a code's source may have any number of leading zeros. */
  #activeCodes(): string {
    return this.#active.commands
      .map(({ style }) => parameters(style!, undefined)).join(";");
  }

  #controlCharacter(character: string): void {
    switch (character) {
      case "\n":
      case "\v":
      case "\f":
        // Back to the margin too, as a terminal's driver adds the carriage return.
        this.#line.ending = this.#attributes;
        return this.#moveTo(this.#row + 1, 0);
      case "\r":
        return this.#moveTo(this.#row, 0);
      case "\b":
        return this.#moveTo(this.#row, this.#column - 1);
      case "\t":
        // A tab erases nothing, so it stays a tab only where there is no text.
        return this.#line.isBlankFrom(this.#column)
          ? this.#write("\t")
          : this.#moveTo(this.#row, columnAfter("\t", this.#column));
    }
  }

  #write(text: string): void {
    const start = this.#column;
    const end = this.#column = columnAfter(text, start);
    const attributes = this.#attributes;
    this.#line.write({ start, end, text, attributes, time: ++this.#time });
  }

  /** A move adds at most one line. A real terminal stops it at the bottom too. */
  #moveTo(row: number, column: number): void {
    this.#row = Math.max(Math.min(row, this.#lines.length), 0);
    this.#column = Math.max(column, 0);
    this.#lines[this.#row] ??= new Line();
  }

  #saveCursor(): void {
    const codes = this.#activeCodes();
    this.#saved = { row: this.#row, column: this.#column, codes };
  }

  #restoreCursor(): void {
    if (!this.#saved) return;
    const { row, column, codes } = this.#saved;
    this.#moveTo(row, column);
    this.style(`0;${codes}`);
  }

  #eraseInLine(mode: number): void {
    if (mode === 0) this.#line.keep(0, this.#column);
    else if (mode === 1) this.#line.keep(this.#column + 1, Infinity);
    else if (mode === 2) this.#line.keep(0, 0);
  }

  #eraseBelow(): void {
    this.#eraseInLine(0);
    this.#line.erasedBelowAt = this.#time;
  }
}
