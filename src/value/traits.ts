import type { Converter } from "./member_types/conversion.ts";

/** How a member is checked, made and shown. */
export interface Traits {
  readonly make?: () => unknown;
  readonly converter?: Converter;
  readonly secret?: true;
  readonly uncompared?: true;
}

export const traits = new WeakMap<object, Traits>();

export function traitsOf(declared: object): Traits {
  return traits.get(declared) ?? {};
}
