import { inspect, showByInspect } from "../internal/inspect.ts";
import { checkOptions, invalid } from "../internal/invalid.ts";
import { Memo } from "../internal/memo.ts";
import { host } from "../runtime/host.ts";
import { Aliases } from "./aliases.ts";
import { decode, type Segment, strip } from "./decode.ts";
import { detectColor, detectDepth } from "./detect.ts";
import { nest } from "./nest.ts";
import { type Depth, parameters } from "./palette.ts";
import {
  CODES,
  RESET,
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
}

function toText(value: unknown): string {
  return typeof value === "string" ? value : String(value ?? "");
}

function paint(open: string, value: unknown): string {
  const text = toText(value);
  if (text.length === 0 || open.length === 0) return text;
  return open + (text.includes("\x1b") ? nest(text, open) : text) + RESET;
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
  readonly #aliases = new Aliases();
  readonly #parameters = new Memo((style) => parameters(style, this.depth));

  /** Makes a tone with no aliases. */
  constructor(options: ToneOptions = {}) {
    showByInspect(Tone.prototype);
    checkOptions("Tone", options, ["enabled", "depth"]);
    const { enabled, depth } = options;
    if (enabled !== undefined && typeof enabled !== "boolean") {
      throw new ToneError(invalid("enabled", enabled, "true or false"));
    }
    if (depth !== undefined && ![4, 8, 24].includes(depth)) {
      throw new ToneError(invalid("depth", depth, "4, 8 or 24"));
    }
    this.enabled = enabled ?? detectColor(host().stdout.isTerminal(), true);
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
   * are empty as text, and ignored as styles.
   *
   * @example
   * ```ts
   * import { Tone } from "@tincture/tincture";
   *
   * console.log(new Tone().encode("Success", "black", "on_green"));
   * ```
   */
  encode(text: unknown, ...styles: (Style | null | undefined)[]): string {
    return paint(this.#open(styles), text);
  }

  /**
   * Looks the styles up once, and gives a function that encodes with them.
   *
   * @example
   * ```ts
   * import { Tone } from "@tincture/tincture";
   *
   * const warn = new Tone().style("bold", "yellow");
   * console.log(warn("Careful"));
   * ```
   */
  style(...styles: (Style | null | undefined)[]): (text: unknown) => string {
    const open = this.#open(styles);
    return (text) => paint(open, text);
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
  addAlias(key: string, ...styles: (Style | null | undefined)[]): this {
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
  setAlias(key: string, ...styles: (Style | null | undefined)[]): this {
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
    return Object.hasOwn(CODES, name) ? CODES[name as StyleName] : undefined;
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
  #open(styles: readonly unknown[]): string {
    let codes = "";
    for (const key of styles) {
      if (key === null || key === undefined) continue;
      for (const style of this.#aliases.expand(key)) {
        codes += (codes && ";") + this.#parameters.get(style);
      }
    }
    return this.enabled && codes ? `\x1b[${codes}m` : "";
  }
}
