// How many of a terminal's columns a text takes.

const TAB_SIZE = 8;

/** Marks, invisible formatting, and the later parts of a Hangul syllable. */
const ZERO_WIDTH = "[\\p{Mn}\\p{Me}\\p{Cf}\\u1160-\\u11ff]";
/** East Asian scripts and emoji. Two regional indicators make one flag. */
const WIDE =
  "(?!\\p{RI})[\\p{EPres}\\u1100-\\u115f\\u2e80-\\ua4cf\\uac00-\\ud7a3\\uf900-\\ufaff\\ufe30-\\ufe6f\\uff00-\\uff60\\uffe0-\\uffe6\\u{20000}-\\u{3fffd}]";

// Unicode's classes are slow to compile, and most programs never need them.
let zeroWidth: RegExp | undefined;
let wide: RegExp | undefined;

/** The columns of one printable code point: 0, 1 or 2. */
export function characterWidth(character: string): number {
  if (character < "\u0300") return 1;
  if ((zeroWidth ??= new RegExp(ZERO_WIDTH, "u")).test(character)) return 0;
  return (wide ??= new RegExp(WIDE, "u")).test(character) ? 2 : 1;
}

/** Where the cursor is after a line of text that has no escapes, and starts at `column`. */
export function columnAfter(text: string, column: number): number {
  if (!/[^ -~]/.test(text)) return column + text.length;
  for (const character of text) {
    column += character === "\t"
      ? TAB_SIZE - column % TAB_SIZE
      : characterWidth(character);
  }
  return column;
}
