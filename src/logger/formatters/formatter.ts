import type { Entry } from "../entries/entry.ts";
import type { FormatContext } from "../templates/context.ts";

/**
 * Turns an entry into text.
 *
 * @example
 * ```ts
 * import { Logger, type Formatter } from "@tincture/tincture";
 *
 * const formatter: Formatter = { format: (entry) => `${entry.level}: ${entry.message}\n` };
 * new Logger({ formatter }).info("Demo");
 * ```
 */
export interface Formatter {
  /** Gives the record's text. A missing final newline is added. */
  format(entry: Entry, context: FormatContext): string;
  /** Called before the first record, so that a mistake can throw early. */
  prepare?(context: FormatContext): void;
}

/**
 * A formatter's class, as the registry holds it.
 *
 * @example
 * ```ts
 * import { SimpleFormatter, type FormatterClass } from "@tincture/tincture";
 *
 * const Class: FormatterClass = SimpleFormatter;
 * new Class("%<message>s");
 * ```
 */
export interface FormatterClass {
  /** Makes a formatter, with the registered template if there is one. */
  new (template?: string): Formatter;
  /** The template that the class uses when it is given none. */
  readonly TEMPLATE?: string | undefined;
}
