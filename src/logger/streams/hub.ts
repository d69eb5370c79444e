import type { Bag } from "../../internal/objects.ts";
import { type Report, ReportOnce } from "../../internal/report_once.ts";
import { host } from "../../runtime/host.ts";
import type { Call } from "../entries/call.ts";
import { remembering, type Resolve, resolver } from "../entries/lazy.ts";
import type { LogRecord } from "../entries/log_record.ts";
import type { RecordFactory } from "../entries/record_factory.ts";
import { type Family, levelsChanged } from "../global_state/hub_ref.ts";
import type {
  Commands,
  Hub,
  LevelRequest,
  Levels,
} from "../global_state/interface.ts";
import { realm } from "../global_state/realm.ts";
import { type LevelRules, parseRules } from "../levels/level_rules.ts";
import { RANK } from "../levels/levels.ts";
import type { StreamOptions } from "../options/options.ts";
import { maskOf } from "../options/record_settings.ts";
import type { Settings } from "../options/settings.ts";
import { Sanitizer } from "../serialization/sanitizer.ts";
import { relayTarget, takeBack } from "../writers/relay.ts";
import { mayNest, nestingError } from "./nesting.ts";
import { openRecorder, openStreams } from "./open_streams.ts";
import { RecordFactories } from "./record_factories.ts";
import { reporter } from "./reporter.ts";
import type { Stream } from "./stream.ts";
import { type StreamLevels, streamLevels } from "./stream_levels.ts";
import { type StreamSpec, streamSpec } from "./stream_plan.ts";

/** Whether a call only hands back the line that one of these streams is writing. */
function isBounced(call: Call, { streams }: StreamLevels): boolean {
  return streams.some(({ destination }) =>
    destination.target === relayTarget()
  ) &&
    takeBack(call.args);
}

/** The streams that a logger and its children share. It hands each call to those that want it. */
export class StreamHub implements Hub, Commands {
  readonly report: Report;
  readonly #family: Family;
  readonly #id: string;
  readonly #base: Settings | undefined;
  readonly #realm = realm();
  readonly #factories = new RecordFactories();
  readonly #resolve: Resolve;
  readonly #closedFault: ReportOnce;
  readonly #callFault: ReportOnce;
  #rules: LevelRules;
  #streams: readonly Stream[];
  #recorder: Stream | undefined;
  #registryRevision = this.#realm.revision;
  #closed = false;
  /** The end of the hub that this one has replaced. */
  #replaced: Promise<void> | undefined;

  /** Opens the streams. An added one inherits `base`, or else the first one's options. */
  constructor(
    family: Family,
    id: string,
    specs: readonly StreamSpec[],
    rules: LevelRules,
    base?: Settings,
  ) {
    this.report = reporter(id, base ?? specs[0].settings);
    this.#family = family;
    this.#id = id;
    this.#base = base;
    this.#resolve = resolver(this.report);
    this.#closedFault = new ReportOnce(this.report);
    this.#callFault = new ReportOnce(this.report);
    this.#rules = rules;
    this.#streams = openStreams(id, specs, this.#factories);
    this.#levelsChanged();
  }

  /** Closes the hub whose place it has taken. Its own `flush` then waits for that. */
  succeed(old: Hub): void {
    this.#replaced = old.call("close");
  }

