import { isError } from "../logger/serialization/error_shape.ts";
import {
  type MessageParts,
  type Show,
  showValue,
} from "../logger/serialization/message_parts.ts";
import { isLoggedError } from "../logger/serialization/value.ts";
import { inspectFunction } from "../internal/inspect.ts";
import { FILTERED } from "../internal/markers.ts";
import { type Bag, isObject } from "../internal/objects.ts";
import { SECRET_MEMBERS } from "../internal/whole_class.ts";

/** How a specifier such as `%d` treats its value, before and after it is masked. */
interface Specifier {
  readonly convert?: (value: object) => unknown;
  readonly show: Show;
}

/** The specifiers of one kind of format, by their letters. */
export type Specifiers = Readonly<Record<string, Specifier | undefined>>;

function isCustom(method: unknown): boolean {
  return typeof method === "function" &&
    !/^function [^(]+\(\) \{\s*\[native code\]/.test(String(method));
}

/** An object as its own `toString` words it, if it has one. */
function ownText(value: object): unknown {
  const { toString, inspect, [Symbol.toPrimitive]: toPrimitive } = value as Bag;
  // As objects, these are masked by all of a stream's filters.
  const isUrl = /^URL/.test(String((value as Bag)[Symbol.toStringTag]));
  if (isUrl || !isCustom(toString) && !isCustom(toPrimitive)) return value;
  const text = String(value);
  // Unless it is overridden, a value object's `toString` only lists its members.
  return SECRET_MEMBERS in value &&
      text === (inspect as () => string).call(value)
    ? value
    : text;
}

function numeric(
  convert: (value: object) => unknown,
  parse: (value: string) => number,
): Specifier {
  return {
    convert,
    // A BigInt or a masked value has been copied as text, which stays.
    show: (copy) =>
      typeof copy === "string" &&
        (copy === FILTERED || /^-?\d{16,}$/.test(copy))
        ? copy
        : String(isObject(copy) ? NaN : parse(copy as string)),
  };
}

const showJson: Show = (copy) =>
  isLoggedError(copy) ? showValue(copy) : String(JSON.stringify(copy));

function common(): Specifiers {
  const json = { show: showJson };
  return {
    s: { convert: ownText, show: showValue },
    d: numeric(Number, Number),
    j: json,
    o: json,
    O: json,
  };
}

export function consoleSpecifiers(): Specifiers {
  return {
    ...common(),
    i: numeric(parseInt as () => number, parseInt),
    f: numeric(parseFloat as () => number, parseFloat),
    c: { show: () => "" },
  };
}

export function pinoSpecifiers(): Specifiers {
  return {
    ...common(),
    i: numeric(Number, (value) => Math.floor(Number(value))),
    f: numeric(Number, Number),
  };
}

/** An error is kept for the record, and secret members for the mask to find. */
function converted(value: unknown, { convert }: Specifier): unknown {
  try {
    if (!convert || !isObject(value) || isError(value)) return value;
    const secrets = (value as Bag)[SECRET_MEMBERS] as unknown[] | undefined;
    return secrets?.length ? value : convert(value);
  } catch {
    return value;
  }
}

/**
 * Fills a format's specifiers from the front of `values`, and takes those out.
 * `prepare` gets each value that is about to go into the message.
 */
export function interpolate(
  parts: MessageParts,
  format: string,
  values: unknown[],
  specifiers: Specifiers,
  prepare: (value: unknown) => unknown = (value) => value,
): void {
  if (values.length === 0) return parts.addText(format);
  format.split(/%([a-zO%])/).forEach((piece, i) => {
    if (i % 2 === 0 || piece === "%") return parts.addText(piece);
    const specifier = specifiers[piece];
    if (!specifier || values.length === 0) return parts.addText(`%${piece}`);
    parts.addValue(
      prepare(converted(values.shift(), specifier)),
      specifier.show,
    );
  });
}

/** To the originals a function is a value, where a logger would call it. */
export function inert(value: unknown): unknown {
  return typeof value === "function" ? inspectFunction(value) : value;
}
