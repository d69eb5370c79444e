import { inspect } from "../internal/inspect.ts";
import { invalidError } from "../internal/invalid.ts";
import type { Segment } from "./decoding/decode.ts";
import { Tone } from "./tone.ts";

function list(segments: readonly Readonly<Segment>[]): string {
  return segments.map((segment) => inspect(segment)).join(",\n") || "(nothing)";
}

/**
 * Throws an `AssertionError` unless the text decodes to these segments, which
 * may use the tone's aliases. It works in any test runner.
 *
 * @example
 * ```ts
 * import { assertColor, Tone } from "@tincture/tincture";
 *
 * const tone = new Tone({ enabled: true });
 * assertColor(`a ${tone.encode("b", "bold")}`, tone, ["a "], ["b", "bold"]);
 * ```
 */
export function assertColor(
  actual: string,
  tone: Tone,
  ...segments: Readonly<Segment>[]
): void {
  if (!(tone instanceof Tone)) {
    throw invalidError("tone", tone, "an instance of Tone");
  }
  const found = tone.decode(actual);
  // A colour may be spelt another way, or have been mapped to the depth.
  const speller = new Tone({ enabled: true, depth: tone.depth });
  const expected = segments.map(([text, ...styles]): Segment => {
    const names = styles.flatMap((style) => tone.getAlias(style));
    const [[, ...spelt]] = speller.decode(speller.encode("x", ...names));
    return [text, ...spelt];
  });
  if (list(found) === list(expected)) return;
  const error = new Error(
    `Expected ${inspect(actual)} to have color decoded as:\n` +
      `${list(expected)}\n\nbut actually is:\n${list(found)}`,
  );
  throw Object.assign(error, {
    name: "AssertionError",
    actual: found,
    expected,
  });
}
