import type { Entry } from "../entries/entry.ts";
import { checkOptions } from "../../internal/invalid.ts";
import { parseRules } from "../levels/level_rules.ts";
import type { StreamOptions } from "../options/options.ts";
import {
  optionNames,
  type Settings,
  timeOf,
  withOptions,
} from "../options/settings.ts";
import type { HubRef } from "../global_state/interface.ts";
import { reporter } from "./reporter.ts";
import { createStream, type Stream, type StreamSpec } from "./stream.ts";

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

/** Opens all the streams or none. */
export function openStreams(
  id: string,
  specs: readonly StreamSpec[],
): Stream[] {
  // Every stream is checked before the first file is made.
  const streams = specs.map((spec) =>
    createStream(spec, reporter(id, spec.settings))
  );
  try {
    for (const stream of streams) stream.open();
  } catch (error) {
    for (const stream of streams) stream.writer.close?.();
    throw error;
  }
  for (const { writer, settings } of streams) {
    writer.start?.(() => timeOf(settings));
  }
  return streams;
}

/** A stream to the recorders, which shows what `model` would get. */
export function openRecorder(
  { recorders }: HubRef,
  id: string,
  model: Stream,
): Stream {
  const io = {
    emit: (entry: Entry) => recorders.forEach((record) => record(entry)),
  };
  const settings = {
    ...model.settings,
    io,
    formatter: "json",
    throttle: undefined,
    maxRecordSize: Infinity,
  };
  const [recorder] = openStreams(id, [{ settings }]);
  recorder.entries = model.entries;
  return recorder;
}
