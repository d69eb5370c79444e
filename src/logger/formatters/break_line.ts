import { columnAfter } from "../../color/columns.ts";
import { SGR } from "../../color/sgr.ts";

/** Blanks, with any colour codes among them, and the word after them. */
const GAP_AND_WORD = /((?:[ \t]|\x1b\[[\d;:]*m)*)([^ \t]*)/g;
const CODE_OR_CHARACTER = /\x1b\[[\d;:]*m|[^]\ufe0f?/gu;
const BLANKS = /[ \t]/g;

/** How many columns a coloured line takes, if it starts at `column`. */
export function widthOf(line: string, column: number = 0): number {
  // Some terminals give a column to U+FE0F, which makes a symbol an emoji.
  const visible = line.replace(SGR, "").replaceAll("\ufe0f", " ");
  return columnAfter(visible, column) - column;
}

/**
 * Breaks a coloured line between words, so that each part fits `columns`. The
 * parts after the first leave room for an indent of this many columns.
 */
export function breakLine(
  line: string,
  columns: number,
  indent: number,
): string[] {
  if (widthOf(line) <= columns) return [line];
  const parts = [""];
  let used = 0;
  let hasText = false;

  const fits = (text: string) => used + widthOf(text, used) <= columns;

  function write(text: string): void {
    parts[parts.length - 1] += text;
    used += widthOf(text, used);
  }

  /** Writes text that stays in one piece, after its gap or else on the next line. */
  function place(gap: string, text: string): void {
    if (fits(gap + text)) write(gap);
    else {
      const codes = gap.replace(BLANKS, "");
      if (hasText && widthOf(text) > 0) {
        parts.push("");
        used = indent;
      } else if (!hasText) {
        // The line's own indent shrinks, so that it cannot push text to the margin.
        write(" ".repeat(Math.min(gap.length - codes.length, indent)));
      }
      write(codes);
    }
    write(text);
    hasText = true;
  }

  for (const [, gap, word] of line.matchAll(GAP_AND_WORD)) {
    // A terminal goes on with a long word at its first column. In ASCII, as a URL is,
    // it stays whole. Any other may have blanks of its own, and pass for a record.
    const staysWhole = indent + widthOf(word) <= columns ||
      !/[^!-~]/.test(word.replace(SGR, ""));
    const pieces = staysWhole ? [word] : word.match(CODE_OR_CHARACTER) ?? [];
    pieces.forEach((piece, i) => place(i === 0 ? gap : "", piece));
  }
  return parts;
}
