import { invalidError } from "../../internal/invalid.ts";
import { FILTERED } from "../../internal/markers.ts";
import {
  type Bag,
  isBuiltIn,
  isObject,
  isPlain,
  isThenable,
} from "../../internal/objects.ts";
import { SECRET_MEMBERS } from "../../internal/whole_class.ts";
import {
  type Converter,
  isChoosing,
  noteLoss,
  REWORDED,
} from "./conversion.ts";
import { equal } from "../equality/equal.ts";
import { noteSource } from "./losses.ts";
import { misfit } from "./member_error.ts";

/** Whether there is a secret member anywhere in a value. */
function holdsSecret(value: unknown): boolean {
  const found = new Set([value]);
  for (const each of found) {
    if (!isObject(each) || ArrayBuffer.isView(each)) continue;
    if (((each as Bag)[SECRET_MEMBERS] as string[])?.length) return true;
    const isCollection = isBuiltIn(each, Map) || isBuiltIn(each, Set);
    for (const item of isCollection ? each : Object.values(each)) {
      found.add(item);
    }
  }
  return false;
}

const ENCODED = "~encoded";

/**
 * The encoding of a value that has a secret member, which may be anywhere in
 * it. JSON gets the encoding. A logger masks that, as the secret member of this
 * object, and then gets the value, in which it can find the real one.
 */
class SecretEncoding {
  readonly value: unknown;
  declare readonly [ENCODED]: unknown;

  constructor(value: unknown, encoded: unknown) {
    this.value = value;
    Object.defineProperties(this, {
      [ENCODED]: { value: encoded },
      [SECRET_MEMBERS]: { value: [ENCODED] },
    });
  }

  toJSON(): unknown {
    if (this[ENCODED] === FILTERED) return this.value;
    const encoded = this[ENCODED] as { toJSON?: unknown } | undefined;
    // JSON.stringify calls only one `toJSON` for each value.
    return typeof encoded?.toJSON === "function" ? encoded.toJSON() : encoded;
  }
}

/** Whether a value has the type or class of one that the codec has made. */
function isLike(value: unknown, made: unknown): boolean {
  if (!isObject(value) || !isObject(made)) {
    return typeof value === typeof made && isObject(value) === isObject(made);
  }
  if (Array.isArray(made)) return Array.isArray(value);
  return isPlain(made)
    ? isPlain(value)
    : isBuiltIn(value, made.constructor as new () => object);
}

interface Codec {
  decode(encoded: unknown): unknown;
  encode(value: unknown): unknown;
}

function checkCodec(codec: unknown): asserts codec is Codec {
  const { decode, encode } = Object(codec);
  if (typeof decode === "function" && typeof encode === "function") return;
  throw invalidError(
    "codec",
    codec,
    "an object with the functions decode and encode",
  );
}

export function codecOf(codec: unknown): Converter {
  checkCodec(codec);
  const expected = "a value of the type that its codec decodes to";

  const decode = (encoded: unknown): unknown => {
    const value = codec.decode(encoded);
    // Arithmetic on the wrong type does not throw.
    if (Number.isNaN(value)) {
      throw misfit(encoded, "data that its codec decodes");
    }
    if (!isThenable(value)) return value;
    value.then(undefined, () => {});
    throw misfit(value, "a synchronous decode");
  };

  const toData = (value: unknown): unknown =>
    JSON.parse(JSON.stringify(codec.encode(value)));

  const revive = (data: unknown): unknown => {
    const value = decode(data);
    // A lenient `decode` also takes what another option of a union wrote.
    if (isChoosing() && !equal(toData(value), data)) noteLoss(REWORDED);
    noteSource(value, data);
    return value;
  };

  /** A codec names no type, so the test of a value is that it comes back. */
  const check = (value: unknown): unknown => {
    let revived: unknown;
    try {
      revived = decode(toData(value));
    } catch (error) {
      throw misfit(value, expected, holdsSecret(value) ? undefined : error);
    }
    if (!isLike(value, revived)) throw misfit(value, expected);
    if (!equal(value, revived)) noteLoss(REWORDED);
    return value;
  };

  return {
    expected,
    decodes: true,
    convert(value, reviving) {
      if (!reviving || value === undefined) return check(value);
      return value instanceof SecretEncoding ? value.value : revive(value);
    },
    encode(value) {
      const encoded = codec.encode(value);
      return holdsSecret(value) ? new SecretEncoding(value, encoded) : encoded;
    },
  };
}
