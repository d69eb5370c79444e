/**
 * Terminal colour, without the logger: encodes text in styles, and decodes any
 * program's output.
 *
 * @example
 * ```ts
 * import { Tone } from "@tincture/tincture/tone";
 *
 * console.log(new Tone().encode("Done", "bold", "green"));
 * ```
 *
 * @module
 */

export { assertColor } from "./assert_color.ts";
export type { Segment } from "./decode.ts";
export type { Decoder } from "./decoder.ts";
export type { Depth } from "./palette.ts";
export type { Style, StyleName } from "./styles.ts";
export { Tone, type ToneOptions } from "./tone.ts";
export { ToneError } from "./tone_error.ts";
