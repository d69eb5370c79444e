import { inspectFunction } from "../../internal/inspect.ts";
import {
  CIRCULAR,
  FILTERED,
  TRUNCATED,
  UNREADABLE,
} from "../../internal/markers.ts";
import { type Bag, isObject, put } from "../../internal/objects.ts";
import { isLabelledField, isLabelledItem } from "../masking/labels.ts";
import type { Mask } from "../masking/mask.ts";
import type { Step } from "../masking/paths.ts";
import { URL_PART, type UrlText } from "../masking/query.ts";
import {
  CONDITIONAL,
  HIDE,
  isSecret,
  LABELLED,
  REWRITE,
  SAFE,
  SUSPECT,
} from "../masking/verdict.ts";
import { isError, keepClass, withoutMessage } from "./error_shape.ts";
import { read } from "./getters.ts";
import { showValue } from "./message_parts.ts";
import { EMITTER_KEY, emitterShape } from "./node_objects.ts";
import { reshape } from "./reshape.ts";
import { SHORT_TEXT, SizeBudget } from "./size_budget.ts";
import type { Value } from "./value.ts";

const MAX_DEPTH = 32;

/** The key that stands for those that were cut off. */
export const REST = "…";

/** The objects that contain the one being copied, innermost first. */
export interface Path {
  readonly object: object;
  readonly parent: Path | undefined;
  readonly depth: number;
  /** Where the path filters stand at this object. */
  readonly step: Step | undefined;
  /** The key that it, or the list that it is in, stands under. */
  readonly key: string | undefined;
}

/** Whether a value can hold a secret. `hasPassword: true` cannot. */
function hasContent(value: unknown): boolean {
  return value !== undefined && value !== null && typeof value !== "boolean";
}

/** Whether an object is already its loggable form. */
export function isBare(value: object): boolean {
  // Cheaper than asking for the prototype, and a miss only costs the checks.
  return (value.constructor === Object || Array.isArray(value)) &&
    typeof (value as Bag).toJSON !== "function";
}

/** Takes a record's own fields, which have rules that nested ones lack. */
export interface RecordFields {
  /** Those that it has so far. */
  toObject(): Record<string, Value>;
  /** Comes before each object's keys. */
  beginObject(): void;
  set(key: string, value: Value): void;
  addTags(tags: unknown): void;
}

/** Copies the values of one record into plain data, masking secrets on the way. */
export class Sanitizer {
  readonly mask: Mask;
  readonly budget = new SizeBudget();
  /** Numbers the keys that masking has made alike. */
  #rewritten = 1;

  constructor(mask: Mask) {
    this.mask = mask;
  }

  /** Readies it for another record. */
  reset(): void {
    this.budget.reset();
    this.#rewritten = 1;
  }

  reshape(object: object, step?: Step): unknown {
    return reshape(object, this.mask.at(step), this.budget.left + 1);
  }

  text(text: string, step?: Step, values?: readonly string[]): string {
    const masked = this.mask.text(text, step, values);
    return masked.length > SHORT_TEXT ? this.budget.fit(masked) : masked;
  }

  /** May throw for a value that cannot be read at all. */
  copy(
    value: unknown,
    parent?: Path,
    step?: Step,
    key?: string,
  ): Value | undefined {
    if (typeof value === "string") return this.text(value, step);
    if (!isObject(value)) return this.#primitive(value);
    for (let link = parent; link; link = link.parent) {
      if (link.object === value) return CIRCULAR;
    }
    if (isBare(value)) return this.copyShape(value, value, parent, step, key);
    const query = (value as Bag)[URL_PART] === "query" &&
      (value as UrlText).text;
    if (query && this.mask.passesQuery(query, step)) return query;
    return this.copyShape(this.reshape(value, step), value, parent, step, key);
  }

  /** Copies what `reshape` gave for `object`. */
  copyShape(
    shape: unknown,
    object: object,
    parent?: Path,
    step?: Step,
    key?: string,
  ): Value | undefined {
    if (shape !== object && !isObject(shape)) {
      return this.copy(shape, parent, step);
    }
    const path = {
      object,
      parent,
      depth: parent ? parent.depth + 1 : 1,
      step,
      key,
    };
    // A record's own fields are the first link of a path, and not a level.
    if (path.depth > MAX_DEPTH + 1) return TRUNCATED;
    if (Array.isArray(shape)) return this.#list(shape, path);
    const fields = this.#fields(shape as Bag, path);
    if (typeof fields.stack === "string") {
      this.#finishError(fields, shape as Bag, path);
    }
    return fields;
  }

