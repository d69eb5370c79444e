import { invalidError } from "../../internal/invalid.ts";
import { codecOf } from "./codec.ts";
import { mapOf, setOf } from "./collections.ts";
import type { Converter } from "./conversion.ts";
import { compounds, converterFor } from "./converters.ts";
import { lazyOf } from "./lazy.ts";
import { recordOf } from "./record.ts";
import type { Types } from "./types.ts";
import { unionOf } from "./unions/union.ts";

function compound(kind: string, converter: Converter): object {
  const type = Object.freeze({ kind });
  compounds.set(type, converter);
  return type;
}

/**
 * The member types that no class names: unions, sets, maps, records, recursive
 * types and values with their own encoding. They nest, in lists too, and survive
 * JSON.
 *
 * @example
 * ```ts
 * import { member, revive, types, Wholeable } from "@tincture/tincture";
 *
 * class Task extends Wholeable({
 *   state: member.of(types.oneOf("open", "done"), "open"),
 *   tags: member.of(types.set(String), []),
 *   parts: member.of([types.lazy(() => Task)], []),
 * }) {}
 *
 * const task = new Task({ parts: [{ state: "done", tags: ["a"] }] });
 * revive(Task, JSON.parse(JSON.stringify(task))).equals(task); // true
 * ```
 */
export const types: Types = {
  oneOf: (...options: unknown[]) => compound("oneOf", unionOf(options)),
  set: (item: unknown) => compound("set", setOf(converterFor(item))),
  map: (key: unknown, value: unknown) =>
    compound("map", mapOf(converterFor(key), converterFor(value))),
  record: (value: unknown) => compound("record", recordOf(converterFor(value))),
  codec: (codec: unknown) => compound("codec", codecOf(codec)),
  lazy(getType: unknown) {
    // A class is a function too, and is what one would give by mistake.
    if (typeof getType !== "function" || /^class\b/.test(String(getType))) {
      throw invalidError("lazy type", getType, "a function such as () => Tree");
    }
    return compound("lazy", lazyOf(getType as () => unknown));
  },
} as Types;
