import { detectColor, detectDepth, forcedDepth } from "../../color/detect.ts";
import { Tone } from "../../color/tone.ts";
import type { Entry } from "../entries/entry.ts";
import {
  type AnyEntry,
  type ListedEntry,
  wholeEntry,
} from "../entries/log_record.ts";
import { BaseFormatter } from "../formatters/base.ts";
import { CliFormatter } from "../formatters/cli.ts";
import type { Formatter } from "../formatters/formatter.ts";
import { JsonFormatter } from "../formatters/json.ts";
import { PropertyFormatter } from "../formatters/property.ts";
import { invalidError } from "../../internal/invalid.ts";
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

/** A stream's formatter with its context, as the registry now has them. */
export interface StreamFormatter {
  readonly formatter: Formatter;
  readonly registration: Registration | undefined;
  readonly context: FormatContext;
  /** Ours always end their lines, and looking would flatten each string. */
  isBuiltIn(): boolean;
  /** The entry's text, with its final newline. This may throw. */
  format(entry: AnyEntry, debugging?: boolean): string;
}

/** A formatter is made again only if its registration differs from `before`. */
export function streamFormatter(
  settings: Settings,
  place: Destination,
  before?: StreamFormatter,
): StreamFormatter {
  const { registry } = settings;
  /** What takes the formatter's place for a logger whose level is `debug`. */
  const verbose = isCli(settings) && new CliFormatter(true);
  let given = verbose ? new CliFormatter(false) : settings.formatter;
  let registration: Registration | undefined;
  // A formatter that a user has registered as "auto" keeps its name.
  if (given === "auto" && !("auto" in registry.formatters)) {
    given = place.columns ? "pretty" : "json";
  }
  if (typeof given === "string") {
    const [Class, template] = registration = registry.getFormatter(given);
    const old = before?.registration;
    given = old?.[0] === Class && old[1] === template
      ? before!.formatter
      : new Class(template);
  }
  const formatter = given;
  if (typeof formatter?.format !== "function") {
    throw invalidError(
      "formatter",
      formatter,
      "a registered name or an object with a format method",
    );
  }
  // Asked at each record, as `format` may be wrapped later.
  const isBuiltIn = () => formatter.format === BaseFormatter.prototype.format;
  // Only these two take an entry whose fields are still a list.
  const takesList = formatter instanceof JsonFormatter ||
    formatter instanceof PropertyFormatter;
  const context = formatContext(settings, place);
  formatter.prepare?.(context);
  return {
    formatter,
    registration,
    context,
    isBuiltIn,
    format(entry, debugging) {
      const builtIn = isBuiltIn();
      const asIs = builtIn && takesList && !(entry as ListedEntry).whole;
      const text = (debugging && verbose || formatter).format(
        asIs ? entry as Entry : wholeEntry(entry),
        context,
      );
      if (builtIn) return text;
      if (typeof text === "string") {
        return text.endsWith("\n") ? text : text + "\n";
      }
      // An async formatter's rejection must not end the process.
      Promise.resolve(text).catch(() => {});
      throw invalidError("formatter result", text, "a string");
    },
  };
}
