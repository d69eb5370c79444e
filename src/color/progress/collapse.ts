import { invalidError } from "../../internal/invalid.ts";
import { scan } from "../decoding/scan.ts";
import { Screen } from "./screen.ts";
import { transcribe } from "./transcript.ts";

/**
 * Gives a program's output as a terminal of endless width leaves it, with only
 * the last frame of each progress bar. Colours and links stay, so `strip`,
 * `decode` and `toHtml` can take the result. Null and undefined are empty.
 *
 * It follows carriage return, backspace, relative moves, moves to a column, saving
 * and restoring the cursor, and erasing in a line or below the cursor. Other
 * escapes are dropped.
 *
 * @example
 * ```ts
 * import { collapseProgress } from "@tincture/tincture/tone";
 *
 * collapseProgress("10%\r50%\r\x1b[2Kdone\n"); // "done\n"
 * ```
 */
export function collapseProgress(text: string | null | undefined): string {
  text ??= "";
  if (typeof text !== "string") {
    throw invalidError("text", text, "a string, and a TextDecoder for bytes");
  }
  const screen = new Screen();
  scan(text, screen);
  // Enough for short lines that each have a status at the right margin.
  return transcribe(screen.rows(), 1000 + 4 * text.length);
}
