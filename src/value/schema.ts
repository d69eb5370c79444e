import { inspect } from "../internal/inspect.ts";
import { invalid } from "../internal/invalid.ts";
import { layoutOf } from "../internal/layout.ts";
import { type Bag, isObject } from "../internal/objects.ts";
import { fresh, type Member, member } from "./member.ts";

/** `owner` is an instance, or its prototype while there is none yet. */
function complaint(what: string, owner: object, key: string): TypeError {
  const members = layoutOf(owner)!.members.join(", ") || "none";
  return new TypeError(
    `${what} member ${inspect(key)} for ${owner.constructor.name}. ` +
      `Its members are: ${members}.`,
  );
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

  /** The value of one member: the given one, or else its default. */
  valueAt(index: number, owner: object, values: Bag): unknown {
    const name = this.names[index];
    const given = values[name];
    if (given !== undefined) return given;
    const { optional, value } = this.#members[index];
    if (optional) return fresh(value);
    if (name in values) return undefined;
    throw complaint("Missing", owner, name);
  }
}
