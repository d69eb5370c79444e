import { isError } from "../serialization/error_shape.ts";
import {
  MessageParts,
  RENDER,
  showValue,
} from "../serialization/message_parts.ts";
import {
  isBare,
  type RecordFields,
  Sanitizer,
} from "../serialization/sanitizer.ts";
import { isFields, type Value } from "../serialization/value.ts";
import { FILTERED, UNREADABLE } from "../../internal/markers.ts";
import { type Bag, isObject } from "../../internal/objects.ts";
import type { Level } from "../levels/levels.ts";
import { afterLabel } from "../masking/labels.ts";
import type { Step } from "../masking/paths.ts";
import type { RecordOptions } from "./record_options.ts";
import { ACCESS, type AccessNotes } from "./access_notes.ts";
import { FieldSet } from "./field_set.ts";
import { FAILED, type Lazy, type Resolve } from "./lazy.ts";
import type { PreparedFields } from "./field_list.ts";
import { LogRecord } from "./log_record.ts";
import { Tags } from "./tags.ts";
import { activeSpan } from "./trace_ids.ts";

const NO_TAGS: readonly Value[] = /* @__PURE__ */ Object.freeze([]);

/** Reads one record's arguments. After `finish` it is ready for the next. */
export class RecordBuilder implements RecordFields {
  /** Calls the functions of the record that is being built. */
  resolve: Resolve;
  readonly #options: RecordOptions;
  readonly #sanitizer: Sanitizer;
  readonly #fields: FieldSet;
  #message: Value | undefined;
  /** The loose values after the message. */
  #looseValues: Value[] | undefined;
  #errors: Value[] | undefined;
  #tags: Tags | undefined;
  /** Whether what is added now is the call's own, and so may not be overwritten. */
  #lossless = false;
  #lastMerged: object | undefined;
  /** The text just before the next argument, which may say that it is secret. */
  #label = "";
  /** A console's objects come after all of its text, which may label any of them. */
  #labelIsFixed = false;
  #access: AccessNotes | undefined;

  constructor(options: RecordOptions, resolve: Resolve) {
    this.#options = options;
    this.resolve = resolve;
    this.#sanitizer = new Sanitizer(options.mask);
    this.#fields = new FieldSet(options);
  }

  startWith(prepared: PreparedFields): void {
    this.#fields.list.startWith(prepared);
    this.#sanitizer.budget.left -= prepared.count;
  }

  toObject(): Record<string, Value> {
    return this.#fields.list.toObject();
  }

  beginObject(): void {
    this.#fields.list.beginObject();
  }

  set(key: string, value: Value): void {
    this.#fields.set(key, value);
  }

  addTags(tags: unknown): void {
    this.#tags ??= new Tags(this.#options, this.resolve);
    try {
      this.#tags.add(tags, this.#lossless);
    } catch {
      this.#tags.add(UNREADABLE, this.#lossless);
    }
  }

  addAll(layers: readonly object[]): void {
    for (let i = 0; i < layers.length; i++) this.add(layers[i]);
  }

  addArguments(args: readonly unknown[]): void {
    this.#lossless = this.#options.reservedPrefix !== undefined;
    this.#fields.beginCall();
    const parts = typeof args[0] === "object" && MessageParts.ofTemplate(args);
    if (parts) this.add(parts);
    else for (let i = 0; i < args.length; i++) this.add(args[i]);
    this.#label = "";
  }

  /** Adds a message, fields, an error, or a function that gives one of them. */
  add(argument: unknown): void {
    if (typeof argument === "string") {
      this.#addLoose(this.#sanitizer.text(argument));
    } else if (typeof argument === "function") {
      this.#addValue(this.resolve(argument as Lazy));
    } else if (argument !== undefined) this.#addValue(argument);
  }

  #addValue(given: unknown): void {
    try {
      if (isObject(given)) this.#addObject(given);
      else if (given === null && this.#options.nulls) {
        (this.#looseValues ??= []).push(null);
      } else if (given === FAILED) this.#addLoose(UNREADABLE);
      else if (given !== null) this.#addLoose(this.#sanitizer.copy(given));
    } catch {
      this.#addLoose(UNREADABLE);
    }
  }

  /** A field of the same name wins, and another trace's id keeps the span's out. */
  addTraceIds(): void {
    const span = this.#access?.span ?? activeSpan();
    if (!span) return;
    const { trace_id = span.traceId, span_id } = this.toObject();
    if (trace_id !== span.traceId) return;
    this.add({
      trace_id,
      ...span_id === undefined && { span_id: span.spanId },
    });
  }

