import { inspect, showByInspect } from "../internal/inspect.ts";
import { checkOptions, invalid } from "../internal/invalid.ts";
import { Memo } from "../internal/memo.ts";
import { isObject, isTemplate } from "../internal/objects.ts";
import { isTerminal, standardOf } from "../runtime/streams.ts";
import { Aliases } from "./aliases.ts";
import { decode, type Segment, strip } from "./decoding/decode.ts";
import { type Decoder, decoder } from "./decoding/decoder.ts";
import { detectColor, detectDepth } from "./detect.ts";
import { toHtml } from "./decoding/html.ts";
import { link, spellLink } from "./encoding/link.ts";
import { type Paint, painter } from "./encoding/paint.ts";
import { type Depth, parameters } from "./palette.ts";
import {
  CODES,
  isOmitted,
  respell,
  type Style,
  STYLE_NAMES,
  type StyleName,
} from "./styles.ts";
import { ToneError } from "./tone_error.ts";

/**
 * The options of {@link Tone}.
 *
 * @example
 * ```ts
 * import { Tone, type ToneOptions } from "@tincture/tincture";
 *
 * const options: ToneOptions = { enabled: true, depth: 4 };
 * new Tone(options);
 * ```
 */
export interface ToneOptions {
  /** Whether to write colour. By default stdout and the environment decide. */
  enabled?: boolean;
  /** The terminal's colours. Detected with `enabled`, where that is possible. */
  depth?: Depth;
  /** `"each"` ends each style by its own code, and not by a full `"reset"`. */
  close?: "reset" | "each";
  /** The stream to detect colour for. The default is stdout. */
  stream?: { isTerminal(): boolean } | { readonly isTTY?: boolean };
}

function toText(value: unknown): string {
  return typeof value === "string" ? value : String(value ?? "");
}

/** A template tag's arguments as text. */
function fill(texts: TemplateStringsArray, values: unknown[]): string {
  return texts.raw.map((raw, i) =>
    (i > 0 ? String(values[i - 1]) : "") + (texts[i] ?? raw)
  ).join("");
}

function checkChoice(
  name: string,
  value: unknown,
  choices: unknown[],
  allowed: string,
): void {
  if (value === undefined || choices.includes(value)) return;
  throw new ToneError(invalid(name, value, allowed));
}

function hasColor(stream: unknown): boolean {
  const standard = standardOf(stream);
  return detectColor(
    standard ? standard.isTerminal() : isTerminal(stream),
    standard !== undefined,
  );
}

/**
 * Encodes text in terminal colours, and decodes it again.
 *
 * @example
 * ```ts
 * import { Tone } from "@tincture/tincture";
 *
 * const tone = new Tone({ enabled: true }).addAlias("success", "black", "on_green");
 * tone.encode("Done", "success"); // "\x1b[30;42mDone\x1b[0m"
 * ```
 */
export class Tone {
  /** Whether `encode` and `style` write colour. Decoding always works. */
  readonly enabled: boolean;
  /** The depth that colours are mapped to; undefined leaves them as given. */
  readonly depth: Depth | undefined;
  readonly #painters: Memo<Paint>;
  readonly #aliases = new Aliases();
  readonly #parameters = new Memo((style) => parameters(style, this.depth));

  /** Makes a tone with no aliases. */
  constructor(options: ToneOptions = {}) {
    showByInspect(Tone.prototype);
    checkOptions("Tone", options, ["enabled", "depth", "close", "stream"]);
    const { enabled, depth, close, stream } = options;
    checkChoice("close", close, ["reset", "each"], '"reset" or "each"');
    if (stream !== undefined && !isObject(stream)) {
      throw new ToneError(invalid("stream", stream, "a stream such as stderr"));
    }
    checkChoice("enabled", enabled, [true, false], "true or false");
    checkChoice("depth", depth, [4, 8, 24], "4, 8 or 24");
    this.#painters = new Memo((codes) => painter(codes, close === "each"));
    this.enabled = enabled ?? hasColor(stream);
    this.depth = depth ?? (enabled === undefined ? detectDepth() : undefined);
  }

