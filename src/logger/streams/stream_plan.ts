import { checkOptions } from "../../internal/invalid.ts";
import type { Report } from "../../internal/report_once.ts";
import { type LevelRules, parseRules } from "../levels/level_rules.ts";
import type { StreamOptions } from "../options/options.ts";
import {
  optionNames,
  type Settings,
  withOptions,
} from "../options/settings.ts";
import { type Destination, destination } from "./destination.ts";
import { reporter } from "./reporter.ts";
import { StreamFormatter } from "./stream_formatter.ts";

/** A stream's options. */
export interface StreamSpec {
  readonly settings: Settings;
  /** The stream's own level. Undefined follows the logger. */
  readonly rules?: LevelRules | undefined;
}

/** All that can be made of a stream before anything is opened. */
export interface StreamPlan extends StreamSpec {
  readonly destination: Destination;
  readonly formatter: StreamFormatter;
  readonly report: Report;
}

/** Checks a stream's options, and lays them over those that it inherits. */
export function streamSpec(
  options: StreamOptions,
  inherited: Settings,
): StreamSpec {
  checkOptions("stream", options, optionNames());
  const { level, ...rest } = options;
  const rules = level === undefined ? undefined : parseRules(level);
  return { settings: withOptions(inherited, rest), rules };
}

/** Throws for a bad `io` or formatter. */
export function planStream(id: string, spec: StreamSpec): StreamPlan {
  const { settings } = spec;
  const place = destination(settings.io);
  return {
    ...spec,
    destination: place,
    formatter: new StreamFormatter(settings, place),
    report: reporter(id, settings),
  };
}
