import { ActiveStyles, type Command, commands, offCode } from "../sgr.ts";
import { RESET } from "../styles.ts";

const CODE_OR_BREAK = /\x1b\[([\d;:]*)m|(\r?\n)/g;

/** How styles are written: the codes that start them, and those that end them. */
export type Spelling = (
  commands: readonly Command[],
) => [open: string, close: string];

/** One code for all, and a full reset. */
export const TOGETHER: Spelling = (
  commands,
) => [`\x1b[${commands.map(({ source }) => source).join(";")}m`, RESET];

/** A code for each and its own off code, which other libraries can nest and wrap. */
export const EACH: Spelling = (commands) => [
  commands.map(({ source }) => `\x1b[${source}m`).join(""),
  commands.map((command) => `\x1b[${offCode(command)}m`).reverse().join(""),
];

/** Ends the styles before each line break, and starts them again after it. */
export function closeAtBreaks(text: string, spell: Spelling): string {
  const active = new ActiveStyles();
  return text.replace(
    CODE_OR_BREAK,
    (found, parameters: string, newline?: string) => {
      if (!newline) {
        commands(parameters).forEach((command) => active.apply(command));
      }
      if (!newline || active.commands.length === 0) return found;
      const [open, close] = spell(active.commands);
      return close + newline + open;
    },
  );
}
