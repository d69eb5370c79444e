/**
 * Terminal colour, without the logger: encodes text in styles, and decodes any
 * program's output.
 *
 * @example
 * ```ts
 * import { styles } from "@tincture/tincture/tone";
 *
 * const { bold, green } = styles();
 * console.log(bold.green("Done"), green`${3} files`);
 * ```
 *
 * @module
 */

export {
  /** Throws an `AssertionError` unless the text decodes to these segments, which may use the tone's aliases. */
  assertColor,
} from "./assert_color.ts";
export {
  /** Colours one value or a template, and has every style as a property to chain. */
  type StyleFunction,
  /** Every named style, as a function that chains. */
  type Styles,
  /** Gives every named style as a function that chains: `bold.red("Failed")`. */
  styles,
} from "./chain.ts";
export type {
  /** A run of text and the styles in force on it, in the order they were set. */
  Segment,
} from "./decoding/decode.ts";
export type {
  /** Decodes output as it arrives. */
  Decoder,
} from "./decoding/decoder.ts";
export type {
  /** How many bits of colour a terminal has: 16 colours, 256, or RGB. */
  Depth,
} from "./palette.ts";
export {
  /** Gives a program's output as a terminal leaves it, with only the last frame of each progress bar. */
  collapseProgress,
} from "./progress/collapse.ts";
export type {
  /** A default style, an alias, a palette colour (`ansi_208`, `on_ansi_208`) or an RGB colour (`#ff8800`, `on_#ff8800`). */
  Style,
  /** The name of one of Tone's default styles. */
  StyleName,
} from "./styles.ts";
export {
  /** Encodes text in terminal colours, and decodes it again. */
  Tone,
  /** The options of {@link Tone}. */
  type ToneOptions,
} from "./tone.ts";
export {
  /** Thrown for an unknown style or a bad alias. */
  ToneError,
} from "./tone_error.ts";