  /**
   * The default styles and their codes.
   *
   * @example
   * ```ts
   * import { Tone } from "@tincture/tincture";
   *
   * new Tone().defaults.green; // 32
   * ```
   */
  get defaults(): Readonly<Record<StyleName, number>> {
    return CODES;
  }

  /**
   * A copy of the aliases.
   *
   * @example
   * ```ts
   * import { Tone } from "@tincture/tincture";
   *
   * new Tone().addAlias("ok", "green").aliases; // { ok: ["green"] }
   * ```
   */
  get aliases(): Record<string, Style[]> {
    return this.#aliases.toObject();
  }

  /**
   * Wraps text in styles. The text may hold encoded text. Null and undefined
   * are empty as text. They and `false` are ignored as styles.
   *
   * @example
   * ```ts
   * import { Tone } from "@tincture/tincture";
   *
   * console.log(new Tone().encode("Success", "black", "on_green"));
   * ```
   */
  encode(
    text: unknown,
    ...styles: (Style | false | null | undefined)[]
  ): string {
    return this.#painter(styles)(toText(text));
  }

  /**
   * Looks the styles up once, and gives a function that encodes with them. It
   * uses only its first argument, or is a template tag.
   *
   * @example
   * ```ts
   * import { Tone } from "@tincture/tincture";
   *
   * const warn = new Tone().style("bold", "yellow");
   * console.log(warn("Careful"), warn`Found ${3} errors`);
   * ```
   */
  style(
    ...styles: (Style | false | null | undefined)[]
  ): (text: unknown, ...values: unknown[]) => string {
    const paint = this.#painter(styles);
    return (text, ...values) => {
      if (typeof text === "string") return paint(text);
      return paint(
        isTemplate(text, values.length) ? fill(text, values) : toText(text),
      );
    };
  }

  /**
   * Makes a terminal link. With colour off, it gives the text and the address.
   *
   * @example
   * ```ts
   * import { Tone } from "@tincture/tincture";
   *
   * console.log(new Tone().link("the manual", "https://example.com/manual"));
   * ```
   */
  link(text: unknown, url: string | URL): string {
    if (typeof url !== "string" && !(url instanceof URL)) {
      throw new ToneError(invalid("url", url, "a string or a URL"));
    }
    return (this.enabled ? link : spellLink)(toText(text), String(url));
  }

  /**
   * Splits any program's output into text and styles.
   *
   * @example
   * ```ts
   * import { Tone } from "@tincture/tincture";
   *
   * new Tone().decode("a \x1b[1mb\x1b[0m"); // [["a "], ["b", "bold"]]
   * ```
   */
  decode(text: string | null | undefined): Segment[] {
    return decode(toText(text));
  }

  /**
   * Gives a decoder for output that arrives in chunks, such as a child process's.
   *
   * @example
   * ```ts
   * import { Tone } from "@tincture/tincture";
   *
   * const decoder = new Tone().decoder();
   * [...decoder.push("\x1b[1"), ...decoder.push("mb"), ...decoder.end()]; // [["b", "bold"]]
   * ```
   */
  decoder(): Decoder {
    return decoder();
  }

  /**
   * Turns any program's output into escaped HTML with inline styles.
   *
   * @example
   * ```ts
   * import { Tone } from "@tincture/tincture";
   *
   * new Tone().toHtml("\x1b[1m<b>"); // '<span style="font-weight:bold">&lt;b&gt;</span>'
   * ```
   */
  toHtml(text: string | null | undefined): string {
    return toHtml(toText(text));
  }

