import { detectColor, detectDepth, forcedDepth } from "../../color/detect.ts";
import { Tone } from "../../color/tone.ts";
import { invalidError } from "../../internal/invalid.ts";
import type { LogRecord } from "../entries/log_record.ts";
import {
  BaseFormatter,
  compilerOf,
  type RenderRecord,
} from "../formatters/base.ts";
import { CliFormatter } from "../formatters/cli.ts";
import type { Formatter } from "../formatters/formatter.ts";
import { isCli, recordKeys } from "../options/record_settings.ts";
import type { Registration } from "../options/registry.ts";
import type { Settings } from "../options/settings.ts";
import type { FormatContext } from "../templates/context.ts";
import type { Destination } from "./destination.ts";

function formatContext(settings: Settings, place: Destination): FormatContext {
  const { color, registry, datetimeFormat } = settings;
  const enabled = color ?? detectColor(!!place.columns, place.standard);
  const tone = new Tone({
    enabled,
    depth: place.columns
      ? detectDepth()
      : place.standard
      ? forcedDepth()
      : undefined,
  });
  for (const [name, styles] of Object.entries(registry.aliases)) {
    tone.addAlias(name, ...styles);
  }
  return Object.freeze({
    tone,
    emojis: Object.freeze(registry.emojis),
    datetimeFormat,
    keys: Object.freeze(recordKeys(settings)),
    nulls: settings.nulls,
    columns: place.columns,
  });
}

/** The class that the option names, or undefined if it is a formatter itself. */
function registrationOf(
  { formatter, registry }: Settings,
  place: Destination,
): Registration | undefined {
  // A formatter that a user has registered as "auto" keeps its name.
  if (formatter === "auto" && !("auto" in registry.formatters)) {
    return registry.getFormatter(place.columns ? "pretty" : "json");
  }
  return typeof formatter === "string"
    ? registry.getFormatter(formatter)
    : undefined;
}

function checked(formatter: unknown): Formatter {
  if (typeof (formatter as Formatter | null)?.format === "function") {
    return formatter as Formatter;
  }
  throw invalidError(
    "formatter",
    formatter,
    "a registered name or an object with a format method",
  );
}

/** A stream's formatter with its context, as the registry now has them. */
export class StreamFormatter {
  readonly formatter: Formatter;
  readonly context: FormatContext;
  readonly #builtInFormat = BaseFormatter.prototype.format;
  readonly #registration: Registration | undefined;
  /** A built-in formatter's own work, which needs no entry. */
  readonly #render: RenderRecord | undefined;
  /** What takes the formatter's place for a logger whose level is `debug`. */
  readonly #verbose: Formatter | undefined;

  /** A formatter is made again only if its registration differs from that `before`. */
  constructor(
    settings: Settings,
    place: Destination,
    before?: StreamFormatter,
  ) {
    if (isCli(settings)) {
      this.formatter = new CliFormatter(false);
      this.#verbose = new CliFormatter(true);
    } else {
      const registration = this.#registration = registrationOf(settings, place);
      this.formatter = checked(
        registration
          ? StreamFormatter.#instanceOf(registration, before)
          : settings.formatter,
      );
    }
    this.context = formatContext(settings, place);
    this.formatter.prepare?.(this.context);
    if (this.isBuiltIn) {
      this.#render = compilerOf(this.formatter)?.(this.context);
    }
  }

  /** Asked at each record, as `format` may be wrapped later. */
  get isBuiltIn(): boolean {
    return this.formatter.format === this.#builtInFormat;
  }

  /** The record's text, with its final newline. This may throw. */
  format(record: LogRecord, debugging: boolean = false): string {
    if (debugging && this.#verbose) return this.#ask(this.#verbose, record);
    return this.#render && this.isBuiltIn
      ? this.#render(record)
      : this.#ask(this.formatter, record);
  }

  #ask(formatter: Formatter, record: LogRecord): string {
    const text = formatter.format(record.toEntry(), this.context);
    if (typeof text === "string") {
      return text.endsWith("\n") ? text : text + "\n";
    }
    // An async formatter's rejection must not end the process.
    Promise.resolve(text).catch(() => {});
    throw invalidError("formatter result", text, "a string");
  }

  static #instanceOf(
    [Class, template]: Registration,
    before: StreamFormatter | undefined,
  ): Formatter {
    const [OldClass, oldTemplate] = (before && before.#registration) ?? [];
    return OldClass === Class && oldTemplate === template
      ? before!.formatter
      : new Class(template);
  }
}
