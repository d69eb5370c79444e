import type { Entry } from "../entries/entry.ts";
import { byContext, type Compile } from "../templates/compiled.ts";
import type { FormatContext } from "../templates/context.ts";
import type { Formatter } from "./formatter.ts";

/**
 * What the built-in formatters share: they compile once for each stream.
 *
 * @internal
 */
export abstract class BaseFormatter implements Formatter {
  readonly #compiled: Compile;

  /** Takes the function that does the work for one stream. */
  protected constructor(
    compile: (context: FormatContext) => (entry: Entry) => string,
  ) {
    this.#compiled = byContext(compile);
  }

  /** Compiles the template, and throws for an unknown style or emoji. */
  prepare(context: FormatContext): void {
    this.#compiled(context);
  }

  /** Gives the record's text, with its final newline. */
  format(entry: Entry, context: FormatContext): string {
    return this.#compiled(context)(entry);
  }
}
