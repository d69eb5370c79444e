import { inspect } from "../internal/inspect.ts";
import { toObject } from "../internal/objects.ts";
import { isOmitted, isStyle, respell, type Style } from "./styles.ts";
import { suggestStyle } from "./suggest.ts";
import { ToneError } from "./tone_error.ts";

const STYLES = "a default such as bold, red or on_bright_blue, " +
  "ansi_0 to ansi_255, or #rrggbb (on_ in front for a background)";

/** Names for combinations of styles. */
export class Aliases {
  readonly #known = new Map<string, readonly Style[]>();

  has(key: string): boolean {
    return this.#known.has(key);
  }

  /** The styles that an alias or a style stands for. */
  expand(key: unknown): readonly Style[] {
    const styles = isStyle(key) ? [key] : this.#known.get(key as string);
    if (styles) return styles;
    // Last, as a user may have had an alias of that name first.
    const respelt = respell(key);
    if (respelt) return [respelt];
    throw new ToneError(
      `Invalid alias or default: ${inspect(key)}. ${this.#advice(key)}`,
    );
  }

  set(key: string, given: readonly unknown[]): void {
    const shown = inspect(key);
    if (typeof key !== "string" || key === "") {
      throw new ToneError(`Invalid alias name: ${shown}. Use a word.`);
    }
    if (isStyle(key)) {
      throw new ToneError(
        `Alias mustn't duplicate (override) default: ${shown}. Use another name.`,
      );
    }
    const styles = given.filter((style) => !isOmitted(style));
    if (styles.length === 0) {
      throw new ToneError(`Alias must have styles: ${shown}. Use ${STYLES}.`);
    }
    for (const style of styles) {
      if (isStyle(style) || this.has(style as string) || respell(style)) {
        continue;
      }
      throw new ToneError(
        `Invalid style (${inspect(style)}) for key (${shown}). ` +
          this.#advice(style),
      );
    }
    this.#known.set(key, styles.flatMap((style) => this.expand(style)));
  }

  toObject(): Record<string, Style[]> {
    return toObject(this.#known, (styles) => [...styles]);
  }

  #advice(unknown: unknown): string {
    const names = [...this.#known.keys()];
    const meant = typeof unknown === "string" && suggestStyle(unknown, names);
    const question = meant ? `Did you mean ${inspect(meant)}? ` : "";
    const aliases = names.length > 0 ? `an alias (${names.join(", ")}), ` : "";
    return `${question}Use ${aliases}${STYLES}.`;
  }
}
