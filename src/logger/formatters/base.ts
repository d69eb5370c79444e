import type { Entry } from "../entries/entry.ts";
import { LogRecord } from "../entries/log_record.ts";
import { byContext } from "../templates/compiled.ts";
import type { FormatContext } from "../templates/context.ts";
import type { Formatter } from "./formatter.ts";

/**
 * Gives a record's text, with its final newline.
 *
 * @internal
 */
export type RenderRecord = (record: LogRecord) => string;

type Compile = (context: FormatContext) => RenderRecord;

/** Outside the class, whose members are public. */
const compilers = new WeakMap<Formatter, Compile>();

/**
 * What the built-in formatters share: they compile once for each stream.
 *
 * @internal
 */
export abstract class BaseFormatter implements Formatter {
  readonly #compile: Compile;

  /** Takes the function that does the work for one stream. */
  protected constructor(compile: (context: FormatContext) => RenderRecord) {
    this.#compile = byContext(compile);
    compilers.set(this, this.#compile);
  }

  /** Compiles the template, and throws for an unknown style or emoji. */
  prepare(context: FormatContext): void {
    this.#compile(context);
  }

  /** Gives the record's text, with its final newline. */
  format(entry: Entry, context: FormatContext): string {
    return this.#compile(context)(LogRecord.from(entry));
  }
}

/** What a built-in formatter's `format` runs, for those who have a record. */
export function compilerOf(formatter: Formatter): Compile | undefined {
  return compilers.get(formatter);
}
