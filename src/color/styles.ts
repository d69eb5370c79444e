/**
 * The eight colours that every terminal has.
 *
 * @internal
 */
export type ColorName =
  | "black"
  | "red"
  | "green"
  | "yellow"
  | "blue"
  | "purple"
  | "cyan"
  | "white";

/**
 * The name of one of Tone's default styles.
 *
 * @example
 * ```ts
 * import { type StyleName } from "@tincture/tincture";
 *
 * const name: StyleName = "on_bright_red";
 * ```
 */
export type StyleName =
  | "clear"
  | "bold"
  | "dim"
  | "italic"
  | "underline"
  | "inverse"
  | "hidden"
  | "strikethrough"
  | `${"" | "on_"}${"" | "bright_"}${ColorName}`;

/**
 * The names that other libraries have for some default styles.
 *
 * @internal
 */
export type OtherSpelling = `${"" | "on_"}${
  | "magenta"
  | "bright_magenta"
  | "gray"
  | "grey"}`;

/**
 * A default style, an alias, a palette colour (`ansi_208`, `on_ansi_208`) or an
 * RGB colour (`#ff8800`, `on_#ff8800`).
 *
 * @example
 * ```ts
 * import { Tone, type Style } from "@tincture/tincture";
 *
 * const loud: Style[] = ["bold", "#ff8800"];
 * new Tone().encode("Look", ...loud);
 * ```
 */
// The intersection keeps editors offering the default names.
export type Style =
  | StyleName
  | OtherSpelling
  | (string & Record<never, never>);

export const RESET = "\x1b[0m";

const HUES = [
  "black",
  "red",
  "green",
  "yellow",
  "blue",
  "purple",
  "cyan",
  "white",
];

function defaults(): Readonly<Record<StyleName, number>> {
  const codes: Record<string, number> = {
    clear: 0,
    bold: 1,
    dim: 2,
    italic: 3,
    underline: 4,
    inverse: 7,
    hidden: 8,
    strikethrough: 9,
  };
  const firsts = { "": 30, bright_: 90, on_: 40, on_bright_: 100 };
  for (const [prefix, first] of Object.entries(firsts)) {
    HUES.forEach((hue, i) => codes[prefix + hue] = first + i);
  }
  return Object.freeze(codes);
}

function byCode(): ReadonlyMap<number, StyleName> {
  return new Map(
    Object.entries(CODES).map(([name, code]) => [code, name as StyleName]),
  );
}

export const CODES: Readonly<Record<StyleName, number>> =
  /* @__PURE__ */ defaults();
export const STYLE_NAMES: ReadonlyMap<number, StyleName> =
  /* @__PURE__ */ byCode();

const EXTENDED =
  /^(on_)?(?:ansi_(25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)|#([\da-fA-F]{6}|[\da-fA-F]{3}))$/;

/** Most programs never need the pattern, which is slow to compile. */
function matchExtended(style: string): RegExpExecArray | null {
  return style.includes("#") || style.includes("ansi_")
    ? EXTENDED.exec(style)
    : null;
}

/** A palette index, or red, green and blue. */
export type Color = number | number[];

/** Red, green and blue as `#rrggbb`. */
export function hexColor(rgb: number[]): string {
  return `#${rgb.map((part) => part.toString(16).padStart(2, "0")).join("")}`;
}

export function parseExtended(
  style: string,
): { background: boolean; color: Color } | undefined {
  const [matched, on, index, hex] = matchExtended(style) ?? [];
  if (!matched) return undefined;
  const pairs = hex?.length === 3
    ? [...hex].map((digit) => digit + digit)
    : hex?.match(/../g);
  return {
    background: on !== undefined,
    color: pairs?.map((pair) => parseInt(pair, 16)) ?? Number(index),
  };
}

const OTHER_SPELLINGS: Readonly<Record<OtherSpelling, StyleName>> = {
  magenta: "purple",
  bright_magenta: "bright_purple",
  gray: "bright_black",
  grey: "bright_black",
  on_magenta: "on_purple",
  on_bright_magenta: "on_bright_purple",
  on_gray: "on_bright_black",
  on_grey: "on_bright_black",
};

/** The default style that a name stands for, in our spelling or another library's. */
export function respell(name: unknown): StyleName | undefined {
  if (typeof name !== "string") return undefined;
  if (Object.hasOwn(CODES, name)) return name as StyleName;
  return Object.hasOwn(OTHER_SPELLINGS, name)
    ? OTHER_SPELLINGS[name as OtherSpelling]
    : undefined;
}

/** The names of the default styles, then their other spellings. */
export function allSpellings(): string[] {
  return Object.keys({ ...CODES, ...OTHER_SPELLINGS });
}

/** Whether this stands where a style was left out, as in `failed && "red"`. */
export function isOmitted(style: unknown): boolean {
  return style === null || style === undefined || style === false;
}

/** Whether this is a style that needs no alias. */
export function isStyle(name: unknown): name is string {
  return typeof name === "string" &&
    (Object.hasOwn(CODES, name) || matchExtended(name) !== null);
}
