// Most lines fail `--level`, and a pattern can tell that sooner than a parse. It
// has to be sure that the line is a record, as any other is printed.

import { label, NAMES, RANK } from "../../logger/levels/levels.ts";
import { rankOf } from "./level_words.ts";

const STRING = String
  .raw`"[^"\\\x00-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\x00-\x1f]*)*"`;
const SCALAR = String
  .raw`${STRING}|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null`;
/** The pattern keeps a note for each value, and has only so much room for them. */
const MAX_LENGTH = 16_384;

function value(depth: number): string {
  if (depth === 0) return `(?:${SCALAR})`;
  const inner = value(depth - 1);
  return String
    .raw`(?:${SCALAR}|\{(?:${STRING}:${inner}(?:,(?=")|(?=\})))*\}|\[(?:${inner}(?:,(?!\])|(?=\])))*\])`;
}

/** Gives a test that holds only for JSON records below this level, and for most of them. */
export function belowLevel(lowest: number): (line: string) => boolean {
  if (lowest === RANK.DEBUG) return () => false;
  const numbers = [10, 20, 30, 40, 50, 60].filter((number) =>
    rankOf(number)! < lowest
  );
  const words = NAMES.slice(0, lowest).flatMap((
    name,
  ) => [`"${name}"`, `"${label(name)}"`]);
  // A level's name overrules a number, from the next key or from one such as
  // level_name. A key with an escape could spell that too.
  const byNumber = String.raw`(?:${
    numbers.join("|")
  })(?=,"(?:time|pid|msg)"|\})(?:,"(?!level)[^"\\\x00-\x1f]*":${value(3)})*`;
  const byWord = `(?:${words.join("|")})(?:,${STRING}:${value(3)})*`;
  const record = new RegExp(
    String
      .raw`^\{(?:"(?:id|logger|time)":(?:${SCALAR}),)?"level":(?:${byNumber}|${byWord})\}$`,
  );
  return (line) => line.length < MAX_LENGTH && record.test(line);
}
