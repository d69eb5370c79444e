import { className } from "../internal/inspect.ts";
import { invalidError } from "../internal/invalid.ts";
import { FILTERED } from "../internal/markers.ts";
import { type Bag, isObject } from "../internal/objects.ts";
import { LAYOUT } from "../internal/whole_class.ts";
import { construct } from "./construction.ts";
import { equal } from "./equality/equal.ts";
import { hash, hashWhole } from "./equality/hash.ts";
import { inspectWhole } from "./inspect_whole.ts";
import type { Level } from "./level.ts";
import { rejectUnknown } from "./schema.ts";

/** What was passed on to a base class, which `with` has to pass again. */
export const baseArguments = new WeakMap<object, unknown[]>();

function sameClass(self: object, other: unknown): other is Bag {
  return isObject(other) &&
    Object.getPrototypeOf(self) === Object.getPrototypeOf(other);
}

function toObject(self: WholeMethods): Bag {
  const values: Bag = {};
  for (const key of self[LAYOUT].members) values[key] = self[key];
  return values;
}

/** Whether a member is the whole object of members, or was computed from it. */
function isMisread(value: unknown, given: unknown, values: Bag): boolean {
  if (Object.is(value, given)) return false;
  if (typeof value === "string") {
    return /\[object Object\]/i.test(value) &&
      !(typeof given === "string" && /\[object/i.test(given));
  }
  if (typeof value === "number") {
    return Number.isNaN(value) && Number.isFinite(given) &&
      !Object.values(values).some(Number.isNaN);
  }
  return value === values ||
    isObject(value) && Object.values(value).includes(values);
}

/** A constructor with arguments of its own takes all the members for its first. */
function rejectMisread(
  copy: Bag,
  values: Bag,
  members: readonly string[],
): void {
  const key = members.find((name) =>
    isMisread(copy[name], values[name], values)
  );
  if (key === undefined) return;
  const name = className(copy);
  throw new TypeError(
    `Cannot copy this ${name}: with() passes one object of members to the constructor, which took it for "${key}". ` +
      "Let the constructor take that object, and use a static method for other arguments.",
  );
}

/** Never constructed: the mixin copies these methods onto a class. */
export class WholeMethods {
  [key: PropertyKey]: unknown;
  declare readonly [LAYOUT]: Level;

  get members(): readonly string[] {
    return (this.constructor as unknown as { members: string[] }).members;
  }

  equals(other: unknown): boolean {
    if (!sameClass(this, other)) return false;
    const members = this[LAYOUT].compared;
    for (let i = 0; i < members.length; i++) {
      if (!equal(this[members[i]], other[members[i]])) return false;
    }
    return true;
  }

  hashCode(): number {
    const { methods } = this[LAYOUT];
    // Members may be finer than an `equals` that a subclass replaced alone.
    const onlyEquals = this.equals !== methods.equals &&
      this.hashCode === methods.hashCode;
    return onlyEquals ? hash(this) : hashWhole(this);
  }

  diff(other: unknown): Bag {
    const theirs = sameClass(this, other) ? other : undefined;
    const differences: Bag = {};
    for (const key of this[LAYOUT].compared) {
      if (theirs && equal(this[key], theirs[key])) continue;
      differences[key] = [this[key], theirs?.[key]];
    }
    return differences;
  }

  with(changes: unknown = {}): unknown {
    if (!isObject(changes)) {
      throw invalidError("changes", changes, "an object of members");
    }
    // Checked here too, as a subclass's constructor may drop what it ignores.
    rejectUnknown(this, changes as Bag, this[LAYOUT].members);
    const values = Object.assign(toObject(this), changes);
    const rest = baseArguments.get(this) ?? [];
    const copy = construct<Bag>({
      Class: this.constructor,
      reviving: false,
      faults: undefined,
      isConverted: (name, value) => !(name in changes) && this[name] === value,
    }, [values, ...rest]);
    rejectMisread(copy, values, this[LAYOUT].members);
    return copy;
  }

  toArray(): unknown[] {
    return this[LAYOUT].members.map((key) => this[key]);
  }

  toObject(): Bag {
    return toObject(this);
  }

  toJSON(): Bag {
    const { converters, secrets } = this[LAYOUT];
    let json = this.toObject();
    for (const [name, { encode }] of converters) {
      const value = this[name];
      // A subclass's `toObject` may have given the member a form of its own.
      if (!encode || !Object.is(json[name], value)) continue;
      // A logger calls this on a stand-in, whose secret members are markers.
      if (value === FILTERED && secrets.includes(name)) continue;
      const encoded = encode(value);
      if (encoded !== value) json = { ...json, [name]: encoded };
    }
    return json;
  }

  inspect(): string {
    return inspectWhole(this);
  }

  toString(): string {
    return this.inspect();
  }
}

/** Not in the class: `deno pack` would compile its computed key to a side effect. */
export function iterate(this: WholeMethods): Iterator<unknown> {
  return this.toArray().values();
}
