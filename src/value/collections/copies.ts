// Jest copies each side of a failed `toEqual` property by property, and a copy of
// a subclass of Set or Map then has no items. It reads getters on the original
// and keeps functions as they are, so a getter's function can lead back there.

import { collections } from "../equality/kinds.ts";

const ORIGINAL = /* @__PURE__ */ Symbol("original");

/** Call it from a constructor: a bundler cannot drop a class that is changed on import. */
export function registerCollection(prototype: object): void {
  if (collections.has(prototype)) return;
  collections.add(prototype);
  Object.defineProperty(prototype, ORIGINAL, {
    get(this: object) {
      return () => this;
    },
  });
}

/** The collection that such a copy was made of. Any other value is its own original. */
export function originalOf<T extends object>(copy: T): T {
  return (copy as { [ORIGINAL]?: () => T })[ORIGINAL]?.() ?? copy;
}
