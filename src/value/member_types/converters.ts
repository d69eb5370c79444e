import { invalidError } from "../../internal/invalid.ts";
import { convertAt, type Converter, encode } from "./conversion.ts";
import { withLaterFaults } from "./gathering.ts";
import { isWholeClass } from "../level.ts";
import { misfit } from "./member_error.ts";
import { scalarFor } from "./scalars.ts";
import { bySchema, isSchema } from "./standard_schema.ts";
import { wholeOf } from "./whole_converter.ts";

/** What `types` and `schemaOf` have made. This module must not load those, so that they can be dropped. */
export const compounds: WeakMap<object, Converter> = new WeakMap();

export function listOf(item: Converter): Converter {
  const expected = "a list";
  // Apart from `convert`, so that a valid list does not pay for the closure.
  const errorAt = (
    failed: number,
    error: unknown,
    list: unknown[],
    reviving: boolean,
  ) =>
    withLaterFaults(
      error,
      failed,
      list.length,
      (i) => convertAt(i, item, list[i], reviving),
    );
  return {
    expected,
    decodes: item.decodes,
    items: [item],
    convert(value, reviving) {
      if (!Array.isArray(value)) throw misfit(value, expected);
      const items: unknown[] = [];
      try {
        for (let i = 0; i < value.length; i++) {
          items.push(convertAt(i, item, value[i], reviving));
        }
      } catch (error) {
        throw errorAt(items.length, error, value, reviving);
      }
      // Frozen, or a later `push` could make the instance invalid.
      return Object.freeze(items);
    },
    encode: item.encode &&
      ((list) => (list as unknown[]).map((each) => encode(item, each))),
  };
}

/** A default of null or undefined makes that a valid value, and stands for both. */
export function orMissing(
  type: Converter,
  missing: null | undefined,
): Converter {
  const isMissing = (value: unknown) => value === null || value === undefined;
  return {
    // A lazy type does not have it yet.
    get expected() {
      return type.expected;
    },
    decodes: type.decodes,
    inner: type,
    convert: (value, reviving) =>
      isMissing(value) ? missing : type.convert(value, reviving),
    encode: type.encode &&
      ((value) => isMissing(value) ? value : encode(type, value)),
  };
}

/** Checks a member's type, and gives its converter. */
export function converterFor(type: unknown): Converter {
  if (isWholeClass(type)) return wholeOf(type);
  if (isSchema(type)) return compounds.get(type) ?? bySchema(type);
  if (Array.isArray(type) && type.length === 1) {
    return listOf(converterFor(type[0]));
  }
  const converter = compounds.get(type as object) ?? scalarFor(type);
  if (converter) return converter;
  throw invalidError(
    "member type",
    type,
    "a whole class, a Temporal class, Date, URL, BigInt, String, Number, Boolean, a Standard Schema, one from `types`, or a list of one of them",
  );
}
