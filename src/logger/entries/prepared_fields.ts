import { EMITTER_KEY } from "../serialization/node_objects.ts";
import { SHORT_TEXT } from "../serialization/size_budget.ts";
import { type Bag, isObject, isPlain } from "../../internal/objects.ts";
import { REWRITE } from "../masking/verdict.ts";
import type { RecordOptions } from "./record_options.ts";
import { isSetAside } from "./keys.ts";

const MAX_PREPARED = 1000;

/** Whether a field is the same in every record, and has no effect on the others. */
function isConstant(
  key: string,
  value: unknown,
  { keys, mask }: RecordOptions,
): boolean {
  const plain = typeof value === "string"
    ? value.length <= SHORT_TEXT
    : !isObject(value) && typeof value !== "function";
  return plain && key !== "tags" && key !== EMITTER_KEY &&
    key !== "constructor" && key !== "__proto__" && !isSetAside(key, keys) &&
    !(mask.verdict(key) & REWRITE);
}

export function canPrepare(
  layers: readonly object[],
  options: RecordOptions,
): boolean {
  let count = 0;
  return layers.every((layer) =>
    isPlain(layer) &&
    Object.keys(layer).every((key) =>
      ++count <= MAX_PREPARED && isConstant(key, (layer as Bag)[key], options)
    )
  );
}
