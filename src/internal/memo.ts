const MAX_ENTRIES = 2048;
const MAX_KEY_LENGTH = 128;

/** Remembers a pure function's results, in bounded memory whatever the keys. */
export class Memo<T> {
  readonly #results = new Map<string, T>();
  readonly #compute: (key: string) => T;

  constructor(compute: (key: string) => T) {
    this.#compute = compute;
  }

  get(key: string): T {
    return this.#results.get(key) ?? this.#learn(key);
  }

  #learn(given: string): T {
    if (given.length > MAX_KEY_LENGTH) return this.#compute(given);
    // A slice would keep the whole of its source alive; a property name cannot.
    const [key] = Object.keys({ [given]: true });
    const result = this.#compute(key);
    if (this.#results.size >= MAX_ENTRIES) this.#results.clear();
    this.#results.set(key, result);
    return result;
  }
}
