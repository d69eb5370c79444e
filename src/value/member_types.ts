/**
 * The declaration of one member of a whole class, made by {@link member}. `T` is
 * what it reads as, and `Input` what the constructor also takes for it.
 *
 * @example
 * ```ts
 * import { member, type Member } from "@tincture/tincture";
 *
 * const name: Member<string> = member<string>();
 * const placed: Member<Date, false, string> = member.of(Date);
 * ```
 */
export interface Member<
  T = unknown,
  Optional extends boolean = false,
  Input = T,
> {
  /** Whether the constructor may go without this member. */
  readonly optional: Optional;
  /** The default, if there is one. */
  readonly value: T;
  /** Carries the input's type. It does not exist at run time. */
  readonly "~input"?: Takes<Input>;
}

/**
 * A type as a method's argument, so that a declaration may state less or more.
 *
 * @internal
 */
export interface Takes<Input> {
  /** Never called. */
  take(input: Input): void;
}

/**
 * What {@link member} gives: a {@link Member} that can still be marked.
 *
 * @example
 * ```ts
 * import { type Markable, member } from "@tincture/tincture";
 *
 * const card: Markable<string> = member<string>().secret();
 * ```
 */
export interface Markable<T, Optional extends boolean = false, Input = T>
  extends Member<T, Optional, Input> {
  /** Shows as `[FILTERED]` in `inspect`, error messages and logs. */
  secret(): this;
  /** Leaves it out of `equals`, `hashCode` and `diff`. */
  uncompared(): this;
}

/**
 * The part of a Standard Schema that {@link member} uses.
 *
 * @internal
 */
export interface StandardSchema<Input = unknown, Output = unknown> {
  /** The standard's own key. */
  readonly "~standard": {
    readonly validate: (value: unknown) => unknown;
    readonly types?:
      | { readonly input: Input; readonly output: Output }
      | undefined;
  };
}

/**
 * What `member.of` takes.
 *
 * @internal
 */
export type MemberType =
  | StandardSchema
  | (abstract new (...args: never) => { readonly members: readonly string[] })
  | DateConstructor
  | typeof URL
  | BigIntConstructor
  | StringConstructor
  | NumberConstructor
  | BooleanConstructor
  | readonly [MemberType];

/**
 * What a member of this type reads as, and what it takes.
 *
 * @internal
 */
export type Converted<Type> = Type extends
  StandardSchema<infer Input, infer Output> ? [Output, Input]
  : Type extends readonly [infer Item]
    ? [readonly Converted<Item>[0][], readonly Converted<Item>[1][]]
  : Type extends DateConstructor ? [Date, Date | string | number]
  : Type extends BigIntConstructor ? [bigint, bigint | string | number]
  : Type extends StringConstructor ? [string, string]
  : Type extends NumberConstructor ? [number, number]
  : Type extends BooleanConstructor ? [boolean, boolean]
  : Type extends typeof URL ? [URL, URL | string]
  : Type extends abstract new (...args: infer Args) => infer Instance
    ? [Instance, Instance | NonNullable<Args[0]>]
  : never;

/**
 * The type of {@link member}.
 *
 * @internal
 */
export interface MemberFunction {
  /** Declares a required member. */
  <T = unknown>(): Markable<T>;
  /**
   * Declares a member with a default. Each instance gets its own copy of a list,
   * plain object, map, set or date that is not frozen.
   */
  <T>(value: T): Markable<T, true>;
  /** Declares a member whose default is made for each instance. */
  make<T>(factory: () => T): Markable<T, true>;
  /** Declares a required member that is converted and checked. */
  of<const Type extends MemberType>(
    type: Type,
  ): Markable<Converted<Type>[0], false, Converted<Type>[1]>;
  /** The same for a member that may also be null or undefined, which is its default. */
  of<const Type extends MemberType, Missing extends null | undefined>(
    type: Type,
    value: Missing,
  ): Markable<Converted<Type>[0] | Missing, true, Converted<Type>[1] | Missing>;
  /** The same with a default. */
  of<const Type extends MemberType>(
    type: Type,
    value: NoInfer<Converted<Type>[1]>,
  ): Markable<Converted<Type>[0], true, Converted<Type>[1]>;
}
