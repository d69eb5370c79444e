import { UNREADABLE } from "../../internal/markers.ts";
import { type Bag, isPlain, tagOf } from "../../internal/objects.ts";
import { Mask } from "../masking/mask.ts";
import { UrlText } from "../masking/query.ts";
import { isError } from "./error_shape.ts";
import { ownFields } from "./getters.ts";
import { reshape } from "./reshape.ts";
import { MAX_VALUES } from "./size_budget.ts";
import { isFields } from "./value.ts";

let unmasked: Mask | undefined;

/** A map's pairs, whose keys may repeat. Each stream masks them as a `Map`'s. */
class Pairs {
  readonly #pairs: unknown[];

  constructor(source: Iterable<unknown>) {
    this.#pairs = [...source];
  }

  get [Symbol.toStringTag](): string {
    return "Map";
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.#pairs.values();
  }
}

function shallowCopy(source: object): Bag {
  try {
    return { ...source };
  } catch {
    return ownFields(source);
  }
}

/**
 * A shallow copy, not yet masked, that is logged as the object would be now. An
 * error stands for something that has happened, and is kept as it is.
 */
export function snapshot(value: object): object {
  try {
    if (isPlain(value) && !("toJSON" in value)) return shallowCopy(value);
    if (isError(value)) return value;
    const tag = tagOf(value);
    if (tag === "URL") return new UrlText(String(value), "url");
    if (tag === "URLSearchParams") return new UrlText(String(value), "query");
    if (/^(?:Map|Headers|FormData)$/.test(tag)) {
      return new Pairs(value as Iterable<unknown>);
    }
    const shape = reshape(value, unmasked ??= new Mask(), MAX_VALUES + 1);
    if (isFields(shape)) return shallowCopy(shape);
    const copy = Array.isArray(shape) ? [...shape] : shape;
    return { toJSON: () => copy };
  } catch {
    return { toJSON: () => UNREADABLE };
  }
}
