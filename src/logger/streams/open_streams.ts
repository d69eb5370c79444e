import type { Entry } from "../entries/entry.ts";
import type { Family } from "../global_state/hub_ref.ts";
import { isCli } from "../options/record_settings.ts";
import { type Settings, timeOf } from "../options/settings.ts";
import type { Writer } from "../writers/writer.ts";
import type { RecordFactories } from "./record_factories.ts";
import { Stream } from "./stream.ts";
import { planStream, type StreamSpec } from "./stream_plan.ts";

/** Opens all the streams or none. */
export function openStreams(
  id: string,
  specs: readonly StreamSpec[],
  factories: RecordFactories,
): Stream[] {
  // Every stream is checked before the first file is made.
  const plans = specs.map((spec) => planStream(id, spec));
  const writers: Writer[] = [];
  try {
    for (const { destination, report, settings } of plans) {
      writers.push(destination.open(report, settings));
    }
  } catch (error) {
    for (const writer of writers) writer.close?.();
    throw error;
  }
  return plans.map((plan, i) => {
    writers[i].start?.(() => timeOf(plan.settings));
    return new Stream(plan, writers[i], factories);
  });
}

/** A stream to the recorders, which shows what a stream with these settings would get. */
export function openRecorder(
  id: string,
  { recorders }: Family,
  model: Settings,
  factories: RecordFactories,
): Stream {
  const settings = {
    ...model,
    io: { emit: (entry: Entry) => recorders.forEach((each) => each(entry)) },
    formatter: isCli(model) ? "cli" : "json",
    throttle: undefined,
    maxRecordSize: Infinity,
  };
  return openStreams(id, [{ settings }], factories)[0];
}
