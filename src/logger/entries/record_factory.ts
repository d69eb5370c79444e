import { isFields } from "../serialization/value.ts";
import { cached } from "../../internal/cached.ts";
import { invalid } from "../../internal/invalid.ts";
import type { Level } from "../levels/levels.ts";
import { callerOf, type Site } from "./caller.ts";
import type { Entry } from "./entry.ts";
import { RecordBuilder } from "./record_builder.ts";
import type { RecordOptions } from "./record_options.ts";
import type { Resolve } from "./lazy.ts";
import { type AnyEntry, wholeEntry } from "./log_record.ts";
import { canPrepare, type PreparedFields } from "./prepared_fields.ts";
import { activeSpan } from "./trace_ids.ts";

type Clock = () => number;

/** A child logger's fields, as part of a `Call`. */
export interface ChildFields {
  /** Those of each generation, outermost first. None of them ever changes. */
  readonly all: readonly object[];
  /** Left to whoever makes the entries, to keep its work on them. */
  cache?: unknown;
}

/** What one factory has made of a child's fields. */
interface Cache {
  readonly options: RecordOptions;
  /** Undefined after one use, and false if they have to be read for each record. */
  prepared?: PreparedFields | false;
  readonly next: Cache | undefined;
}

/** A logging call. It passes between copies of the package, so it can only be added to. */
export interface Call {
  readonly id: string;
  readonly level: Level;
  readonly child?: ChildFields | undefined;
  /** The fields of the contexts in force, outermost first. */
  readonly context?: readonly object[] | undefined;
  readonly args: readonly unknown[];
  /** The function that the user called. */
  readonly site: Site;
}

const MAX_TIME = 8.64e15;

/** One guard for each clock, so that a call with two entries reads it once. */
const guards = new WeakMap<Clock, Clock>();

/** Checks a user's clock at each reading, so that a bad one is reported. */
function guarded(clock: Clock): Clock {
  return cached(guards, clock, () => () => {
    const reading = clock();
    const time = Number(reading ?? NaN);
    if (Math.abs(time) <= MAX_TIME) return time;
    throw new RangeError(
      invalid("clock reading", reading, "milliseconds since 1970"),
    );
  });
}

/** A field of the same name wins, and another trace's id keeps the span's out. */
function addTraceIds(builder: RecordBuilder): void {
  const span = activeSpan();
  if (!span) return;
  const { trace_id = span.traceId, span_id } = builder.fields.values;
  if (trace_id !== span.traceId) return;
  builder.add({
    trace_id,
    ...span_id === undefined && { span_id: span.spanId },
  });
}

/** Turns a call's arguments into an entry that is safe to write. */
export interface RecordFactory {
  /** `at` is for a record that already has its time. */
  create(call: Call, resolve: Resolve, at?: Date): AnyEntry;
  /** Copies and masks what stands for an entry, and adds nothing to it. */
  copy(entry: Omit<Entry, "tags"> & { tags: unknown }, resolve: Resolve): Entry;
}

export function entryFactory(options: RecordOptions): RecordFactory {
  const clock = options.clock && guarded(options.clock);
  let date = new Date(0);

  /** The records of one millisecond share their `Date`. */
  function now(resolve: Resolve): Date {
    const reading = clock && resolve(clock);
    const time = typeof reading === "number" ? reading : Date.now();
    if (time !== date.getTime()) date = new Date(time);
    return date;
  }

  /** Prepares a child's fields at their second use, as many children log only once. */
  function preparedOf(child: ChildFields, resolve: Resolve): Cache["prepared"] {
    const first = child.cache as Cache | undefined;
    const cache = first?.options === options ? first : first?.next;
    if (cache?.options === options) {
      return cache.prepared ??= prepare(child.all, resolve);
    }
    // Two are kept, for streams that mask differently.
    child.cache = { options, next: first && { ...first, next: undefined } };
  }

  /** The same steps as for any record, taken once. */
  function prepare(
    layers: readonly object[],
    resolve: Resolve,
  ): PreparedFields | false {
    if (!canPrepare(layers, options)) return false;
    const builder = new RecordBuilder(options, resolve);
    builder.addAll(layers);
    const fields = builder.fields.values;
    return { fields, count: Object.keys(fields).length };
  }

  return {
    create(call, resolve, at = now(resolve)) {
      const { child, context } = call;
      const prepared = child && preparedOf(child, resolve) || undefined;
      const builder = new RecordBuilder(options, resolve, prepared);
      if (options.tags.length > 0) builder.addTags(options.tags);
      if (child && !prepared) builder.addAll(child.all);
      if (context) builder.addAll(context);
      builder.addArguments(call.args);
      if (options.traceIds) addTraceIds(builder);
      const caller = options.caller ? callerOf(call.site) : undefined;
      return builder.finish(call.id, call.level, at, caller);
    },
    copy({ id, level, at, message, tags, fields }, resolve) {
      const builder = new RecordBuilder(options, resolve);
      builder.addTags(tags);
      // Apart, so that the message is not taken for a label of the fields.
      builder.addArguments([isFields(message) ? { message } : message]);
      builder.addArguments([fields]);
      return wholeEntry(builder.finish(id, level, at, undefined));
    },
  };
}
