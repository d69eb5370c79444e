import { isError } from "../../logger/serialization/error_shape.ts";
import { read } from "../../logger/serialization/getters.ts";
import {
  MessageParts,
  RENDER,
  showValue,
} from "../../logger/serialization/message_parts.ts";
import { isFields, type Value } from "../../logger/serialization/value.ts";
import { UNREADABLE } from "../../internal/markers.ts";
import { type Bag, isObject, put } from "../../internal/objects.ts";
import { inert, interpolate, pinoSpecifiers } from "../interpolate.ts";
import { Redaction } from "./pino_redaction.ts";
import type { PinoChildOptions } from "./pino_types.ts";

export type Serializers = NonNullable<PinoChildOptions["serializers"]>;

const SPECIFIERS = /* @__PURE__ */ pinoSpecifiers();

function isMissing(value: unknown): boolean {
  return value === undefined || value === null;
}

function serialize(fields: object, serializers: Serializers): object {
  const keys = Object.keys(serializers).filter((key) =>
    Object.hasOwn(fields, key)
  );
  if (keys.length === 0) return fields;
  const converted: Bag = {};
  for (const key of Object.keys(fields)) put(converted, key, read(fields, key));
  for (const key of keys) {
    try {
      if (converted[key] !== undefined) {
        converted[key] = serializers[key](converted[key] as never);
      }
    } catch {
      converted[key] = UNREADABLE;
    }
  }
  return converted;
}

/** A message that a serializer or a censor gets once it is masked text. */
class RewrittenMessage extends MessageParts {
  readonly #rewrite: (text: string) => unknown;

  constructor(rewrite: (text: string) => unknown) {
    super();
    this.#rewrite = rewrite;
  }

  override [RENDER](copy: (value: unknown) => Value | undefined): string {
    return String(this.#rewrite(super[RENDER](copy)) ?? "");
  }
}

/** Turns the arguments of pino's methods into ours, by one logger's options. */
export class PinoArguments {
  readonly serializers: Serializers;
  readonly msgPrefix: string | undefined;
  readonly #formatLog: ((fields: never) => object) | undefined;
  readonly #redaction: Redaction | undefined;

  constructor(options: PinoChildOptions = {}, parent?: PinoArguments) {
    const { serializers, msgPrefix, formatters, redact } = options;
    this.serializers = serializers || !parent
      ? { ...parent?.serializers, ...serializers }
      : parent.serializers;
    this.msgPrefix = (parent?.msgPrefix ?? "") + (msgPrefix ?? "") || undefined;
    this.#formatLog = formatters?.log ?? (parent && parent.#formatLog);
    // As in pino, a child's paths replace its parent's.
    this.#redaction = redact
      ? new Redaction(redact)
      : parent && parent.#redaction;
  }

  /** Fields after their serializers and `redact`. */
  convert(fields: object): object {
    return this.#redact(serialize(fields, this.serializers)) as object;
  }

  /** Never throws. */
  translate(given: unknown[]): unknown[] {
    try {
      return this.#translate([...given]).map(inert);
    } catch {
      // What could not be converted may hold the very thing that was to be hidden.
      const converts = this.#redaction || this.#formatLog ||
        Object.keys(this.serializers).length > 0;
      if (!converts) return given;
      const format = given.slice(0, 2).find((each) => typeof each === "string");
      return [this.#message(format, []), UNREADABLE];
    }
  }

  #translate(values: unknown[]): unknown[] {
    const hasFields = isObject(values[0]) ||
      values.length > 1 && isMissing(values[0]);
    let fields = (hasFields ? values.shift() as Bag | null : null) ?? undefined;
    let message = values.shift();
    /** The key of the error that gives the record its message, if one does. */
    let errorKey: string | undefined;
    if (fields && isError(fields)) {
      const error = fields;
      fields = this.#error(error);
      if ((fields !== error || this.#rewritesMessage) && isMissing(message)) {
        message = error.message;
        errorKey = "error";
      }
    } else {
      if (fields && message === undefined && Object.hasOwn(fields, "msg")) {
        const { msg, ...rest } = fields;
        message = msg;
        fields = rest;
      }
      const own = (fields?.err as Bag | undefined)?.message;
      // Fastify passes the error's message itself.
      if (isMissing(message) || message === own && values.length === 0) {
        message = own;
        errorKey = "err";
      }
      fields = this.#fields(fields);
    }
    message = errorKey && typeof message === "string"
      ? this.#errorMessage(message, errorKey)
      : this.#message(message, values);
    // pino drops the values that its format does not use. We keep them.
    return [message, fields, ...values.map((each) => this.#extra(each))];
  }

  get #rewritesMessage(): boolean {
    return "msg" in this.serializers || this.#redaction?.hides("msg") === true;
  }

  #redact(value: unknown): unknown {
    return this.#redaction ? this.#redaction.apply(value) : value;
  }

  #fields(given: object | undefined): Bag | undefined {
    const fields = this.#formatLog
      ? this.#formatLog((given ?? {}) as never)
      : given;
    return fields && this.convert(fields) as Bag;
  }

  /** A lone error is `err` to pino's options, and `error` in our record. */
  #error(error: Bag): Bag {
    // pino's own serializer, which Fastify sets, hides nothing and says less.
    const isStandard = this.serializers.err?.name === "errSerializer";
    if (isStandard && !this.#redaction && !this.#formatLog) return error;
    const { err, ...rest } = this.#fields({ err: error }) ?? {};
    return err === error && Object.keys(rest).length === 0
      ? error
      : { ...rest, error: err };
  }

  #extra(value: unknown): unknown {
    if (!isObject(value)) return value;
    return isError(value) ? this.#error(value as Bag) : this.convert(value);
  }

  #rewrite(msg: unknown): unknown {
    return (this.convert({ msg }) as Bag).msg;
  }

  #beginMessage(): MessageParts {
    const parts = this.#rewritesMessage
      ? new RewrittenMessage((text) => this.#rewrite(text))
      : new MessageParts();
    parts.addText(this.msgPrefix ?? "");
    return parts;
  }

  /** An error's message, masked in the place where the error has it. */
  #errorMessage(message: string, key: string): MessageParts {
    const parts = this.#beginMessage();
    const { err } = this.#redact({ err: { message } }) as Bag;
    parts.addValue({ [key]: err }, (copy) => {
      const error = isFields(copy) ? copy[key] : copy;
      return showValue((isFields(error) ? error.message : error) ?? "");
    });
    return parts;
  }

  #message(message: unknown, values: unknown[]): unknown {
    if (typeof message !== "string") {
      return this.#rewritesMessage
        ? this.#rewrite(message)
        : this.#extra(message);
    }
    const parts = this.#beginMessage();
    interpolate(
      parts,
      message,
      values,
      SPECIFIERS,
      (each) => this.#redact(each),
    );
    return parts;
  }
}
