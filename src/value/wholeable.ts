import { checkOptions, invalidError } from "../internal/invalid.ts";
import { addMethod, type Bag, isObject } from "../internal/objects.ts";
import { LAYOUT, layoutOf, SECRET_MEMBERS } from "../internal/whole_class.ts";
import { checkAssignments } from "./assignment.ts";
import { constructionOf } from "./construction.ts";
import { showInConsole } from "./inspect_console.ts";
import { isWholeClass, type Level, levelOf } from "./level.ts";
import { baseArguments, iterate, WholeMethods } from "./methods.ts";
import { rejectUnknown, Schema } from "./schema.ts";
import type { AnyClass, Declaration, WholeClass } from "./types.ts";

type Constructor = new (...args: unknown[]) => Bag;

function checked(values: unknown): Bag {
  if (values === undefined) return {};
  if (isObject(values)) return values as Bag;
  throw invalidError("members", values, "an object of members");
}

/** The most derived level freezes; below a mutable one, each guards its own. */
function seal(instance: Bag, level: Level, names: readonly string[]): void {
  const last = instance[LAYOUT] as Level;
  if (!last.mutable) {
    if (last === level) Object.freeze(instance);
    return;
  }
  for (const name of names) {
    if (!level.mutable) {
      const fixed = { writable: false, configurable: false };
      Object.defineProperty(instance, name, fixed);
    } else if (last.converters.has(name)) checkAssignments(instance, name);
  }
}

/** The first whole class of an ancestry. */
function root(Base: Constructor, schema: Schema, level: Level): Constructor {
  const { names } = schema;
  const Root = class extends Base {
    constructor(given?: unknown, ...rest: unknown[]) {
      super(...rest);
      const values = checked(given);
      rejectUnknown(this, values, names);
      const construction = constructionOf(this);
      for (let i = 0; i < names.length; i++) {
        this[names[i]] = schema.valueAt(i, this, values, construction);
      }
      construction?.faults?.throwIfAny(this);
      if (rest.length > 0) baseArguments.set(this, rest);
      seal(this, level, names);
    }
  };
  const { constructor: _, ...methods } = Object.getOwnPropertyDescriptors(
    WholeMethods.prototype,
  );
  Object.defineProperties(Root.prototype, methods as PropertyDescriptorMap);
  addMethod(Root.prototype, Symbol.iterator, iterate);
  showInConsole(Root.prototype);
  return Root;
}

/** A whole class on top of another, which gets the keys that are not ours. */
function branch(Base: Constructor, schema: Schema, level: Level): Constructor {
  const inherited = layoutOf(Base.prototype)!.members;
  const own = schema.names.filter((name) => !inherited.includes(name));
  const indexes = own.map((name) => schema.names.indexOf(name));
  return class extends Base {
    // deno-lint-ignore constructor-super -- the catch around it always throws.
    constructor(given?: unknown, ...rest: unknown[]) {
      const values = checked(given);
      const target = new.target.prototype;
      rejectUnknown(target, values, level.members);
      const construction = constructionOf(target);
      const passed: Bag = {};
      for (const name of inherited) {
        // A member declared again stays the parent's, with our default.
        const index = schema.names.indexOf(name);
        if (index >= 0) {
          passed[name] = schema.valueAt(index, target, values, construction);
        } else if (name in values) passed[name] = values[name];
      }
      try {
        super(passed, ...rest);
      } catch (error) {
        if (construction?.faults) {
          // Our members may be bad as well as the parent's.
          for (const i of indexes) {
            schema.valueAt(i, target, values, construction);
          }
        }
        throw error;
      }
      own.forEach((name, i) => {
        this[name] = schema.valueAt(indexes[i], this, values, construction);
      });
      construction?.faults?.throwIfAny(this);
      seal(this, level, own);
    }
  };
}

const factories = new WeakMap<object, unknown>();

/** Each class's `of` knows its class, so that it can be passed to `map`. */
function factoryOf(this: Constructor): unknown {
  if (!factories.has(this)) factories.set(this, factoryFor(this));
  return factories.get(this);
}

function factoryFor(Class: Constructor): unknown {
  return function of(this: unknown, ...args: unknown[]): Bag {
    const Target = isWholeClass(this) ? this as Constructor : Class;
    const [values, index, list] = args;
    const mapped = args.length === 3 && Array.isArray(list) &&
      typeof index === "number" && list[index] === values;
    return mapped ? new Target(values) : new Target(...args);
  };
}

function replaceFactory(this: Constructor, value: unknown): void {
  Object.defineProperty(this, "of", {
    value,
    writable: true,
    configurable: true,
  });
}

class Empty {}

/**
 * Makes a class to extend whose instances are equal when their members are.
 * They are frozen unless `kind` is `"mutable"`. `base` may be any class; the
 * members of a whole one come first.
 *
 * @example
 * ```ts
 * import { member, Wholeable } from "@tincture/tincture";
 *
 * class Person extends Wholeable({ name: member<string>(), email: member("none") }) {}
 *
 * const jill = new Person({ name: "Jill" });
 * jill.equals(Person.of({ name: "Jill" })); // true
 * jill.diff(jill.with({ name: "Sue" })); // { name: ["Jill", "Sue"] }
 * ```
 */
export function Wholeable<
  const D extends Declaration,
  Kind extends "immutable" | "mutable" | (string & Record<never, never>) =
    "immutable",
  Base extends AnyClass = new () => object,
>(
  members: D,
  options: { kind?: Kind; base?: Base } = {},
): WholeClass<D, Kind, Base> {
  checkOptions("Wholeable", options, ["kind", "base"]);
  const base = (options.base ?? Empty) as Constructor;
  if (typeof base !== "function" || !base.prototype) {
    throw invalidError("base", base, "a class");
  }
  const schema = new Schema(members, WholeMethods.prototype);
  const parent = levelOf(base.prototype);
  const names = [...new Set([...parent?.members ?? [], ...schema.names])];
  // A parent's marks stay when a child declares the member again.
  const uncompared = [
    ...parent?.members.filter((name) => !parent.compared.includes(name)) ?? [],
    ...schema.marked("uncompared"),
  ];
  const level: Level = {
    members: names,
    compared: names.filter((name) => !uncompared.includes(name)),
    secrets: [...parent?.secrets ?? [], ...schema.marked("secret")],
    methods: WholeMethods.prototype,
    mutable: options.kind === "mutable",
    converters: new Map([...parent?.converters ?? [], ...schema.converters()]),
    check(owner, name, given) {
      const index = schema.names.indexOf(name);
      const value = index < 0
        ? given
        : schema.valueAt(index, owner, { [name]: given }, undefined);
      return parent ? parent.check(owner, name, value) : value;
    },
  };
  const Whole = (parent ? branch : root)(base, schema, level);
  Object.defineProperties(Whole.prototype, {
    [LAYOUT]: { value: level },
    [SECRET_MEMBERS]: { value: level.secrets },
  });
  return Object.defineProperties(Whole, {
    name: { value: "Wholeable" },
    // A copy, as V8 reads a frozen array more slowly.
    members: { value: Object.freeze([...level.members]) },
    of: { get: factoryOf, set: replaceFactory, configurable: true },
  }) as unknown as WholeClass<D, Kind, Base>;
}
