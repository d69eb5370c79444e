import { closeAtBreaks, EACH } from "./breaks.ts";
import { nest } from "./nest.ts";
import { commands } from "../sgr.ts";
import { RESET } from "../styles.ts";

export type Paint = (text: string) => string;

/** Gives the function that wraps text in these escape parameters. */
export function painter(parameters: string, each: boolean): Paint {
  if (parameters === "") return (text) => text;
  if (!each) {
    const open = `\x1b[${parameters}m`;
    return (text) => text && open + nest(text, open) + RESET;
  }
  const [open, close] = EACH(commands(parameters));
  return (text) => {
    const painted = text &&
      open + nest(text, open, true) + close;
    return text.includes("\n") ? closeAtBreaks(painted, EACH) : painted;
  };
}
