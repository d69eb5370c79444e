import { read } from "../../logger/serialization/getters.ts";
import { reshape } from "../../logger/serialization/reshape.ts";
import { MAX_VALUES } from "../../logger/serialization/size_budget.ts";
import { invalidError } from "../../internal/invalid.ts";
import { UNREADABLE } from "../../internal/markers.ts";
import { type Bag, isObject, isPlain, put } from "../../internal/objects.ts";
import { Mask } from "../../logger/masking/mask.ts";
import { Step } from "../../logger/masking/paths.ts";
import type { PinoChildOptions } from "./pino_types.ts";

type Censor = (value: unknown, path: string[]) => unknown;

/** To pino a lone name is a path from the top, where a filter's is at any depth. */
function asPath(path: unknown): string {
  if (typeof path === "string" && path !== "") {
    const rooted = /[.*[]/.test(path) ? path : `.${path}`;
    if (Step.root([rooted], [])) return rooted;
  }
  throw invalidError(
    "redact path",
    path,
    'a path such as "user.ssn" or "cards[*].pin"',
  );
}

/** pino's `redact`. It copies what lies along the paths, and changes no original. */
export class Redaction {
  readonly #root: Step | undefined;
  readonly #censor: Censor;
  /** The streams mask what is left, each in its own way. */
  readonly #unmasked = new Mask();

  constructor(option: NonNullable<PinoChildOptions["redact"]>) {
    const { paths, censor = "[Redacted]", remove } =
      (Array.isArray(option) ? { paths: option } : option) as Bag;
    if (!Array.isArray(paths)) {
      throw invalidError(
        "redact",
        option,
        "a list of paths, or { paths, censor, remove }",
      );
    }
    this.#root = Step.root(paths.map(asPath), []);
    if (remove === true) this.#censor = () => undefined;
    else if (typeof censor === "function") this.#censor = censor as Censor;
    else this.#censor = () => censor;
  }

  /** Whether a path names this very field of a record. */
  hides(key: string): boolean {
    return this.#root?.next(key)?.hides === true;
  }

  apply(value: unknown): unknown {
    return this.#root ? this.#visit(value, this.#root, []) : value;
  }

  #visit(value: unknown, step: Step, path: string[]): unknown {
    try {
      if (step.hides) {
        return value === undefined ? value : this.#censor(value, path);
      }
      return isObject(value) ? this.#copy(value, step, path) : value;
    } catch {
      return UNREADABLE;
    }
  }

  #copy(value: object, step: Step, path: string[]): unknown {
    const shape = reshape(value, this.#unmasked, MAX_VALUES + 1);
    if (!isObject(shape)) return value;
    const copy = (Array.isArray(shape) ? [] : {}) as Bag;
    let changed = false;
    for (const key of Object.keys(shape)) {
      const item = read(shape, key);
      const next = step.next(key);
      const kept = next ? this.#visit(item, next, [...path, key]) : item;
      changed ||= !Object.is(kept, item);
      put(copy, key, kept);
    }
    // An error or a map says more as itself. Plain data might yet gain the key.
    return changed || shape === value && isPlain(value) ? copy : value;
  }
}
