import { EACH } from "./breaks.ts";
import { commands, EVERYTHING, SGR } from "../sgr.ts";

function sequence(sources: string[]): string {
  return sources.length > 0 ? `\x1b[${sources.join(";")}m` : "";
}

/**
 * Brings back the styles of `open` wherever a code in the text ends them. With
 * `apart`, each gets a code of its own.
 */
export function nest(
  text: string,
  open: string,
  apart: boolean = false,
): string {
  if (!text.includes("\x1b")) return text;
  const outer = [...open.matchAll(SGR)].flatMap((code) => commands(code[1]));
  // A "clear" ends what came before it, and is no style to bring back.
  outer.splice(0, outer.findLastIndex((each) => each.slots === EVERYTHING) + 1);
  return text.replace(SGR, (_, parameters: string) => {
    let written = "";
    let waiting: string[] = [];
    for (const { source, slots, style } of commands(parameters)) {
      waiting.push(source);
      if (style !== undefined) continue;
      const ended = outer.filter((each) => each.slots & slots);
      if (ended.length === 0) continue;
      written += sequence(waiting) +
        (slots === EVERYTHING
          ? open
          : apart
          ? EACH(ended)[0]
          : sequence(ended.map((each) => each.source)));
      waiting = [];
    }
    return written + sequence(waiting);
  });
}
