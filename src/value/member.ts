import { invalidError } from "../internal/invalid.ts";
import { converterFor, orMissing } from "./member_types/converters.ts";
import type { MemberFunction } from "./member_types/types.ts";
import { type Traits, traits, traitsOf } from "./traits.ts";

class Declared {
  readonly optional: boolean;
  readonly value: unknown;

  constructor(optional: boolean, value: unknown, own: Traits) {
    this.optional = optional;
    this.value = value;
    traits.set(Object.freeze(this), own);
  }

  secret(): Declared {
    return new Declared(this.optional, this.value, {
      ...traitsOf(this),
      secret: true,
    });
  }

  uncompared(): Declared {
    return new Declared(this.optional, this.value, {
      ...traitsOf(this),
      uncompared: true,
    });
  }
}

function declare(...given: unknown[]): Declared {
  return new Declared(given.length > 0, given[0], {});
}

function make(factory: () => unknown, ...type: unknown[]): Declared {
  if (typeof factory !== "function") {
    throw invalidError("default maker", factory, "a function");
  }
  return new Declared(true, undefined, {
    make: factory,
    converter: type.length > 0 ? converterFor(type[0]) : undefined,
  });
}

function of(type: unknown, ...given: unknown[]): Declared {
  const [optional, value] = [given.length > 0, given[0]];
  const converter = converterFor(type);
  return new Declared(optional, value, {
    converter: optional && (value === null || value === undefined)
      ? orMissing(converter, value)
      : converter,
  });
}

/**
 * Declares a member of a whole class: required, with a default, with a default
 * that is made for each instance, or of a type that is checked.
 *
 * @example
 * ```ts
 * import { member, Wholeable } from "@tincture/tincture";
 *
 * class Order extends Wholeable({
 *   id: member.make(() => crypto.randomUUID()),
 *   placed: member.of(Date),
 *   card: member<string>().secret(),
 *   views: member(0).uncompared(),
 * }) {}
 * new Order({ placed: "2026-01-15", card: "4111" }).views; // 0
 * ```
 */
export const member: MemberFunction = /* @__PURE__ */ Object.assign(declare, {
  make,
  of,
}) as unknown as MemberFunction;
