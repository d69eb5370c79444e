import { inspect } from "../internal/inspect.ts";
import { invalidError } from "../internal/invalid.ts";
import { type Bag, isObject } from "../internal/objects.ts";
import { layoutOf } from "../internal/whole_class.ts";
import type { Construction } from "./construction.ts";
import {
  convertAt,
  type Converter,
  uncounted,
} from "./member_types/conversion.ts";
import { fresh } from "./fresh.ts";
import { aboutKey } from "./member_types/member_error.ts";
import type { Member } from "./member_types/types.ts";
import { isSchema } from "./member_types/standard_schema.ts";
import { type Traits, traitsOf } from "./traits.ts";

/** `owner` is an instance, or its prototype while there is none yet. */
function complaint(what: string, owner: object, key: string): TypeError {
  const members = layoutOf(owner)!.members.join(", ") || "none";
  const message = `${what} member ${
    inspect(key)
  } for ${owner.constructor.name}. Its members are: ${members}.`;
  return aboutKey(new TypeError(message), key);
}

/** Throws for a key that is not one of the names. */
export function rejectUnknown(
  owner: object,
  values: Bag,
  names: readonly string[],
): void {
  let position = 0;
  for (const key in values) {
    // Callers mostly keep the declared order, which saves the search.
    if (key === names[position++] || names.includes(key)) continue;
    if (Object.hasOwn(values, key)) throw complaint("Unknown", owner, key);
  }
}

/** JSON has no key for the undefined that an optional schema lets through. */
function takesUndefined(converter: Converter): boolean {
  try {
    converter.convert(undefined, false);
    return true;
  } catch {
    return false;
  }
}

function entriesOf(declaration: unknown): [unknown, unknown][] {
  if (Array.isArray(declaration)) {
    return declaration.map((name) => [name, { optional: false }]);
  }
  if (isObject(declaration)) return Object.entries(declaration);
  throw invalidError(
    "members",
    declaration,
    "{ name: member() } or a list of names",
  );
}

/** The members that one call of the mixin declares. */
export class Schema {
  readonly names: string[] = [];
  readonly #members: (Member<unknown, boolean> & Traits)[] = [];

  /** No member may take a name that `reserved` has. */
  constructor(declaration: unknown, reserved: object) {
    for (const [name, declared] of entriesOf(declaration)) {
      if (typeof name !== "string" || name in reserved) {
        throw invalidError(
          "member name",
          name,
          "a string that is not a method's name",
        );
      }
      if (this.names.includes(name)) {
        throw invalidError("member name", name, "each name once");
      }
      if (isSchema(declared)) {
        throw new TypeError(
          `Invalid member "${name}": a bare schema would check nothing. Use member.of(schema).`,
        );
      }
      if (
        !isObject(declared) || typeof (declared as Bag).optional !== "boolean"
      ) {
        throw invalidError(
          `member "${name}"`,
          declared,
          "member(), member(default) or member.of(type)",
        );
      }
      this.names.push(name);
      const { optional, value } = declared as Member<unknown, boolean>;
      this.#members.push({ optional, value, ...traitsOf(declared) });
    }
  }

  /** The names of the members that are marked in this way. */
  marked(mark: "secret" | "uncompared"): string[] {
    return this.names.filter((_, index) => this.#members[index][mark]);
  }

  /** The members that are checked, each with its converter. */
  converters(): [string, Converter][] {
    return this.#members.flatMap(({ converter }, index) =>
      converter ? [[this.names[index], converter]] : []
    );
  }

  /** The value of one member. Where faults are gathered, a bad one is noted and given back. */
  valueAt(
    index: number,
    owner: object,
    values: Bag,
    construction: Construction | undefined,
  ): unknown {
    const faults = construction?.faults;
    if (!faults) return this.#valueAt(index, owner, values, construction);
    const name = this.names[index];
    try {
      if (!faults.skips(name)) {
        return this.#valueAt(index, owner, values, construction);
      }
    } catch (error) {
      faults.add(name, error);
    }
    return values[name];
  }

  /** The given value, or else the default. */
  #valueAt(
    index: number,
    owner: object,
    values: Bag,
    construction: Construction | undefined,
  ): unknown {
    const name = this.names[index];
    const declared = this.#members[index];
    const { converter } = declared;
    const given = values[name];
    let value = given;
    if (given === undefined) {
      if (declared.optional) {
        value = declared.make ? declared.make() : fresh(declared.value);
      } else if (!(name in values || converter && takesUndefined(converter))) {
        throw complaint("Missing", owner, name);
      }
    }
    if (!converter || construction?.isConverted(name, value, converter)) {
      return value;
    }
    // Neither a default nor what `revive` has decoded is JSON data.
    if (given === undefined) {
      return uncounted(() => convertAt(name, converter, value, false, owner));
    }
    const reviving = construction?.reviving === true && !converter.decodes;
    return convertAt(name, converter, value, reviving, owner);
  }
}
