import type { Span } from "./spans.ts";
import { isSecret, type Judge } from "../verdict.ts";

const TAG = /<(\\?\/)?([\w:.-]+)(?:\s[^<>]*)?>/g;

/** Finds what stands between an XML element's tags, if its name is secret. */
export function findElements(text: string, judge: Judge, spans: Span[]): void {
  if (!text.includes("<")) return;
  // Without an end tag it is a placeholder, as in `login <password>`.
  const starts = new Map<string, number>();
  for (const { 0: tag, 1: closes, 2: name, index } of text.matchAll(TAG)) {
    const start = starts.get(name) ?? index;
    starts.set(name, closes ? Infinity : index + tag.length);
    if (
      closes && start < index &&
      isSecret(judge(name), name, text.slice(start, index))
    ) spans.push([start, index]);
  }
}
