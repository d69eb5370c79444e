import { FILTERED } from "../../../internal/markers.ts";

/** Where a secret stands in a text. */
export type Span = [start: number, end: number];

/** Replaces each span, or each run of spans that overlap, by the marker. */
export function hideSpans(text: string, spans: Span[]): string {
  let shown = "";
  let position = 0;
  for (const [start, end] of spans.sort((a, b) => a[0] - b[0])) {
    if (start >= position) shown += text.slice(position, start) + FILTERED;
    position = Math.max(position, end);
  }
  return shown + text.slice(position);
}

/** Where a global pattern next matches, or else the text's end. */
export function seek(text: string, pattern: RegExp, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}

/** What a sticky pattern, or one of its groups, matches just here. */
export function matchAt(
  text: string,
  pattern: RegExp,
  at: number,
  group = 0,
): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[group];
}

/** The end of the text that leads up to a place. */
export function textBefore(text: string, at: number, length: number): string {
  return text.slice(Math.max(0, at - length), at);
}

/** Moves a span's end back past some punctuation. */
export function trimEnd(
  text: string,
  start: number,
  end: number,
  marks: string,
): number {
  let at = end;
  while (at > start && marks.includes(text[at - 1])) at--;
  return at;
}
