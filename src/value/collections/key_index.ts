import { isObject } from "../../internal/objects.ts";
import { equal } from "../equality/equal.ts";
import { hash } from "../equality/hash.ts";

interface Link {
  readonly key: object;
  next: Link | undefined;
}

/**
 * Picks one object to stand for all that are equal to it. A native `Map` or
 * `Set` of those then gives order, size and live iteration for free.
 */
export class KeyIndex {
  readonly #chains = new Map<number, Link>();

  #search(key: object, code: number): Link | undefined {
    let link = this.#chains.get(code);
    while (link && !equal(link.key, key)) link = link.next;
    return link;
  }

  /** The stored key that equals this one, or else this one. */
  find<K>(key: K): K {
    if (!isObject(key)) return key;
    return (this.#search(key, hash(key))?.key ?? key) as K;
  }

  /** As `find`, and stores a key that is new. */
  add<K>(key: K): K {
    if (!isObject(key)) return key;
    const code = hash(key);
    const found = this.#search(key, code);
    if (!found) this.#chains.set(code, { key, next: this.#chains.get(code) });
    return (found?.key ?? key) as K;
  }

  /** As `find`, and forgets the key. */
  remove<K>(key: K): K {
    if (!isObject(key)) return key;
    const code = hash(key);
    const found = this.#search(key, code);
    if (!found) return key;
    let link = this.#chains.get(code)!;
    if (link !== found) {
      while (link.next !== found) link = link.next!;
      link.next = found.next;
    } else if (found.next) this.#chains.set(code, found.next);
    else this.#chains.delete(code);
    return found.key as K;
  }

  clear(): void {
    this.#chains.clear();
  }
}
