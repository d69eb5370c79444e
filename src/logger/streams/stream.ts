import { ReportOnce } from "../../internal/report_once.ts";
import { host } from "../../runtime/host.ts";
import { type Resolve, resolver } from "../entries/lazy.ts";
import type { LogRecord } from "../entries/log_record.ts";
import type { RecordFactory } from "../entries/record_factory.ts";
import { exitWatch } from "../global_state/exit.ts";
import type { LevelRules } from "../levels/level_rules.ts";
import type { StreamOptions } from "../options/options.ts";
import { type Settings, timeOf, withOptions } from "../options/settings.ts";
import { countFields, countRecord } from "../processors/count_record.ts";
import { fitRecord } from "../processors/record_size.ts";
import { type Count, Throttle } from "../processors/throttle.ts";
import { type Transform, transformed } from "../processors/transform.ts";
import { RecordBuffer } from "../writers/record_buffer.ts";
import type { Writer } from "../writers/writer.ts";
import type { Destination } from "./destination.ts";
import { LoopGuard, type StreamCause } from "./loop_guard.ts";
import type { RecordFactories } from "./record_factories.ts";
import { Scheduler } from "./scheduler.ts";
import { StreamFormatter } from "./stream_formatter.ts";
import type { StreamPlan } from "./stream_plan.ts";

/** Takes records through its transform, throttle, formatter, cap and buffer to its writer. */
export class Stream {
  /** The stream's own level. Undefined follows the logger. */
  readonly rules: LevelRules | undefined;
  readonly destination: Destination;
  #settings: Settings;
  #formatter: StreamFormatter;
  #factory: RecordFactory;
  readonly #factories: RecordFactories;
  readonly #resolve: Resolve;
  readonly #userTransform: Transform | undefined;
  readonly #maxSize: number;
  readonly #throttle: Throttle | undefined;
  readonly #buffer: RecordBuffer | undefined;
  readonly #writer: Writer;
  readonly #loops: LoopGuard;
  readonly #scheduler: Scheduler;
  readonly #formatFault: ReportOnce;
  readonly #registryFault: ReportOnce;

