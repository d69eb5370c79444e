import type { FrozenMap, FrozenSet } from "../collections/frozen.ts";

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
 * A member type from {@link types}. `Parts` is what it was made of.
 *
 * @example
 * ```ts
 * import { type CompoundType, types } from "@tincture/tincture";
 *
 * const state: CompoundType<"oneOf", "open" | "paid"> = types.oneOf("open", "paid");
 * ```
 */
export interface CompoundType<Kind extends string = string, Parts = unknown> {
  /** The name of the function that made it. */
  readonly kind: Kind;
  /** Carries the parts' types. It does not exist at run time. */
  readonly "~parts": Parts;
}

/**
 * A Temporal class, known by its shape, as not every compiler has those types.
 *
 * @internal
 */
export type TemporalClass = abstract new (
  ...args: never
) => { readonly [Symbol.toStringTag]: `Temporal.${string}` };

/**
 * What `member.of` takes.
 *
 * @internal
 */
export type MemberType =
  | StandardSchema
  | CompoundType
  | (abstract new (...args: never) => { readonly members: readonly string[] })
  // A whole class whose constructor is private.
  | { readonly prototype: object; readonly members: readonly string[] }
  | TemporalClass
  | DateConstructor
  | typeof URL
  | BigIntConstructor
  | StringConstructor
  | NumberConstructor
  | BooleanConstructor
  | readonly [MemberType];

/**
 * A value that `types.oneOf` takes as it is.
 *
 * @internal
 */
export type Literal = string | number | boolean | null | undefined;

/**
 * What a member of this type reads as. It is apart from what the member takes,
 * as a recursive class's input is defined by way of this.
 *
 * @internal
 */
export type Output<Type> = Type extends Literal ? Type
  : Type extends StandardSchema<unknown, infer Value> ? Value
  : Type extends CompoundType<infer Kind, infer Parts>
    ? Kind extends "oneOf" ? Output<Parts>
    : Kind extends "codec" ? Parts
    : Kind extends "set" ? FrozenSet<Output<Parts>>
    : Kind extends "record" ? { readonly [key: string]: Output<Parts> }
    : Parts extends [infer Key, infer Value]
      ? FrozenMap<Output<Key>, Output<Value>>
    : Output<Target<Parts>>
  : Type extends readonly [infer Item] ? readonly Output<Item>[]
  : Type extends DateConstructor ? Date
  : Type extends BigIntConstructor ? bigint
  : Type extends StringConstructor ? string
  : Type extends NumberConstructor ? number
  : Type extends BooleanConstructor ? boolean
  : Type extends abstract new (...args: never) => infer Instance ? Instance
  : Type extends { readonly prototype: infer Instance } ? Instance
  // An enum.
  : Type[keyof Type];

/**
 * What the constructor takes for a member of this type.
 *
 * @internal
 */
export type Accepted<Type> = Type extends Literal ? Type
  : Type extends StandardSchema<infer Input, unknown> ? Input
  : Type extends CompoundType<infer Kind, infer Parts>
    ? Kind extends "oneOf" ? Accepted<Parts>
    : Kind extends "codec" ? Parts
    : Kind extends "set"
      ? ReadonlySet<Accepted<Parts>> | readonly Accepted<Parts>[]
    : Kind extends "record" ? { readonly [key: string]: Accepted<Parts> }
    : Parts extends [infer Key, infer Value] ?
        | ReadonlyMap<Accepted<Key>, Accepted<Value>>
        | readonly (readonly [Accepted<Key>, Accepted<Value>])[]
    : Accepted<Target<Parts>>
  : Type extends readonly [infer Item] ? readonly Accepted<Item>[]
  : Type extends { readonly members: unknown } ? Output<Type> | MembersOf<Type>
  : Type extends DateConstructor | BigIntConstructor
    ? Output<Type> | string | number
  : Type extends typeof URL | TemporalClass ? Output<Type> | string
  : Output<Type>;

/**
 * What a whole class's constructor takes. `object` lets
 * the test pass without a look at the arguments, which may contain themselves.
 *
 * @internal
 */
export type MembersOf<Class> = Class extends
  object | (abstract new (...args: infer Args) => unknown) ? Args[0] & object
  : never;

/**
 * The type that the function of a `types.lazy` gives.
 *
 * @internal
 */
export type Target<GetType> = GetType extends () => infer Type ? Listed<Type>
  : never;

/**
 * `[type]` as a function returns it, which is as an array.
 *
 * @internal
 */
export type Listed<Type> = Type extends readonly (infer Item)[] ? [Listed<Item>]
  : Type;

/**
 * Includes `true` if there is a `types.lazy` in this type.
 *
 * @internal
 */
export type HasLazy<Type> = MemberType extends Type ? false
  : Type extends readonly (infer Item)[] ? HasLazy<Item>
  : Type extends CompoundType<infer Kind, infer Parts>
    ? Kind extends "lazy" ? true
    : Kind extends "codec" ? false
    : HasLazy<Parts>
  : false;

