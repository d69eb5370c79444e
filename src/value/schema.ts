import { className, inspect } from "./inspect.ts";
import { invalid } from "./invalid.ts";
import { type Bag, isObject, layoutOf } from "./kinds.ts";
import { fresh, type Member, member } from "./member.ts";

function complaint(what: string, instance: object, key: string): TypeError {
  const members = layoutOf(instance)!.members.join(", ") || "none";
  return new TypeError(
    `${what} member ${inspect(key)} for ${className(instance)}. ` +
      `Its members are: ${members}.`,
  );
}

export function unknownMember(instance: object, key: string): TypeError {
  return complaint("Unknown", instance, key);
}

function entriesOf(declaration: unknown): [unknown, unknown][] {
  if (Array.isArray(declaration)) {
    return declaration.map((name) => [name, member()]);
  }
  if (isObject(declaration)) return Object.entries(declaration);
  throw new TypeError(
    invalid("members", declaration, "{ name: member() } or a list of names"),
  );
}

/** The members that one call of the mixin declares. */
export class Schema {
  readonly names: string[] = [];
  readonly #members: Member<unknown, boolean>[] = [];

  /** No member may take a name that `reserved` has. */
  constructor(declaration: unknown, reserved: object) {
    for (const [name, declared] of entriesOf(declaration)) {
      if (typeof name !== "string" || name in reserved) {
        throw new TypeError(
          invalid("member name", name, "a string that is not a method's name"),
        );
      }
      if (this.names.includes(name)) {
        throw new TypeError(invalid("member name", name, "each name once"));
      }
      if (!isObject(declared) || !("optional" in declared)) {
        throw new TypeError(
          invalid(`member "${name}"`, declared, "member() or member(default)"),
        );
      }
      this.names.push(name);
      this.#members.push(declared as Member);
    }
  }

  /** Throws for a key that is not a member. */
  rejectUnknown(instance: object, values: Bag): void {
    const { names } = this;
    let position = 0;
    for (const key in values) {
      // Callers mostly keep the declared order, which saves the search.
      if (key === names[position++] || names.includes(key)) continue;
      if (Object.hasOwn(values, key)) throw unknownMember(instance, key);
    }
  }

  /** The value of one member: the given one, or else its default. */
  valueAt(index: number, instance: object, values: Bag): unknown {
    const name = this.names[index];
    const given = values[name];
    if (given !== undefined) return given;
    const { optional, value } = this.#members[index];
    if (optional) return fresh(value);
    if (name in values) return undefined;
    throw complaint("Missing", instance, name);
  }
}
