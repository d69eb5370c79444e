import { FILTERED } from "../../../internal/markers.ts";
import { hex } from "../../encoding/escape.ts";
import type { Span } from "./spans.ts";

export const MIN_SECRET_LENGTH = 6;

function jsonEscaped(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}

function urlEncoded(secret: string): string[] {
  const form = String(new URLSearchParams({ "": secret })).slice(1);
  // Through the form, as the encoders throw for a lone surrogate.
  const text = new URLSearchParams(`=${form}`).get("")!;
  const url = Object.assign(new URL("http://host"), {
    password: text,
    search: `?${text}`,
  });
  const forms = [
    form,
    form.replaceAll("+", "%20"),
    encodeURIComponent(text),
    encodeURI(text),
    url.password,
    url.search.slice(1),
  ];
  return forms.flatMap((
    each,
  ) => [each, each.replace(/%[\dA-F]{2}/g, (code) => code.toLowerCase())]);
}

/** A secret as it is, and as JSON and URLs spell it. */
export function spellingsOf(secret: string): string[] {
  const json = jsonEscaped(secret);
  const ascii = json.replace(
    /[^\0-\x7f]/g,
    (character) => `\\u${hex(character, 4)}`,
  );
  const encoded = urlEncoded(secret);
  const all = [
    secret,
    json,
    jsonEscaped(json),
    json.replaceAll("/", "\\/"),
    ascii,
    ...encoded,
    ...encoded.map(encodeURIComponent),
  ];
  return [...new Set(all)].filter((each) => each.length >= MIN_SECRET_LENGTH);
}

export function findKnown(
  text: string,
  secrets: readonly string[],
  spans: Span[],
): void {
  for (const secret of secrets) {
    for (let at = -1; (at = text.indexOf(secret, at + 1)) >= 0;) {
      // A secret such as "FILTER" is also in each marker.
      const marker = text.startsWith(FILTERED, at - FILTERED.indexOf(secret));
      if (!marker) spans.push([at, at + secret.length]);
    }
  }
}
