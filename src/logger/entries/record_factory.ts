import { isFields } from "../serialization/value.ts";
import { checkedClock, type Clock } from "../time/clock.ts";
import type { Call, ChildFields } from "./call.ts";
import { callerOf } from "./caller.ts";
import type { Entry } from "./entry.ts";
import type { PreparedFields } from "./field_list.ts";
import type { Resolve } from "./lazy.ts";
import type { LogRecord } from "./log_record.ts";
import { canPrepare } from "./prepared_fields.ts";
import { RecordBuilder } from "./record_builder.ts";
import type { RecordOptions } from "./record_options.ts";

/** What one factory has made of a child's fields. */
interface Cache {
  readonly factory: RecordFactory;
  /** Undefined after one use, and false if they have to be read for each record. */
  prepared: PreparedFields | false | undefined;
  readonly next: Cache | undefined;
}

/** Turns a call's arguments into a record that is safe to write. */
export class RecordFactory {
  readonly #options: RecordOptions;
  readonly #clock: Clock | undefined;
  /** The records of one millisecond share it. */
  #date = new Date(0);
  /** To make a builder for each record would cost a small one a tenth of its time. */
  #idle: RecordBuilder | undefined;

  constructor(options: RecordOptions) {
    this.#options = options;
    this.#clock = options.clock && checkedClock(options.clock);
  }

  /** `at` is for a record that already has its time. */
  create(
    call: Call,
    resolve: Resolve,
    at: Date = this.#now(resolve),
  ): LogRecord {
    const options = this.#options;
    const { child, context } = call;
    const prepared = child && this.#preparedOf(child, resolve);
    const builder = this.#takeBuilder(resolve);
    if (prepared) builder.startWith(prepared);
    if (options.tags.length > 0) builder.addTags(options.tags);
    if (child && !prepared) builder.addAll(child.all);
    if (context) builder.addAll(context);
    builder.addArguments(call.args);
    if (options.traceIds) builder.addTraceIds();
    const caller = options.caller ? callerOf(call.site) : undefined;
    const record = builder.finish(call.id, call.level, at, caller);
    this.#idle = builder;
    return record;
  }

  /** Copies and masks what stands for an entry, and adds nothing to it. */
  copy(
    { id, level, at, message, tags, fields }: Omit<Entry, "tags"> & {
      tags: unknown;
    },
    resolve: Resolve,
    isAccess: boolean = false,
  ): LogRecord {
    const builder = new RecordBuilder(this.#options, resolve);
    builder.addTags(tags);
    // Apart, so that the message is not taken for a label of the fields.
    builder.addArguments([isFields(message) ? { message } : message]);
    builder.addArguments([fields]);
    return builder.finish(id, level, at, undefined, isAccess);
  }

  /** There is no idle one inside a getter that logs, or after a call that has thrown. */
  #takeBuilder(resolve: Resolve): RecordBuilder {
    const builder = this.#idle ?? new RecordBuilder(this.#options, resolve);
    this.#idle = undefined;
    builder.resolve = resolve;
    return builder;
  }

  #now(resolve: Resolve): Date {
    const reading = this.#clock && resolve(this.#clock);
    const time = typeof reading === "number" ? reading : Date.now();
    if (time !== this.#date.getTime()) this.#date = new Date(time);
    return this.#date;
  }

  /** Prepares a child's fields at their second use, as many children log only once. */
  #preparedOf(
    child: ChildFields,
    resolve: Resolve,
  ): PreparedFields | undefined {
    const first = child.cache as Cache | undefined;
    const cache = first?.factory === this ? first : first?.next;
    if (cache?.factory === this) {
      return (cache.prepared ??= this.#prepare(child.all, resolve)) ||
        undefined;
    }
    // Two are kept, for streams that mask differently.
    const next = first && { ...first, next: undefined };
    child.cache = { factory: this, prepared: undefined, next } satisfies Cache;
  }

  /** The same steps as for any record, taken once. */
  #prepare(
    layers: readonly object[],
    resolve: Resolve,
  ): PreparedFields | false {
    if (!canPrepare(layers, this.#options)) return false;
    const builder = new RecordBuilder(this.#options, resolve);
    builder.addAll(layers);
    const fields = builder.toObject();
    return { fields, count: Object.keys(fields).length, written: undefined };
  }
}
