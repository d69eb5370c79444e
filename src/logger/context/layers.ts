import { isError } from "../serialization/error_shape.ts";
import { snapshot } from "../serialization/snapshot.ts";
import { isFields } from "../serialization/value.ts";
import type { ChildFields } from "../entries/call.ts";
import { invalidError } from "../../internal/invalid.ts";
import { type Bag, isPlain, put, tagOf } from "../../internal/objects.ts";

/** Checks a child's or context's fields, and keeps them as they are now. */
export function layerOf(fields: unknown): object {
  if (!isFields(fields)) {
    throw invalidError("fields", fields, "an object");
  }
  return snapshot(fields);
}

const MIN_CHAIN = 16;

function isMergeable(layer: object): boolean {
  return isPlain(layer) && !("toJSON" in layer);
}

/** Lays fields over others as a record would: fields replace, and tags add up. */
function addFields(target: Bag, fields: Iterable<[unknown, unknown]>): void {
  for (const [key, value] of fields) {
    if (key === "tags") {
      const tags = (target.tags ??= []) as unknown[];
      for (const tag of [value].flat()) tags.push(tag);
    } else if (value !== undefined) put<unknown>(target, String(key), value);
  }
}

/** Joins neighbouring layers. */
function merge(layers: readonly object[]): object[] {
  const merged: object[] = [];
  let open: Bag | undefined;
  for (const layer of layers) {
    if (!isMergeable(layer)) {
      merged.push(layer);
      open = undefined;
      continue;
    }
    if (!open) merged.push(open = {});
    addFields(open, Object.entries(layer));
  }
  return merged;
}

/** The layers as one object. */
export function flatten(layers: readonly object[]): Bag {
  const fields: Bag = {};
  for (const layer of layers) {
    addFields(
      fields,
      tagOf(layer) === "Map"
        ? layer as Map<unknown, unknown>
        : Object.entries(isError(layer) ? { error: layer } : layer),
    );
  }
  return fields;
}

function sizeOf(layer: object): number {
  return isMergeable(layer)
    ? 1 + Object.keys(layer).length +
      (((layer as Bag).tags as unknown[])?.length ?? 0)
    : 1;
}

/**
 * The fields of a line of children or contexts. Each links to the one before,
 * and a long chain is merged, so that it costs no more than what it holds.
 */
export class Layers implements ChildFields {
  cache: unknown;
  readonly #own: readonly object[];
  readonly #before: Layers | undefined;
  /** How many more links may be added before merging pays. */
  readonly #slack: number;
  #all: readonly object[] | undefined;

  /** Adds what `layerOf` gave after the layers that there are, if any. */
  static add(before: Layers | undefined, layer: object): Layers {
    if (!before) return new Layers([layer], undefined, MIN_CHAIN);
    if (before.#slack > 0) {
      return new Layers([layer], before, before.#slack - 1);
    }
    const merged = merge([...before.all, layer]);
    return new Layers(
      merged,
      undefined,
      merged.reduce<number>((sum, each) => sum + sizeOf(each), MIN_CHAIN),
    );
  }

  private constructor(
    own: readonly object[],
    before: Layers | undefined,
    slack: number,
  ) {
    this.#own = own;
    this.#before = before;
    this.#slack = slack;
    if (!before) this.#all = own;
  }

  /** Outermost first. */
  get all(): readonly object[] {
    if (this.#all) return this.#all;
    const links = [this.#own];
    for (let link = this.#before; link; link = link.#before) {
      links.push(link.#own);
    }
    const all = links.reverse().flat();
    // Keeping every long list of a chain would take quadratic memory.
    return all.length > 4 * MIN_CHAIN ? all : this.#all = all;
  }
}
