import type { Entry } from "../entries/entry.ts";
import type { RecordFactory } from "../entries/record_factory.ts";
import { resolver } from "../entries/lazy.ts";
import { type AnyEntry, wholeEntry } from "../entries/log_record.ts";
import type { Formatter } from "../formatters/formatter.ts";
import { type Report, ReportOnce } from "../../internal/report_once.ts";
import type { LevelRules } from "../levels/level_rules.ts";
import { type Settings, timeOf, withOptions } from "../options/settings.ts";
import { host } from "../../runtime/host.ts";
import { fitRecord } from "../processors/record_size.ts";
import { createThrottle, type Window } from "../processors/throttle.ts";
import { transformed } from "../processors/transform.ts";
import { bufferedWriter } from "../writers/buffered_writer.ts";
import { echoError } from "../writers/async/echo_probe.ts";
import type { Writer } from "../writers/writer.ts";
import { type Destination, destination } from "./destination.ts";
import { type StreamFormatter, streamFormatter } from "./stream_formatter.ts";

/** A stream that is yet to be opened. */
export interface StreamSpec {
  readonly settings: Settings;
  /** The stream's own level. Undefined follows the logger. */
  readonly rules?: LevelRules | undefined;
}

/** One formatter and one writer, with the options and level that go with them. */
export interface Stream {
  /** Takes nothing until the stream is opened. */
  writer: Writer;
  settings: Settings;
  readonly rules: LevelRules | undefined;
  readonly destination: Destination;
  formatter: StreamFormatter;
  /** The hub sets it, as streams that need the same entries share one. */
  entries: RecordFactory;
  open(): void;
  /** Throws for a bad formatter, and then changes nothing. */
  setFormatter(formatter: string | Formatter): void;
  /** Takes up a change to the registry. If it is unusable, the old look stays. */
  refresh(): void;
  /** `debugging` says whether this stream takes `debug` from the entry's logger. */
  write(entry: AnyEntry, debugging: boolean): void;
  flush(): Promise<unknown> | undefined;
}

/** Checks the options, and opens nothing yet. */
export function createStream(
  { settings, rules }: StreamSpec,
  report: Report,
): Stream {
  const { transform, maxRecordSize } = settings;
  const place = destination(settings.io);
  const resolve = resolver(report);
  const throttle = settings.throttle &&
    createThrottle(settings.throttle, () => timeOf(settings), summarize);
  const formatFault = new ReportOnce(report);
  const registryFault = new ReportOnce(report);
  const loopFault = new ReportOnce(report);
  let busy = false;
  /** What was logged from inside this stream's formatter, writer or `onError`. */
  const echoes: AnyEntry[] = [];

  function deliver(given: AnyEntry, debugging: boolean): void {
    try {
      const entry = shaped(given);
      if (entry && throttle?.admits(entry) !== false) output(entry, debugging);
    } catch (error) {
      formatFault.report(error);
    }
  }

  function shaped<T extends AnyEntry>(given: T): T | Entry | null {
    if (!transform) return given;
    const entry = transformed(wholeEntry(given), transform);
    return entry && stream.entries.copy(entry, resolve);
  }

  function output(entry: AnyEntry, debugging?: boolean): void {
    const { writer, formatter } = stream;
    let text = "";
    if (maxRecordSize < Infinity) {
      // A sink takes no text, so its entry is measured as JSON.
      [entry, text] = fitRecord(
        wholeEntry(entry),
        (each) =>
          writer.ignoresText
            ? JSON.stringify(each)
            : formatter.format(each, debugging),
        maxRecordSize,
      );
    } else if (!writer.ignoresText) text = formatter.format(entry, debugging);
    formatFault.clear();
    writer.write(text, entry, 1);
  }

  /** A transform may change a count's tags and fields, but cannot lose the count. */
  function summarize({ id, level, message, suppressed }: Window): void {
    const { entries, formatter } = stream;
    const at = new Date(timeOf(settings));
    const bare = {
      id,
      level,
      at,
      message,
      tags: settings.tags,
      fields: { suppressed },
    };
    let changed: Entry | null | undefined;
    formatFault.guard(() => {
      try {
        changed = shaped(entries.copy(bare, resolve));
      } finally {
        const entry = {
          ...bare,
          tags: changed?.tags ?? [],
          fields: { ...changed?.fields, suppressed },
        };
        // A format that shows no fields would seem to repeat the record.
        if (
          formatter.isBuiltIn() &&
          !formatter.format(entry).includes("suppressed")
        ) {
          entry.tags = [`${suppressed} suppressed`, ...entry.tags];
        }
        output(entry);
      }
    });
  }

  const stream: Stream = {
    writer: { write() {} },
    settings,
    rules,
    destination: place,
    formatter: streamFormatter(settings, place),
    entries: undefined!,
    open() {
      const writer = place.open(report, settings);
      const buffered = settings.buffer && !writer.unbuffered &&
        host().canBuffer;
      stream.writer = buffered ? bufferedWriter(writer) : writer;
    },
    setFormatter(formatter) {
      const changed = withOptions(settings, { formatter: formatter ?? null });
      stream.formatter = streamFormatter(changed, place);
      stream.settings = changed;
    },
    refresh: () =>
      registryFault.guard(() =>
        stream.formatter = streamFormatter(
          stream.settings,
          place,
          stream.formatter,
        )
      ),
    write(entry, debugging) {
      if (busy) return void echoes.push(entry);
      busy = true;
      try {
        deliver(entry, debugging);
        // Echoes are written after the record that caused them; their echoes are not.
        if (echoes.length > 0) {
          for (const echo of echoes.splice(0)) deliver(echo, debugging);
        }
        if (echoes.length > 0) loopFault.report(echoError());
        else loopFault.clear();
      } finally {
        busy = false;
        if (echoes.length > 0) echoes.length = 0;
      }
    },
    flush() {
      throttle?.flush();
      return stream.writer.flush?.();
    },
  };
  return stream;
}
