import { type Bag, put } from "../../internal/objects.ts";
import { convertAt, type Converter, encode } from "./conversion.ts";
import { withLaterFaults } from "./gathering.ts";
import { isRecord } from "./losses.ts";
import { faultsOf, isOverflow, misfit, raiseAll } from "./member_error.ts";

/** A record's keys are data, which a secret member has to keep out of a path. */
function withDataKeys(error: unknown): unknown {
  return isOverflow(error) ? error : raiseAll(
    faultsOf(error).map((fault) => ({
      ...fault,
      dataSteps: fault.path.length,
    })),
  );
}

/** A plain object with any string keys, whose values have one type. */
export function recordOf(values: Converter): Converter {
  const expected = "a plain object";
  return {
    expected,
    decodes: values.decodes,
    values,
    convert(given, reviving) {
      if (!isRecord(given)) throw misfit(given, expected);
      const keys = Object.keys(given);
      const convert = (i: number) =>
        convertAt(keys[i], values, given[keys[i]], reviving);
      const record: Bag = {};
      for (let i = 0; i < keys.length; i++) {
        try {
          const value = convert(i);
          // JSON would leave the key out, and the record come back unequal.
          if (value !== undefined) put<unknown>(record, keys[i], value);
        } catch (error) {
          throw withDataKeys(withLaterFaults(error, i, keys.length, convert));
        }
      }
      return Object.freeze(record);
    },
    encode: values.encode && ((record) =>
      Object.fromEntries(
        Object.entries(record as Bag).map((
          [key, value],
        ) => [key, encode(values, value)]),
      )),
  };
}
