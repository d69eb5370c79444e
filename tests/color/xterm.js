// A real terminal emulator, to compare with.
import xterm from "npm:@xterm/headless@6.0.0";
import { Tone } from "../../mod.ts";

export const { Terminal } = xterm;

const tone = new Tone();

export const EFFECTS = {
  bold: "isBold",
  dim: "isDim",
  italic: "isItalic",
  underline: "isUnderline",
  inverse: "isInverse",
  hidden: "isInvisible",
  strikethrough: "isStrikethrough",
};

/** A terminal cell's styles, in our names. */
export function stylesOf(cell) {
  const color = (side, on, first) => {
    const value = cell[`get${side}Color`]();
    if (cell[`is${side}Default`]()) return [];
    if (cell[`is${side}RGB`]()) {
      return [`${on}#${value.toString(16).padStart(6, "0")}`];
    }
    const basic = cell[`get${side}ColorMode`]() === 1 << 24;
    return [
      basic
        ? tone.findSymbol(first + value + (value < 8 ? 0 : 52))
        : `${on}ansi_${value}`,
    ];
  };
  const effects = Object.keys(EFFECTS).filter((name) => cell[EFFECTS[name]]());
  return [...effects, ...color("Fg", "", 30), ...color("Bg", "on_", 40)].sort();
}
