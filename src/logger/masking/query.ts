import { FILTERED } from "../../internal/markers.ts";
import type { Bag } from "../../internal/objects.ts";
import type { Step } from "./paths.ts";
import { decode } from "./percent.ts";

/** Knows which key names are secret. */
export interface KeyNames {
  /** Whether no key's name is secret. */
  readonly isEmpty: boolean;
  /** The top of a record, if a filter or a safe key is a path. */
  readonly root: Step | undefined;
  /** Some keys are secret only with a certain value, or after a certain text. */
  matches(key: string, value?: string, before?: string): boolean;
}

/** Another copy of the package may be the one to mask it, so the mark is global. */
export const URL_PART = /* @__PURE__ */ Symbol.for("@tincture/tincture.url");

/** A URL, or only its query, which each stream masks with its own filters. */
export class UrlText {
  readonly text: string;

  constructor(text: string, part: "url" | "query") {
    this.text = text;
    (this as Bag)[URL_PART] = part;
  }
}

/** The masked text of a `UrlText`, and undefined for any other object. */
export function maskUrlText(value: Bag, filter: KeyNames): string | undefined {
  const part = value[URL_PART];
  if (part === undefined) return undefined;
  return (part === "query" ? maskQuery : maskUrl)(String(value.text), filter);
}

/** A key in text, decoded too, and its last part, in ASCII and in any script. */
export function namesIn(key: string): string[] {
  const decoded = decode(key);
  const lasts = [/[^\w-]/, /[^\p{L}\p{M}\d_-]/u].map((gap) =>
    decoded.split(gap).findLast((part) => /\D/.test(part)) ?? key
  );
  return [...new Set([key, decoded, ...lasts])];
}

/** Whether text, such as a URL to return to, has a secret pair or password of its own. */
function hidesSecret(text: string, filter: KeyNames): boolean {
  // A pair needs an equals sign, which may be encoded.
  if (!/[=%]/.test(text)) return false;
  const decoded = decode(text);
  return maskPassword(decoded, filter) !== decoded ||
    decoded.split(/[?&;#]/).some((pair) => {
      const [key, value] = cut(pair);
      // `user[password]` and `password.new` are nested keys.
      return value !== undefined && (filter.matches(key, value, "?") ||
        key.split(/[[\].]/).some((part) =>
          part && filter.matches(part.trim())
        ));
    });
}

/** A pair's key and value. */
function cut(pair: string): [key: string, value?: string] {
  const at = pair.indexOf("=");
  return at < 0 ? [pair] : [pair.slice(0, at), pair.slice(at + 1)];
}

function maskPassword(url: string, filter: KeyNames): string {
  return filter.matches("password")
    ? url.replace(/^([^:/?#]+:\/\/[^:/?#]*:)[^/?#]*@/, `$1${FILTERED}@`)
    : url;
}

/** Masks the secret values of `a=1&b=2`, and leaves the rest as written. */
export function maskQuery(query: string, filter: KeyNames): string {
  if (filter.isEmpty) return query;
  return query.split("&").map((pair) => {
    const [key, value] = cut(pair);
    if (hidesSecret(key, filter)) return FILTERED;
    if (value === undefined) return pair;
    const secret = filter.matches(key, value, "?") ||
      hidesSecret(pair, filter) || hidesSecret(value, filter);
    return secret ? `${key}=${FILTERED}` : pair;
  }).join("&");
}

/** Masks a URL's query, its fragment and, if that is filtered, its password. */
export function maskUrl(url: string, filter: KeyNames): string {
  if (filter.isEmpty) return url;
  const masked = url.replace(
    /([?#])([^#]*)/g,
    (_, mark: string, query: string) => mark + maskQuery(query, filter),
  );
  return maskPassword(masked, filter);
}
