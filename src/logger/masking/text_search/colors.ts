import type { Span } from "./spans.ts";

/** Colour codes as programs write them, and as JSON and `inspect` escape them. */
export const COLOR = /(?:\x1b|\\u001b|\\x1b)(?:\[[\d;:]*[mK]|\(B)/gi;

/** Moves spans that were found without the text's colour codes to their places in it. */
export function shiftPastColors(text: string, spans: Span[]): void {
  const codes = [...text.matchAll(COLOR)];
  // A code at either edge of a span stays outside it.
  for (const edge of [0, 1]) {
    let passed = 0;
    let shift = 0;
    for (const span of spans.sort((a, b) => a[edge] - b[edge])) {
      while (codes[passed]?.index + edge <= span[edge] + shift) {
        shift += codes[passed++][0].length;
      }
      span[edge] += shift;
    }
  }
}
