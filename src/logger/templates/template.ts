import type { Entry } from "../entries/entry.ts";
import { byContext, type Compile } from "./compiled.ts";
import type { FormatContext } from "./context.ts";
import { parseLayout } from "./layout.ts";

/**
 * A parsed template, for use in a custom formatter.
 *
 * @example
 * ```ts
 * import { Logger, Template } from "@tincture/tincture";
 *
 * const template = new Template("%-5<level:dynamic>s %<message>s");
 * const logger = new Logger({
 *   formatter: { format: (entry, context) => template.render(entry, context) },
 * });
 * logger.info("Demo");
 * ```
 */
export class Template {
  readonly #compiled: Compile;

  /** Parses the template, and throws a `SyntaxError` if it is malformed. */
  constructor(source: string) {
    this.#compiled = byContext(parseLayout(source, true));
  }

  /** Throws if the template names a style or emoji that the context lacks. */
  prepare(context: FormatContext): void {
    this.#compiled(context);
  }

  /** Fills the template in, with values escaped. Nothing is trimmed or added. */
  render(entry: Entry, context: FormatContext): string {
    return this.#compiled(context)(entry);
  }
}
