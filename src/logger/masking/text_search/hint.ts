import { PREFIX } from "./tokens.ts";

/** What a text with a pair, an element or a colour code has in it. */
const MARKS = /[=:<\\\x1b]|%(?=[23])|--/;
/** What the other tokens have in them, and a prefix whose last letter is too common. */
const WORDS = /(?:earer|EARER|asic) |eyJ|hook|AIz/;
/** The last character of each mark, word and prefix. */
const ENDS = /[-=:<\\\x1b% Jkz_.A]/;

let hint: RegExp | undefined;

/** False only if a search would find nothing. Looking back from rare characters halves its time. */
export function mayHoldSecret(text: string): boolean {
  hint ??= new RegExp(
    `${ENDS.source}(?<=${MARKS.source}|${WORDS.source}|${PREFIX.source})`,
  );
  return hint.test(text);
}
