import {
  accept,
  attempt,
  type Converter,
  currentDepth,
  encode,
} from "./conversion.ts";
import { converterFor } from "./converters.ts";
import { faultOf, raise } from "./member_error.ts";

/** A type that is looked up at its first use, and so may contain itself. */
export function lazyOf(getType: () => unknown): Converter {
  let found: Converter | undefined;
  /** The innermost conversion that is under way. */
  let entered: { depth: number; value: unknown } | undefined;

  function target(): Converter {
    try {
      return found ??= converterFor(getType());
    } catch (error) {
      // The fault is the declaration's, so it quotes no data, and a union must
      // not pass over it.
      throw raise({ ...faultOf(error), foreign: false, final: true });
    }
  }

  return {
    get expected() {
      return target().expected;
    },
    get inner() {
      return target();
    },
    get members() {
      return target().members;
    },
    get secrets() {
      return target().secrets;
    },
    // It cannot be known yet.
    decodes: true,
    convert(value, reviving) {
      const [outer, depth] = [entered, currentDepth()];
      if (outer?.depth === depth && Object.is(outer.value, value)) {
        throw raise({
          path: [],
          advice:
            "Its type is an option of itself. Put it in a list, set, map or class.",
          final: true,
        });
      }
      entered = { depth, value };
      try {
        return accept(attempt(target(), value, reviving));
      } finally {
        entered = outer;
      }
    },
    encode: (value) => encode(target(), value),
  };
}
