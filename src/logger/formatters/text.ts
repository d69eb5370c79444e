import { closeAtBreaks, TOGETHER } from "../../color/encoding/breaks.ts";
import type { FormatContext, Render } from "../templates/context.ts";
import { shownFields } from "../templates/inline.ts";
import { parseLayout } from "../templates/layout.ts";
import { BaseFormatter, type RenderRecord } from "./base.ts";
import { errorBlocks } from "./error_block.ts";
import { Wrapper } from "./wrap.ts";

/** The look back keeps a long run of blanks from taking quadratic time. */
const OUTER_BLANKS = /^[ \t-\r]+|(?<![ \t-\r])[ \t-\r]+$/g;

/** As Ruby's `strip`. `trim` would also eat a user's Unicode spaces. */
function strip(line: string): string {
  return line.trim() === line ? line : line.replace(OUTER_BLANKS, "");
}

export const PRETTY =
  "%<at(%F %T.%L):dim>s %-5<level:dynamic>s %<id:cyan>s %<message>s  %<fields:keys>s";

const NONE_HIDDEN: ReadonlySet<string> = new Set();

/** Makes a record of its line, with the errors, and with `wraps` what does not fit, below it. */
export function textRecord(
  render: Render,
  context: FormatContext,
  styled: boolean,
  wraps: boolean,
  stacks: boolean = true,
): Render {
  const { tone, nulls = false, columns } = context;
  const styles = {
    heading: styled ? tone.style("error") : String,
    quiet: styled ? tone.style("dim") : String,
    nulls,
  };
  const lineOf: Render = (entry) => {
    const line = strip(render(entry));
    // A background that is open at a line break fills the rest of the line.
    return tone.enabled && line.includes("\n")
      ? closeAtBreaks(line, TOGETHER)
      : line;
  };
  const errors = stacks ? errorBlocks : () => "";
  if (!wraps || !columns) {
    return (entry) => lineOf(entry) + "\n" + errors(entry, styles);
  }
  return (entry) => {
    const wrapper = new Wrapper(tone, columns());
    const [line, below] = wrapper.record(
      entry,
      lineOf,
      shownFields(entry.fields, NONE_HIDDEN, nulls),
    );
    return line + "\n" + below + errors(entry, { ...styles, wrapper });
  };
}

function textCompiler(
  template: string,
  styled: boolean,
): (context: FormatContext) => RenderRecord {
  const layout = parseLayout(template, styled);
  const wraps = styled && template === PRETTY;
  return (context) => {
    const render = textRecord(layout(context), context, styled, wraps);
    return (record) => render(record.toEntry());
  };
}

/**
 * Writes a template with no colour of its own, and any errors under it.
 *
 * @example
 * ```ts
 * import { Logger, SimpleFormatter } from "@tincture/tincture";
 *
 * const formatter = new SimpleFormatter("%<level>s %<message>s");
 * new Logger({ formatter }).info("Demo"); // INFO Demo
 * ```
 */
export class SimpleFormatter extends BaseFormatter {
  /** The default template. */
  static readonly TEMPLATE: string = "[%<id>s] %<message>s";

  /** Parses the template, and throws a `SyntaxError` if it is malformed. */
  constructor(template: string = new.target.TEMPLATE) {
    super(textCompiler(template, false));
  }
}

/**
 * Writes a template in colour, and any errors under it.
 *
 * @example
 * ```ts
 * import { ColorFormatter, Logger } from "@tincture/tincture";
 *
 * const formatter = new ColorFormatter("<dynamic>%<level>s</dynamic> %<message:cyan>s");
 * new Logger({ formatter }).info("Demo");
 * ```
 */
export class ColorFormatter extends BaseFormatter {
  /** The default template. */
  static readonly TEMPLATE: string =
    "<dynamic>[%<id>s]</dynamic> %<message:dynamic>s";

  /** Parses the template, and throws a `SyntaxError` if it is malformed. */
  constructor(template: string = new.target.TEMPLATE) {
    super(textCompiler(template, true));
  }
}

/**
 * The default formatter: a {@link ColorFormatter} led by the level's emoji.
 *
 * @example
 * ```ts
 * import { EmojiFormatter, Logger } from "@tincture/tincture";
 *
 * const formatter = new EmojiFormatter("%<emoji:dynamic>s %<message:dynamic>s");
 * new Logger({ formatter }).info("Demo"); // 🟢 Demo
 * ```
 */
export class EmojiFormatter extends ColorFormatter {
  /** The default template. */
  static override readonly TEMPLATE: string =
    "%<emoji:dynamic>s <dynamic>[%<id>s]</dynamic> %<message:dynamic>s";
}