/**
 * What {@link member} gives for a type with a `types.lazy` in it. It is a
 * {@link Markable} whose types are worked out only once the class exists.
 *
 * @example
 * ```ts
 * import { type Member, member, types } from "@tincture/tincture";
 *
 * const at: Member<Date> = member.of(types.lazy(() => Date));
 * ```
 */
export interface RecursiveMember<Type, Optional extends boolean, Missing> {
  /** Whether the constructor may go without this member. */
  readonly optional: Optional;
  /** The default, if there is one. */
  readonly value: Output<Type> | Missing;
  /** Carries the input's type. It does not exist at run time. */
  readonly "~input"?: Takes<Accepted<Type> | Missing>;
  /** Shows as `[FILTERED]` in `inspect`, error messages and logs. */
  secret(): this;
  /** Leaves it out of `equals`, `hashCode` and `diff`. */
  uncompared(): this;
}

/**
 * The declaration of a member of this type, which may also be `Missing`.
 *
 * @internal
 */
export type Checked<Type, Optional extends boolean, Missing = never> =
  true extends HasLazy<Type> ? RecursiveMember<Type, Optional, Missing>
    : Markable<
      Output<Type> | Missing,
      Optional,
      Accepted<Type> | Missing
    >;

/**
 * Includes `true` if this type takes a missing value. An input of `unknown` says
 * nothing, as a coercion has that too, so then the output or zod's own mark decides.
 *
 * @internal
 */
export type TakesUndefined<Type> = Type extends undefined ? true
  : Type extends { readonly _zod: { readonly optin: "optional" | "defaulted" } }
    ? true
  : Type extends StandardSchema<infer Input, infer Value>
    ? undefined extends (unknown extends Input ? Value : Input) ? true : false
  : Type extends CompoundType<"oneOf", infer Options> ? TakesUndefined<Options>
  : false;

/**
 * Marks a member that has no default, but whose type lets it be left out.
 *
 * @internal
 */
export type Omissible<Type> = MemberType extends Type ? unknown
  : true extends TakesUndefined<Type> ? { readonly "~omissible"?: true }
  : unknown;

/**
 * A default of this type. A recursive type's is checked only when it is used.
 *
 * @internal
 */
export type DefaultOf<Type> = true extends HasLazy<Type> ? unknown
  : Accepted<Type>;

/**
 * The type of {@link member}.
 *
 * @internal
 */
export interface MemberFunction {
  /** Declares a required member. */
  <T = unknown>(): Markable<T>;
  /** Declares a list that starts empty. Its items are `unknown` unless you say. */
  <T extends unknown[] = unknown[]>(
    value: never[] & NoInfer<T>,
  ): Markable<T, true>;
  /**
   * Declares a member with a default. Each instance gets its own copy of a list,
   * plain object, map, set or date that is not frozen.
   */
  <T>(value: T): Markable<T, true>;
  /** Declares a member whose default is made for each instance. */
  make<T>(factory: () => T): Markable<T, true>;
  /** The same for a member that is converted and checked. */
  make<const Type extends MemberType>(
    factory: () => NoInfer<DefaultOf<Type>>,
    type: Type,
  ): Checked<Type, true>;
  /** Declares a member that is converted and checked. It is required unless its type takes `undefined`. */
  of<const Type extends MemberType>(
    type: Type,
  ): Checked<Type, false> & Omissible<Type>;
  /** The same for a member that may also be null or undefined, which is its default. */
  of<const Type extends MemberType, Missing extends null | undefined>(
    type: Type,
    value: Missing,
  ): Checked<Type, true, Missing>;
  /** The same with a default. */
  of<const Type extends MemberType>(
    type: Type,
    value: NoInfer<DefaultOf<Type>>,
  ): Checked<Type, true>;
}

/**
 * The type of {@link types}.
 *
 * @internal
 */
export interface Types {
  /** One of these literals, enums and types: the first that takes the data. */
  oneOf<
    const Options extends readonly (
      | MemberType
      | Literal
      | Readonly<Record<string, string | number>>
    )[],
  >(...options: Options): CompoundType<"oneOf", Options[number]>;
  /** A `ValueSet` that cannot be changed, which is a list in JSON. */
  set<const Item extends MemberType>(item: Item): CompoundType<"set", Item>;
  /** A `ValueMap` that cannot be changed, which is a list of pairs in JSON. */
  map<const Key extends MemberType, const Value extends MemberType>(
    key: Key,
    value: Value,
  ): CompoundType<"map", [Key, Value]>;
  /** A frozen plain object with any string keys, which is an object in JSON. */
  record<const Value extends MemberType>(
    value: Value,
  ): CompoundType<"record", Value>;
  /** A type that is looked up at its first use, for a class that contains itself. */
  lazy<GetType extends CallableFunction>(
    getType: GetType,
  ): CompoundType<"lazy", GetType>;
  /** A value with its own JSON form. `revive` decodes, and `toJSON` encodes. */
  codec<Value, Encoded>(codec: {
    decode(encoded: Encoded): Value;
    encode(value: NoInfer<Value>): Encoded;
  }): CompoundType<"codec", Value>;
}
