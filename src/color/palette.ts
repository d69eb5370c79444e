import { CODES, type Color, parseExtended, type StyleName } from "./styles.ts";

/**
 * How many bits of colour a terminal has: 16 colours, 256, or RGB.
 *
 * @example
 * ```ts
 * import { Tone, type Depth } from "@tincture/tincture";
 *
 * const depth: Depth = 8;
 * new Tone({ depth }).encode("Orange", "#ff8800");
 * ```
 */
export type Depth = 4 | 8 | 24;

/** The first sixteen colours as xterm shows them. Themes may differ. */
// deno-fmt-ignore
const BASIC = [
  0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5,
  0x7f7f7f, 0xff0000, 0x00ff00, 0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
];
const CUBE = [0, 95, 135, 175, 215, 255];

export function rgbOf(color: Color): number[] {
  if (typeof color !== "number") return color;
  if (color < 16) return [16, 8, 0].map((bits) => BASIC[color] >> bits & 255);
  if (color >= 232) return Array(3).fill(8 + (color - 232) * 10);
  return [36, 6, 1].map((step) => CUBE[Math.floor((color - 16) / step) % 6]);
}

function nearest(color: Color, indexes: number[]): number {
  const [red, green, blue] = rgbOf(color);
  let best = 0;
  let least = Infinity;
  for (const index of indexes) {
    const [r, g, b] = rgbOf(index);
    const distance = (r - red) ** 2 + (g - green) ** 2 + (b - blue) ** 2;
    if (distance < least) [best, least] = [index, distance];
  }
  return best;
}

/** The basic colours around the wheel: red, yellow, green, cyan, blue, purple. */
const WHEEL = [1, 3, 2, 6, 4, 5];
const GREYS = [0, 8, 7, 15];

/** The nearest of the sixteen that has the same hue. By distance alone, most are grey. */
function basic(color: Color): number {
  if (typeof color === "number" && color < 16) return color;
  const [red, green, blue] = rgbOf(color);
  const high = Math.max(red, green, blue);
  const chroma = high - Math.min(red, green, blue);
  if (chroma < 32 || chroma < high / 5) return nearest(color, GREYS);
  const sixths = high === red
    ? (green - blue) / chroma
    : high === green
    ? 2 + (blue - red) / chroma
    : 4 + (red - green) / chroma;
  const hue = WHEEL[(Math.round(sixths) + 6) % 6];
  return nearest(color, [hue, hue + 8]);
}

/** A valid style's escape parameters, for a terminal of this depth. */
export function parameters(style: string, depth: Depth | undefined): string {
  const extended = parseExtended(style);
  if (!extended) return String(CODES[style as StyleName]);
  const { color } = extended;
  const shift = extended.background ? 10 : 0;
  if (depth === 4) {
    const index = basic(color);
    return String((index < 8 ? 30 : 82) + index + shift);
  }
  if (typeof color === "number") return `${38 + shift};5;${color}`;
  // The first sixteen are left out, as themes change them.
  if (depth === 8) {
    return `${38 + shift};5;${
      nearest(color, Array.from({ length: 240 }, (_, i) => 16 + i))
    }`;
  }
  return `${38 + shift};2;${color.join(";")}`;
}
