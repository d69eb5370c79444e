import type { Tone } from "../../color/tone.ts";
import type { Entry } from "../entries/entry.ts";
import type { RecordKeys } from "../entries/keys.ts";

/**
 * What a formatter may know of its stream. It stays the same object until the
 * registry changes, so it can key a cache.
 *
 * @example
 * ```ts
 * import { Logger, type FormatContext, type Entry } from "@tincture/tincture";
 *
 * const format = (entry: Entry, { tone }: FormatContext) =>
 *   tone.encode(entry.level, "bold");
 * new Logger({ formatter: { format } }).info();
 * ```
 */
export interface FormatContext {
  /** Knows the registry's aliases, and is enabled if the stream has colour. */
  readonly tone: Tone;
  /** The registry's emojis. */
  readonly emojis: Readonly<Record<string, string>>;
  /** The stream's `datetimeFormat` option, if it was given. */
  readonly datetimeFormat?: string | undefined;
  /** The names of the record's own keys, with the `keys` option applied. */
  readonly keys?: RecordKeys | undefined;
  /** The stream's `nulls` option. */
  readonly nulls?: boolean | undefined;
  /** On a terminal, gives its width now, or `Infinity` if that is not known. */
  readonly columns?: (() => number) | undefined;
}

export type Render = (entry: Entry) => string;