  constructor(plan: StreamPlan, writer: Writer, factories: RecordFactories) {
    const { settings, report } = plan;
    this.rules = plan.rules;
    this.destination = plan.destination;
    this.#settings = settings;
    this.#formatter = plan.formatter;
    this.#factories = factories;
    this.#factory = factories.get(settings);
    this.#resolve = resolver(report);
    this.#userTransform = settings.transform;
    this.#maxSize = settings.maxRecordSize;
    this.#writer = writer;
    this.#formatFault = new ReportOnce(report);
    this.#registryFault = new ReportOnce(report);
    this.#loops = new LoopGuard(writer, report);
    const scheduler = new Scheduler(this.#loops, () => this.#writeHeld());
    this.#scheduler = scheduler;
    this.#throttle = settings.throttle && new Throttle(settings.throttle, {
      later: (work, ms) => scheduler.later(() => this.#asCounts(work), ms),
      exit: exitWatch(),
      now: () => timeOf(settings),
      writeCount: (count) => this.#writeCount(count),
    });
    if (settings.buffer && !writer.unbuffered && host().canBuffer) {
      this.#buffer = new RecordBuffer(
        writer,
        scheduler.later.bind(scheduler),
        exitWatch(),
      );
    }
  }

  get settings(): Settings {
    return this.#settings;
  }

  get formatter(): StreamFormatter {
    return this.#formatter;
  }

  /** What makes its records. Streams that need the same ones share it. */
  get factory(): RecordFactory {
    return this.#factory;
  }

  /** `debugging` says whether this stream takes `debug` from the record's logger. */
  write(record: LogRecord, debugging: boolean): void {
    const cause = this.#loops.admit();
    // The guard has reported a loop.
    if (!cause) return;
    if (cause !== this.#loops.root) {
      return this.#writeAlone(cause, record, debugging);
    }
    this.#scheduler.begin();
    try {
      this.#process(record, debugging, this.#throttle);
    } finally {
      this.#scheduler.end();
    }
  }

  /** Writes what it can at once, and gives a promise if any of that is yet to end. */
  flush(): Promise<unknown> | undefined {
    return this.#afterWork(
      () => this.#writeHeld(),
      () => this.#writer.flush?.(),
    );
  }

  /** Follows a `flush`. It gives a promise if work goes on in the background. */
  close(): Promise<unknown> | undefined {
    return this.#afterWork(
      this.#drain,
      () => this.#writer.close?.() ?? undefined,
    );
  }

  reopen(): void {
    this.#scheduler.perform(this.#drain);
    this.#writer.reopen?.();
  }

  /** All that the destination holds. This may throw. */
  read(): string {
    this.#scheduler.perform(this.#drain);
    return this.#writer.read?.() ?? "";
  }

  /** Throws for a bad formatter, and then changes nothing. */
  setFormatter(formatter: StreamOptions["formatter"]): void {
    // Undefined would pass for no change, where null is refused.
    const options = { formatter: formatter ?? null } as StreamOptions;
    const settings = withOptions(this.#settings, options);
    this.#formatter = new StreamFormatter(settings, this.destination);
    this.#settings = settings;
    this.#factory = this.#factories.get(settings);
  }

  /** Takes up the registry's filters and secrets. */
  refreshMasking(): void {
    this.#factory = this.#factories.get(this.#settings);
  }

  /** Takes up the rest of the registry. If that is unusable, the old look stays. */
  refreshLook(): void {
    this.#registryFault.guard(() => {
      this.#formatter = new StreamFormatter(
        this.#settings,
        this.destination,
        this.#formatter,
      );
    });
  }

  /** An echo or a watched record has a write of its own, as a buffer would forget its cause. */
  #writeAlone(cause: StreamCause, record: LogRecord, debugging: boolean): void {
    if (this.#buffer) this.#scheduler.run(this.#loops.root, this.#drain);
    this.#scheduler.run(cause, () => {
      const throttle = cause.fromCount ? undefined : this.#throttle;
      this.#process(record, debugging, throttle);
      this.#drain();
    });
  }

  /** Ends with a step of the writer's: at once, unless the stream's own work has asked. */
  #afterWork(
    work: () => void,
    end: () => Promise<unknown> | undefined,
  ): Promise<unknown> | undefined {
    const waiting = this.#scheduler.perform(work);
    return waiting ? waiting.then(end) : end();
  }

  #process(
    given: LogRecord,
    debugging: boolean,
    throttle: Throttle | undefined,
  ): void {
    try {
      const record = this.#transform(given);
      if (!record || throttle?.admits(record) === false) return;
      this.#output(record, debugging);
    } catch (error) {
      this.#formatFault.report(error);
    }
  }

  #transform(given: LogRecord): LogRecord | undefined {
    const transform = this.#userTransform;
    if (!transform) return given;
    const entry = transformed(given.toEntry(), transform);
    if (!entry) return undefined;
    return this.#factory.copy(entry, this.#resolve, given.isAccess);
  }

  #output(given: LogRecord, debugging: boolean): void {
    let record = given;
    let text = "";
    if (this.#maxSize < Infinity) {
      [record, text] = this.#fit(given, debugging);
    } else if (!this.#writer.ignoresText) {
      text = this.#formatter.format(given, debugging);
    }
    this.#formatFault.clear();
    if (this.#buffer) this.#buffer.add(text, record);
    else this.#writer.write(text, record, 1);
  }

  #fit(record: LogRecord, debugging: boolean): [LogRecord, string] {
    // A sink takes no text, so its entry is measured as JSON.
    const format = (each: LogRecord): string =>
      this.#writer.ignoresText
        ? JSON.stringify(each.toEntry())
        : this.#formatter.format(each, debugging);
    return fitRecord(record, format, this.#maxSize);
  }

  /** A transform may change a count's tags and fields, but cannot lose the count. */
  #writeCount(count: Count): void {
    const formatter = this.#formatter;
    const { tags } = this.#settings;
    const at = new Date(timeOf(this.#settings));
    const bare = { ...count, at, tags, fields: countFields(count) };
    let changed: LogRecord | undefined;
    this.#formatFault.guard(() => {
      try {
        changed = this.#transform(this.#factory.copy(bare, this.#resolve));
      } finally {
        const record = countRecord(
          count,
          at,
          changed?.toEntry() ?? { tags: [], fields: {} },
          formatter.isBuiltIn ? (each) => formatter.format(each) : undefined,
        );
        this.#output(record, false);
      }
    });
  }

  #writeHeld(): void {
    const throttle = this.#throttle;
    if (throttle?.hasCounts) this.#asCounts(() => throttle.flush());
    else this.#drain();
  }

  /** Does some of the throttle's work, and writes the counts that it gives. */
  #asCounts(work: () => void): void {
    this.#drain();
    this.#loops.run(this.#loops.forCounts(), () => {
      work();
      this.#drain();
    });
  }

  readonly #drain = (): void => this.#buffer?.drain();
}
