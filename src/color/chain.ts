import { invalidError } from "../internal/invalid.ts";
import { allSpellings, type OtherSpelling, type StyleName } from "./styles.ts";
import { Tone } from "./tone.ts";

/**
 * Every named style, as a function that chains.
 *
 * @example
 * ```ts
 * import { type Styles, styles } from "@tincture/tincture/tone";
 *
 * const { red }: Styles = styles();
 * console.log(red("Failed"));
 * ```
 */
export type Styles = {
  readonly [Name in StyleName | OtherSpelling]: StyleFunction;
};

/**
 * Colours one value or a template, and has every style as a property to chain.
 *
 * @example
 * ```ts
 * import { type StyleFunction, styles } from "@tincture/tincture/tone";
 *
 * const warn: StyleFunction = styles().bold.yellow;
 * console.log(warn("Careful"), warn.underline`${3} left`);
 * ```
 */
export interface StyleFunction extends Styles {
  /** Colours a template, with its values filled in. */
  (texts: TemplateStringsArray, ...values: unknown[]): string;
  /** Colours one value. Null and undefined are empty. */
  (text: unknown): string;
}

/**
 * Gives every named style as a function that chains: `bold.red("Failed")`. Each
 * writes what `tone.style` does for the same names. Without a tone, stdout and
 * the environment decide on colour.
 *
 * @example
 * ```ts
 * import { styles } from "@tincture/tincture/tone";
 *
 * const { bold, red } = styles();
 * console.log(bold.on_red("Failed"), red`${3} left`);
 * ```
 */
export function styles(tone: Tone = new Tone()): Styles {
  if (typeof tone?.style !== "function") {
    throw invalidError("tone", tone, "an instance of Tone, or no argument");
  }
  const chains = new WeakMap<StyleFunction, string[]>();
  const prototype: object = Object.create(Function.prototype);

  function create(names: string[]): StyleFunction {
    const paint = Object.setPrototypeOf(tone.style(...names), prototype);
    chains.set(paint, names);
    return paint;
  }

  for (const name of allSpellings()) {
    Object.defineProperty(prototype, name, {
      get(this: StyleFunction): StyleFunction {
        const value = create([...chains.get(this) ?? [], name]);
        // From now on a plain property, unless the user has frozen the function.
        Reflect.defineProperty(this, name, { value });
        return value;
      },
    });
  }
  return Object.fromEntries(
    allSpellings().map((name) => [name, create([name])]),
  ) as Styles;
}
