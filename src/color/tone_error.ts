/**
 * Thrown for an unknown style or a bad alias.
 *
 * @example
 * ```ts
 * import { Tone, ToneError } from "@tincture/tincture";
 *
 * try {
 *   new Tone().getAlias("bogus");
 * } catch (error) {
 *   if (error instanceof ToneError) console.log(error.message);
 * }
 * ```
 */
export class ToneError extends Error {
  /** Always `"ToneError"`. */
  override name = "ToneError";
}