  /** Also for an error that is a plain object already, as a serializer or transform gives. */
  #finishError(
    copy: Record<string, Value>,
    shape: Bag,
    { object, step }: Path,
  ): void {
    keepClass(copy, object);
    if (
      copy.message !== FILTERED || copy.stack === FILTERED || isError(object)
    ) return;
    const stack = String(read(shape, "stack"));
    const message = read(shape, "message");
    copy.stack = this.text(withoutMessage(stack, message), step?.next("stack"));
  }

  /** Copies an object's fields into a record's own. `source` is its shape. */
  copyInto(record: RecordFields, source: Bag, object: object): void {
    const { mask, budget } = this;
    const step = mask.root;
    const path = { object, parent: undefined, depth: 1, step, key: undefined };
    record.beginObject();
    for (const key in source) {
      // Spelt out, V8 compiles this check away in a `for in` loop.
      if (!Object.prototype.hasOwnProperty.call(source, key)) continue;
      const emitter = key === EMITTER_KEY && emitterShape(source);
      if (emitter) return this.copyInto(record, emitter, object);
      const verdict = mask.verdict(key);
      if (key === "tags") {
        record.addTags(verdict & HIDE ? FILTERED : read(source, key));
      } else if (budget.admitField() || key === "message") {
        const value = verdict === 0 && !step
          ? this.#value(read(source, key), path, undefined, key)
          : this.#judged(source, key, verdict, path);
        if (value === undefined) continue;
        record.set(
          verdict & REWRITE ? this.#rewrite(key, record.toObject()) : key,
          value,
        );
      } else record.toObject()[REST] = TRUNCATED;
    }
  }

  #fields(source: Bag, path: Path): Record<string, Value> {
    const { mask, budget } = this;
    const fields: Record<string, Value> = {};
    for (const key in source) {
      if (!Object.prototype.hasOwnProperty.call(source, key)) continue;
      const emitter = key === EMITTER_KEY && emitterShape(source);
      if (emitter) return this.#fields(emitter, path);
      if (!budget.admit()) {
        fields[REST] = TRUNCATED;
        break;
      }
      const verdict = mask.verdict(key);
      const value = verdict === 0 && !path.step
        ? this.#value(read(source, key), path, undefined, key)
        : this.#judged(source, key, verdict, path);
      if (value === undefined) continue;
      put(fields, verdict & REWRITE ? this.#rewrite(key, fields) : key, value);
    }
    return fields;
  }

  /** Copies the value of a key that has a verdict, or that a path may name. */
  #judged(
    source: Bag,
    key: string,
    verdict: number,
    path: Path,
  ): Value | undefined {
    const step = path.step?.next(key);
    if (step) verdict |= step.verdict;
    // The value of a filtered key is never read.
    if (verdict & HIDE) return FILTERED;
    let value: unknown;
    try {
      value = source[key];
    } catch {
      return UNREADABLE;
    }
    const mayBeSecret = verdict & (SUSPECT | CONDITIONAL | LABELLED) &&
      !(verdict & SAFE) && hasContent(value);
    if (mayBeSecret && verdict & SUSPECT) return FILTERED;
    const copy = this.#value(value, path, step, key);
    if (!mayBeSecret) return copy;
    const secret = verdict & LABELLED
      ? isLabelledField(this.mask, (key) => read(source, key), key, copy)
      : isSecret(verdict, key, showValue(copy), path.key);
    return secret ? FILTERED : copy;
  }

  /** Copies a field's value. */
  #value(
    value: unknown,
    path: Path,
    step: Step | undefined,
    key: string,
  ): Value | undefined {
    return this.#needsNoCopy(value)
      ? value
      : this.#copyField(value, path, step, key);
  }

  /** True for most values, which `text` and `#number` would give back as they are. */
  #needsNoCopy(value: unknown): value is Value | undefined {
    if (typeof value === "string") {
      return value.length <= SHORT_TEXT && !this.mask.mayChange(value);
    }
    return typeof value === "number"
      ? Number.isFinite(value) && !this.mask.readsNumbers
      : !hasContent(value);
  }

  #copyField(
    value: unknown,
    path: Path,
    step: Step | undefined,
    key: string,
  ): Value | undefined {
    if (typeof value === "string") return this.text(value, step);
    const before = this.budget.left;
    try {
      const copy = this.copy(value, path, step, key);
      this.budget.recover(before);
      return copy;
    } catch {
      return UNREADABLE;
    }
  }

  /** The name for a key whose own text has a secret. */
  #rewrite(key: string, fields: object): string {
    const name = this.mask.text(key);
    return Object.hasOwn(fields, name) ? `${name} ${++this.#rewritten}` : name;
  }

  #primitive(value: unknown): Value | undefined {
    if (typeof value === "number") return this.#number(value);
    if (!hasContent(value)) return value as boolean | null | undefined;
    return this.text(
      typeof value === "function" ? inspectFunction(value) : String(value),
    );
  }

  #number(value: number): Value {
    if (!Number.isFinite(value)) return String(value);
    const secret = this.mask.readsNumbers &&
      this.text(String(value)) !== String(value);
    return secret ? FILTERED : value;
  }

  #list(source: unknown[], path: Path): Value[] {
    const list: Value[] = [];
    for (let i = 0; i < source.length; i++) {
      if (!this.budget.admit()) {
        list.push(TRUNCATED);
        break;
      }
      const step = path.step?.next(String(i));
      try {
        const item = step?.hides
          ? FILTERED
          : this.copy(source[i], path, step, path.key) ?? null;
        const secret = this.mask.searches && typeof item === "string" &&
          !step?.verdict &&
          isLabelledItem(this.mask, list, item);
        list.push(secret ? FILTERED : item);
      } catch {
        list.push(UNREADABLE);
      }
    }
    return list;
  }
}