  /**
   * Removes every escape sequence, and keeps the visible text.
   *
   * @example
   * ```ts
   * import { Tone } from "@tincture/tincture";
   *
   * new Tone().strip("a \x1b[1mb\x1b[0m"); // "a b"
   * ```
   */
  strip(text: string | null | undefined): string {
    return strip(toText(text));
  }

  /**
   * Names a combination of styles. A name that is taken is an error.
   *
   * @example
   * ```ts
   * import { Tone } from "@tincture/tincture";
   *
   * new Tone().addAlias("failure", "white", "on_red").encode("No", "failure");
   * ```
   */
  addAlias(key: string, ...styles: (Style | false | null | undefined)[]): this {
    if (!this.#aliases.has(key)) return this.setAlias(key, ...styles);
    throw new ToneError(
      `Duplicate alias detected (already exists): ${inspect(key)}. ` +
        "Use setAlias to replace it.",
    );
  }

  /**
   * Adds an alias, or replaces it.
   *
   * @example
   * ```ts
   * import { Tone } from "@tincture/tincture";
   *
   * new Tone().addAlias("ok", "green").setAlias("ok", "cyan");
   * ```
   */
  setAlias(key: string, ...styles: (Style | false | null | undefined)[]): this {
    this.#aliases.set(key, styles);
    return this;
  }

  /**
   * The styles of an alias. A style gives its own name back.
   *
   * @example
   * ```ts
   * import { Tone } from "@tincture/tincture";
   *
   * new Tone().addAlias("ok", "bold", "green").getAlias("ok"); // ["bold", "green"]
   * ```
   */
  getAlias(key: Style): Style | Style[] {
    const styles = this.#aliases.expand(key);
    return this.#aliases.has(key) ? [...styles] : key;
  }

  /**
   * The code of a default style.
   *
   * @example
   * ```ts
   * import { Tone } from "@tincture/tincture";
   *
   * new Tone().findCode("green"); // 32
   * ```
   */
  findCode(name: Style): number | undefined {
    const spelt = this.#aliases.has(name) ? undefined : respell(name);
    return spelt && CODES[spelt];
  }

  /**
   * The codes of several default styles.
   *
   * @example
   * ```ts
   * import { Tone } from "@tincture/tincture";
   *
   * new Tone().findCodes("red", "bogus"); // [31, undefined]
   * ```
   */
  findCodes(...names: Style[]): (number | undefined)[] {
    return names.map((name) => this.findCode(name));
  }

  /**
   * The default style with this code.
   *
   * @example
   * ```ts
   * import { Tone } from "@tincture/tincture";
   *
   * new Tone().findSymbol(32); // "green"
   * ```
   */
  findSymbol(code: number): StyleName | undefined {
    return STYLE_NAMES.get(code);
  }

  /**
   * The default styles with these codes.
   *
   * @example
   * ```ts
   * import { Tone } from "@tincture/tincture";
   *
   * new Tone().findSymbols(31, 666); // ["red", undefined]
   * ```
   */
  findSymbols(...codes: number[]): (StyleName | undefined)[] {
    return codes.map((code) => this.findSymbol(code));
  }

  /**
   * Shows the settings and aliases, as `console.log` does.
   *
   * @example
   * ```ts
   * import { Tone } from "@tincture/tincture";
   *
   * new Tone({ enabled: true }).inspect(); // "#<Tone @enabled=true, …>"
   * ```
   */
  inspect(): string {
    return `#<Tone @enabled=${this.enabled}, @depth=${this.depth}, ` +
      `@aliases=${inspect(this.aliases)}>`;
  }

  /** Styles are checked even with colour off, so that a pipe hides no typo. */
  #painter(styles: readonly unknown[]): Paint {
    let codes = "";
    for (const key of styles) {
      if (isOmitted(key)) continue;
      for (const style of this.#aliases.expand(key)) {
        codes += (codes && ";") + this.#parameters.get(style);
      }
    }
    return this.#painters.get(this.enabled ? codes : "");
  }
}
