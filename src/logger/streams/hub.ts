import { Sanitizer } from "../serialization/sanitizer.ts";
import {
  type Call,
  entryFactory,
  type RecordFactory,
} from "../entries/record_factory.ts";
import { remembering, resolver } from "../entries/lazy.ts";
import type { AnyEntry } from "../entries/log_record.ts";
import type { Formatter } from "../formatters/formatter.ts";
import type { Bag } from "../../internal/objects.ts";
import { type Report, ReportOnce } from "../../internal/report_once.ts";
import { type LevelRules, parseRules } from "../levels/level_rules.ts";
import { RANK } from "../levels/levels.ts";
import {
  givesSameRecords,
  maskOf,
  recordOptions,
} from "../options/record_settings.ts";
import type { Settings } from "../options/settings.ts";
import { levelsChanged } from "../global_state/hub_ref.ts";
import type {
  Commands,
  Hub,
  HubRef,
  Levels,
} from "../global_state/interface.ts";
import { realm } from "../global_state/realm.ts";
import { host } from "../../runtime/host.ts";
import { relayTarget, takeBack } from "../writers/relay.ts";
import { mayNest, nestingError } from "./nesting.ts";
import { openRecorder, openStreams, streamSpec } from "./open_streams.ts";
import { reporter } from "./reporter.ts";
import type { Stream, StreamSpec } from "./stream.ts";
import { type StreamLevels, streamLevels } from "./stream_levels.ts";

/**
 * Opens the streams that a logger and its children share, in place of the hub that `ref`
 * has, if any. An added stream inherits `base`, or else the first stream's options.
 */
export function openHub(
  ref: HubRef,
  id: string,
  specs: readonly StreamSpec[],
  rules: LevelRules,
  base?: Settings,
): Hub {
  const shared = realm();
  const report = reporter(id, base ?? specs[0].settings);
  const resolveEach = resolver(report);
  const closedFault = new ReportOnce(report);
  const callFault = new ReportOnce(report);
  let registryRevision = shared.revision;
  let streams = openStreams(id, specs);
  let recorder: Stream | undefined;
  let closed = false;
  /** Whether some streams need different entries for one call. */
  let mixed = false;

  function write(call: Call, rank: number, levels: Levels): void {
    if (closed) return refuse();
    const { streams, ranks } = levels as StreamLevels;
    const target = relayTarget();
    if (
      target &&
      streams.some(({ destination }) => destination.target === target) &&
      takeBack(call.args)
    ) return;
    if (!mayNest(shared.depth)) return callFault.report(nestingError());
    const faults = callFault.count;
    shared.depth++;
    try {
      followRegistry();
      const resolve = mixed ? remembering(resolveEach) : resolveEach;
      let factory: RecordFactory | undefined;
      let entry: AnyEntry | undefined;
      for (let i = 0; i < streams.length; i++) {
        if (rank < ranks[i]) continue;
        const stream = streams[i];
        if (stream.entries !== factory) {
          factory = stream.entries;
          entry = factory.create(call, resolve);
        }
        stream.write(entry!, ranks[i] === RANK.DEBUG);
      }
    } catch (error) {
      callFault.report(error);
    } finally {
      // Only an outermost call can show that the fault has ended.
      if (--shared.depth === 0 && callFault.count === faults) callFault.clear();
    }
  }

  function refuse(): void {
    if (closedFault.active) return;
    closedFault.report(
      new Error(
        `The logger "${id}" is closed, so its records are dropped. Call reopen() first.`,
      ),
    );
  }

  function followRegistry(): void {
    if (registryRevision === shared.revision) return;
    registryRevision = shared.revision;
    // Filters first: a stream's report may log.
    shareFactories();
    for (const stream of streams) stream.refresh();
  }

  /** The stream that the logger was made with. */
  function first(): Stream {
    followRegistry();
    return streams[0];
  }

  /** Gives streams that need the same entries one factory, so that each is made once. */
  function shareFactories(): void {
    for (const stream of streams) {
      const twin = streams.find(({ settings }) =>
        givesSameRecords(settings, stream.settings)
      )!;
      stream.entries = twin === stream
        ? entryFactory(recordOptions(stream.settings))
        : twin.entries;
    }
    mixed = streams.some(({ entries }) => entries !== streams[0].entries);
    if (recorder) recorder.entries = streams[0].entries;
  }

  function streamsChanged(): void {
    shareFactories();
    const own = streams.map(({ rules }) => rules?.lowest ?? RANK.UNKNOWN);
    levelsChanged(ref, Math.min(rules.lowest, ...own));
  }

  const commands: Commands = {
    report,
    addStream(options) {
      const spec = streamSpec(options, base ?? first().settings);
      if (closed) {
        throw new Error(
          `Cannot add a stream: the logger "${id}" is closed. Call reopen() first.`,
        );
      }
      streams = [...streams, ...openStreams(id, [spec])];
      streamsChanged();
    },
    setLevel(level) {
      rules = parseRules(level);
      levelsChanged(ref, rules.lowest);
    },
    setFormatter(formatter) {
      first().setFormatter(formatter as string | Formatter);
      shareFactories();
    },
    mask(value) {
      const mask = maskOf(first().settings);
      return new Sanitizer(mask).copy(value, undefined, mask.root);
    },
    reread: () => first().writer.read?.() ?? "",
    async flush() {
      await Promise.all([replaced, ...streams.map((stream) => stream.flush())]);
    },
    /** Flushes and closes at once, and waits for whatever is still queued. */
    async close() {
      const ends = [
        commands.flush(),
        ...streams.map(({ writer }) => writer.close?.()),
      ];
      closed = true;
      await Promise.all(ends);
    },
    reopen() {
      closed = false;
      closedFault.clear();
      for (const { writer } of streams) writer.reopen?.();
    },
  };

  const old = ref.hub as Hub | undefined;
  /** The queues of the hub that this one replaces. Closing it may log, and flush. */
  let replaced: Promise<unknown> | undefined = undefined;
  ref.hub = {
    write,
    levels(request, parent) {
      const recording = ref.recorders.size > 0;
      const takers = recording
        ? [recorder ??= openRecorder(ref, id, streams[0])]
        : streams;
      return streamLevels(
        request,
        parent as StreamLevels | undefined,
        rules,
        takers,
        recording,
      );
    },
    get: (option) => optionOf(first(), option, report),
    call: (command, ...args) =>
      (commands[command] as (...args: unknown[]) => never)?.(...args),
  };
  streamsChanged();
  replaced = old?.call("close");
  return ref.hub;
}

/** An option as a logger shows it. */
function optionOf(
  { settings, formatter }: Stream,
  option: string,
  report: Report,
): unknown {
  const value = ({
    ...settings,
    formatter: formatter.formatter,
    color: formatter.context.tone.enabled,
    clock: settings.clock ?? Date.now,
    onError: settings.onError ?? report,
  } as Bag)[option];
  if (option === "io" && value === undefined) return host().stdout.handle;
  return Array.isArray(value) ? [...value] : value;
}
