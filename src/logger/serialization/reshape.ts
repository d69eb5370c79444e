import { FILTERED } from "../../internal/markers.ts";
import {
  type Bag,
  isObject,
  isTypedArray,
  put,
  tagOf,
} from "../../internal/objects.ts";
import { SECRET_MEMBERS } from "../../internal/whole_class.ts";
import {
  type KeyNames,
  maskQuery,
  maskUrl,
  maskUrlText,
  UrlText,
} from "../masking/query.ts";
import { domText } from "./dom_nodes.ts";
import { errorShape, isError } from "./error_shape.ts";
import { platformShape } from "./getters.ts";
import { RENDER } from "./message_parts.ts";
import { nodeSummary, requestSummary } from "./node_objects.ts";
import { withoutSecrets } from "./secret_members.ts";

/** How many `toJSON` results in a row may have a `toJSON` of their own. */
const MAX_CONVERSIONS = 8;

function take<T>(items: Iterable<T>, limit: number): T[] {
  const taken: T[] = [];
  for (const item of items) {
    if (taken.push(item) >= limit) break;
  }
  return taken;
}

/** An object where the keys allow it, and else a list of pairs. */
function fromPairs(pairs: [unknown, unknown][], mask: KeyNames): object {
  const record: Bag = {};
  for (const [key, value] of pairs) {
    const nameable = typeof key === "string" || typeof key === "number";
    if (!nameable || Object.hasOwn(record, key)) {
      return pairs.map(([key, value]) => {
        const name = typeof key === "symbol" ? key.description : key;
        const secret = typeof name === "string" &&
          (mask.matches(name) || mask.root?.endsIn(name));
        return [
          key,
          secret ? FILTERED : value,
        ];
      });
    }
    put(record, String(key), value);
  }
  return record;
}

/** Web classes are known by their tags: Deno loads a class when it is named. */
function tagged(
  value: Bag,
  tag: string,
  mask: KeyNames,
  limit: number,
): unknown {
  switch (tag) {
    case "Map":
    case "Headers":
    case "FormData":
      return fromPairs(
        take(value as unknown as Iterable<[unknown, unknown]>, limit),
        mask,
      );
    case "Set":
      return take(value as unknown as Set<unknown>, limit);
    case "Date":
      return (value as unknown as Date).toJSON() ?? "Invalid Date";
    case "URL":
      return maskUrl(String(value), mask);
    case "URLSearchParams":
      return maskQuery(String(value), mask);
    case "Request":
      return requestSummary(value);
    case "Response":
      return {
        status: value.status,
        url: new UrlText(String(value.url), "url"),
      };
    case "Blob":
    case "File":
      return { name: value.name, type: value.type, size: value.size };
    case "ArrayBuffer":
    case "SharedArrayBuffer":
    case "DataView": {
      const {
        buffer = value as unknown as ArrayBuffer,
        byteOffset,
        byteLength,
      } = value as Partial<DataView>;
      return take(new Uint8Array(buffer, byteOffset, byteLength), limit);
    }
    case "RegExp":
    case "String":
    case "BigInt":
    case "Symbol":
      return value.toString();
    case "Number":
    case "Boolean":
      return value.valueOf();
    case "Promise":
    case "WeakMap":
    case "WeakSet":
    case "WeakRef":
      return `[${tag}]`;
  }
}

/**
 * Gives an object's loggable form, one level deep: a primitive, an array, or an
 * object whose own keys are what matters. At most `limit` items are listed.
 * `masked` says that its secret members have been dealt with.
 */
export function reshape(
  given: object,
  mask: KeyNames,
  limit: number,
  masked?: boolean,
): unknown {
  let value = given as Bag;
  for (let conversions = 0; conversions < MAX_CONVERSIONS; conversions++) {
    // By name, as each realm has an `Object` of its own.
    if (value.constructor?.name !== "Object" && !Array.isArray(value)) {
      const secrets = value[SECRET_MEMBERS] as readonly string[] | undefined;
      if (secrets?.length && !(masked && conversions === 0)) {
        return withoutSecrets(
          value,
          secrets,
          (each) => reshape(each, mask, limit, true),
        );
      }
      if (isError(value)) return errorShape(value, mask);
      // Only an entry's builder can render it.
      if (RENDER in value) return "";
      if (isTypedArray(value)) {
        return take(value as unknown as Uint8Array, limit);
      }
      const tag = tagOf(value);
      const shape = tagged(value, tag, mask, limit) ??
        maskUrlText(value, mask) ?? domText(value) ?? nodeSummary(value) ??
        (typeof value.toJSON === "function"
          ? undefined
          : platformShape(value, tag));
      if (shape !== undefined) return shape;
    }
    if (typeof value.toJSON !== "function") break;
    const converted: unknown = value.toJSON();
    if (!isObject(converted) || converted === value) return converted;
    value = converted as Bag;
  }
  return value;
}