  finish(
    id: string,
    level: Level,
    at: Date,
    caller: string | undefined,
    isAccess: boolean = this.#access !== undefined,
  ): LogRecord {
    const fields = this.#fields;
    let message = fields.settle(this.#message);
    if (this.#looseValues) {
      message = this.#placeValues(this.#looseValues, message);
    }
    if (this.#errors) message = this.#placeErrors(this.#errors, message);
    if (caller) fields.place("caller", caller);
    if (message !== undefined && this.#options.mask.hasFilters) {
      message = this.#filtered(message);
    }
    const tags = this.#tags ? this.#tags.finish(this.toObject()) : NO_TAGS;
    const { list } = fields;
    this.#reset();
    return new LogRecord(id, level, at, message, tags, list, isAccess);
  }

  #reset(): void {
    this.#message = this.#looseValues = this.#errors = undefined;
    this.#tags = this.#lastMerged = this.#access = undefined;
    this.#lossless = this.#labelIsFixed = false;
    this.#label = "";
    this.#sanitizer.reset();
    this.#fields.reset();
  }

  /** Gives the record's message, which on a console they join. */
  #placeValues(values: Value[], message: Value | undefined): Value | undefined {
    if (!this.#options.joinsValues) {
      this.#fields.place("value", values.length > 1 ? values : values[0]);
      return message;
    }
    const words = message === undefined ? values : [message, ...values];
    // Together they may spell a secret, as "Bearer" and a token do.
    return this.#sanitizer.text(words.map(showValue).join(" "));
  }

  /** Gives the record's message, which is the first error's if there is no other. */
  #placeErrors(
    [error, ...others]: Value[],
    message: Value | undefined,
  ): Value | undefined {
    this.#fields.place("error", error);
    if (others.length > 0) this.#fields.place("errors", others);
    const placed = this.toObject().error;
    return message ?? (isFields(placed) ? placed.message : placed);
  }

  #addObject(object: object): void {
    this.#sanitizer.budget.admitArgument();
    const bare = isBare(object);
    if (bare && isFields(object)) this.#addFields(object as Bag, object);
    else if (!bare && ACCESS in object) {
      this.#takeNotes(object[ACCESS] as AccessNotes);
    } else this.#addReshaped(object);
  }

  #addReshaped(object: object): void {
    const sanitizer = this.#sanitizer;
    const step = this.#stepOf(object);
    const shape = sanitizer.reshape(object, step);
    if (shape !== object && RENDER in object) {
      this.#render(object as MessageParts);
    } else if (shape !== object && isError(object)) {
      this.#addError(shape, object, step);
    } else if (isFields(shape)) this.#addFields(shape as Bag, object);
    else this.#addLoose(sanitizer.copyShape(shape, object, undefined, step));
  }

  /** Where the paths stand at the next error or loose value. */
  #stepOf(object: object): Step | undefined {
    const { root } = this.#options.mask;
    if (!root || !isError(object)) {
      return root?.next(this.#message === undefined ? "message" : "value");
    }
    const first = root.next("error");
    if (!this.#errors) return first;
    const later = root.next("errors")?.next(String(this.#errors.length - 1));
    return first?.alsoAt(later) ?? later;
  }

  #render(parts: MessageParts): void {
    const values: string[] = [];
    const text = parts[RENDER]((value) => {
      const copy = this.#copyInMessage(value);
      if (!isObject(copy)) values.push(String(copy));
      return copy;
    });
    this.#addLoose(this.#sanitizer.text(text, undefined, values));
    this.#labelIsFixed = true;
  }

  #addError(shape: unknown, error: object, step: Step | undefined): Value {
    const sanitizer = this.#sanitizer;
    sanitizer.budget.admitError();
    const hidden = sanitizer.mask.matches("error") || step?.hides;
    const copy = hidden
      ? FILTERED
      : sanitizer.copyShape(shape, error, undefined, step)!;
    (this.#errors ??= []).push(copy);
    this.#label = "";
    return copy;
  }

  /** Copies a value that stands inside the message. An error is also kept whole. */
  #copyInMessage(value: unknown): Value | undefined {
    const sanitizer = this.#sanitizer;
    try {
      if (isObject(value) && isError(value)) {
        const step = this.#stepOf(value);
        return this.#addError(sanitizer.reshape(value, step), value, step);
      }
      sanitizer.budget.admitArgument();
      return sanitizer.copy(value, undefined, sanitizer.mask.root);
    } catch {
      return UNREADABLE;
    }
  }

  /** The first loose value is the message, and the others are the field `value`. */
  #addLoose(value: Value | undefined): void {
    if (value === undefined) return;
    if (this.#message === undefined) this.#message = value;
    else {
      const shown = afterLabel(this.#options.mask, this.#label, value);
      (this.#looseValues ??= []).push(shown);
    }
    if (this.#labelIsFixed) return;
    this.#label = typeof value === "string" ? value : "";
  }

  /** `source` is the object's shape. */
  #addFields(source: Bag, object: object): void {
    if (afterLabel(this.#options.mask, this.#label, source) !== source) {
      return this.#addLoose(FILTERED);
    }
    if (this.#lossless) {
      if (this.#lastMerged) this.#fields.protect(this.#lastMerged);
      this.#lastMerged = source;
    }
    this.#sanitizer.copyInto(this, source, object);
  }

  #takeNotes(notes: AccessNotes): void {
    this.#access = notes;
    if (notes.keepsFields) this.#fields.keepReplaced();
  }

  /** The message, unless a filter names it or a field that it repeats. */
  #filtered(message: Value): Value {
    const { mask } = this.#options;
    if (mask.hidesMessage) return FILTERED;
    const text = this.#access?.filteredMessage?.((...path) =>
      mask.hidesAt(path)
    );
    return text === undefined ? message : this.#sanitizer.text(text);
  }
}