  levels(request: LevelRequest, parent: Levels | undefined): Levels {
    const recording = this.#family.recorders.size > 0;
    return streamLevels(
      request,
      parent as StreamLevels | undefined,
      this.#rules,
      recording ? [this.#openRecorder()] : this.#streams,
      recording,
    );
  }

  write(call: Call, rank: number, levels: Levels): void {
    if (this.#closed) return this.#refuse();
    if (relayTarget() && isBounced(call, levels as StreamLevels)) return;
    const realm = this.#realm;
    const fault = this.#callFault;
    if (!mayNest(realm.depth)) return fault.report(nestingError());
    const faults = fault.count;
    realm.depth++;
    try {
      if (this.#registryRevision !== realm.revision) this.#followRegistry();
      this.#distribute(call, rank, levels as StreamLevels);
    } catch (error) {
      fault.report(error);
    } finally {
      // Only an outermost call can show that the fault has ended.
      if (--realm.depth === 0 && fault.count === faults) fault.clear();
    }
  }

  get(option: string): unknown {
    const { settings, formatter } = this.#first();
    const shown: Bag = {
      ...settings,
      formatter: formatter.formatter,
      color: formatter.context.tone.enabled,
      clock: settings.clock ?? Date.now,
      onError: settings.onError ?? this.report,
    };
    const value = shown[option];
    if (option === "io" && value === undefined) return host().stdout.handle;
    return Array.isArray(value) ? [...value] : value;
  }

  call<Name extends keyof Commands>(
    command: Name,
    ...args: Parameters<Commands[Name]>
  ): ReturnType<Commands[Name]> {
    // A later release's logger may ask for one that we lack.
    return command in this
      ? Reflect.apply(this[command], this, args)
      : undefined as never;
  }

  addStream(options: StreamOptions): void {
    const spec = streamSpec(options, this.#base ?? this.#first().settings);
    if (this.#closed) {
      throw new Error(
        `Cannot add a stream: the logger "${this.#id}" is closed. Call reopen() first.`,
      );
    }
    const added = openStreams(this.#id, [spec], this.#factories);
    this.#streams = [...this.#streams, ...added];
    this.#levelsChanged();
  }

  setLevel(level: unknown): void {
    this.#rules = parseRules(level);
    this.#levelsChanged();
  }

  setFormatter(formatter: StreamOptions["formatter"]): void {
    this.#first().setFormatter(formatter);
    // It follows the first stream's settings.
    this.#recorder = undefined;
    this.#levelsChanged();
  }

  mask(value: unknown): unknown {
    const mask = maskOf(this.#first().settings);
    return new Sanitizer(mask).copy(value, undefined, mask.root);
  }

  reread(): string {
    return this.#first().read();
  }

  async flush(): Promise<void> {
    const ends = this.#streams.map((stream) => stream.flush());
    await Promise.all([this.#replaced, ...ends]);
  }

  async close(): Promise<void> {
    // All are flushed before any is closed, as one may log to the others as it writes.
    const flushed = this.flush();
    const ends = this.#streams.map((stream) => stream.close());
    this.#closed = true;
    await Promise.all([flushed, ...ends]);
  }

  reopen(): void {
    this.#closed = false;
    this.#closedFault.clear();
    for (const stream of this.#streams) stream.reopen();
  }

  #distribute(
    call: Call,
    rank: number,
    { streams, ranks }: StreamLevels,
  ): void {
    const resolve = this.#factories.differ
      ? remembering(this.#resolve)
      : this.#resolve;
    let factory: RecordFactory | undefined;
    let record: LogRecord | undefined;
    for (let i = 0; i < streams.length; i++) {
      if (rank < ranks[i]) continue;
      const stream = streams[i];
      if (!record || stream.factory !== factory) {
        factory = stream.factory;
        record = factory.create(call, resolve);
      }
      stream.write(record, ranks[i] === RANK.DEBUG);
    }
  }

  #refuse(): void {
    if (this.#closedFault.active) return;
    this.#closedFault.report(
      new Error(
        `The logger "${this.#id}" is closed, so its records are dropped. Call reopen() first.`,
      ),
    );
  }

  #followRegistry(): void {
    this.#registryRevision = this.#realm.revision;
    this.#factories.clear();
    this.#recorder?.refreshMasking();
    // Masking first: a stream's report of its look may log.
    for (const stream of this.#streams) stream.refreshMasking();
    for (const stream of this.#streams) stream.refreshLook();
  }

  /** The stream that the logger was made with. */
  #first(): Stream {
    if (this.#registryRevision !== this.#realm.revision) this.#followRegistry();
    return this.#streams[0];
  }

  #openRecorder(): Stream {
    return this.#recorder ??= openRecorder(
      this.#id,
      this.#family,
      this.#streams[0].settings,
      this.#factories,
    );
  }

  #levelsChanged(): void {
    const own = this.#streams.map(({ rules }) => rules?.lowest ?? RANK.UNKNOWN);
    levelsChanged(this.#family, Math.min(this.#rules.lowest, ...own));
  }
}
