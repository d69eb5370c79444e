import type { Member, Takes } from "./member_types/types.ts";

/**
 * What {@link Wholeable} takes: members by name, or a list of names.
 *
 * @example
 * ```ts
 * import { type Declaration } from "@tincture/tincture";
 *
 * const members: Declaration = ["x", "y"];
 * ```
 */
export type Declaration =
  // To look at any more of a member would need a recursive one's type too soon.
  | Readonly<
    Record<string, {
      /** Not named, and first, so that the compiler's error for a bare type quotes it. */
      readonly "~standard"?: "Wrap a schema or type in member.of(...)";
      readonly optional: boolean;
    }>
  >
  | readonly string[];

/**
 * Any class, as the `base` of a whole class.
 *
 * @example
 * ```ts
 * import { type AnyClass } from "@tincture/tincture";
 *
 * const base: AnyClass = EventTarget;
 * ```
 */
export type AnyClass = abstract new (...args: never) => object;

/**
 * The instance type of a class, whatever its constructor takes.
 *
 * @example
 * ```ts
 * import { type InstanceOf } from "@tincture/tincture";
 *
 * const date: InstanceOf<typeof Date> = new Date();
 * ```
 */
export type InstanceOf<Class> = Class extends
  abstract new (...args: never) => infer Instance ? Instance
  : never;

/**
 * The members of a declaration, with their types.
 *
 * @example
 * ```ts
 * import { type MemberValues } from "@tincture/tincture";
 *
 * const values: MemberValues<["x"]> = { x: 1 };
 * ```
 */
export type MemberValues<D> = D extends readonly string[]
  ? { [Key in D[number]]: unknown }
  : {
    -readonly [Key in keyof D]: D[Key] extends { readonly value: infer T } ? T
      : never;
  };

/**
 * A declaration's constructor argument: members with defaults are optional.
 *
 * @example
 * ```ts
 * import { type MemberInput, type Member } from "@tincture/tincture";
 *
 * const input: MemberInput<{ port: Member<number, true> }> = {};
 * ```
 */
export type MemberInput<D> = D extends readonly string[] ? MemberValues<D>
  // No key is in both parts, or a recursive member's type is needed too soon.
  :
    & {
      -readonly [
        Key in keyof D as IsOptional<D[Key]> extends true ? Key
          : never
      ]?: InputOf<D[Key]>;
    }
    & {
      -readonly [
        Key in keyof D as IsOptional<D[Key]> extends true ? never
          : Key
      ]: InputOf<D[Key]>;
    };

/**
 * Whether the constructor may go without a member.
 *
 * @internal
 */
export type IsOptional<M> = [M] extends [{ readonly optional: true }] ? true
  : "~omissible" extends keyof M ? true
  : false;

/**
 * What the constructor takes for one member. `object` lets the test pass without
 * a look at the input, which may contain itself.
 *
 * @internal
 */
export type InputOf<M> = M extends
  object | Member<infer T, boolean, infer Input>
  ? "~input" extends keyof M ? Input : T
  : never;

/**
 * One of the types that a whole object carries, over all of its ancestry.
 *
 * @example
 * ```ts
 * import { type WholeType, type Whole } from "@tincture/tincture";
 *
 * const values: WholeType<Whole<{ x: number }>, "values"> = { x: 1 };
 * ```
 */
export type WholeType<T, Part extends "values" | "input" | "mutable"> =
  "~whole" extends keyof T
    ? NonNullable<T["~whole"]> extends Record<Part, infer Found>
      ? Part extends "input"
        ? Found extends Takes<infer Input> ? Input : unknown
      : Found
    : unknown
    : unknown;

/**
 * The methods of every whole object.
 *
 * @example
 * ```ts
 * import { Wholeable, type Whole } from "@tincture/tincture";
 *
 * class Point extends Wholeable(["x", "y"]) {}
 * const point: Whole = new Point({ x: 1, y: 2 });
 * point.toArray(); // [1, 2]
 * ```
 */
export interface Whole<
  Values = Record<string, unknown>,
  Input = unknown,
  Mutable = unknown,
> {
  /** Carries types to subclasses. It does not exist at run time. */
  readonly "~whole"?: { values: Values; input: Takes<Input>; mutable: Mutable };
  /** The members' names, parent first. */
  readonly members: readonly string[];
  /** Whether `other` has the very same class and equal members. */
  equals(other: unknown): boolean;
  /** A 32-bit hash, the same for equal objects within one process. */
  hashCode(): number;
  /** The members that differ, each as `[mine, theirs]`. */
  diff(other: unknown): {
    [Key in keyof Values]?: [
      mine: Values[Key],
      theirs: Values[Key] | undefined,
    ];
  };
  /** A copy with some members changed, made by the class's constructor. */
  with(
    changes?: unknown extends Input ? Partial<Values> : Partial<Input>,
  ): this;
  /** The members' values, in order. */
  toArray(): Values[keyof Values][];
  /** The members as a plain object. */
  toObject(): Values;
  /** The members as a plain object, for `JSON.stringify`. */
  toJSON(): Values;
  /** The object as `#<Person @name="Jill">`. */
  inspect(): string;
  /** The same as `inspect()`. */
  toString(): string;
  /** Iterates over the members' values. */
  [Symbol.iterator](): IterableIterator<Values[keyof Values]>;
}

/**
 * An instance of a whole class, given the instance type of its base.
 *
 * @example
 * ```ts
 * import { Wholeable, type WholeInstance } from "@tincture/tincture";
 *
 * const point: WholeInstance<["x"], "immutable", object> =
 *   new (Wholeable(["x"]))({ x: 1 });
 * ```
 */
export type WholeInstance<D, Kind, Parent> =
  & Whole<
    MemberValues<D> & WholeType<Parent, "values">,
    MemberInput<D> & WholeType<Parent, "input">,
    Kind extends "mutable" ? MemberValues<D> : unknown
  >
  & (Kind extends "mutable" ? MemberValues<D> & Parent
    :
      & Readonly<MemberValues<D>>
      & (keyof WholeType<Parent, "mutable"> extends never ? Parent
        // Freezing the instance also fixes the members of a mutable parent.
        :
          & Omit<
            Parent,
            keyof WholeType<Parent, "mutable"> | Exclude<keyof Whole, "~whole">
          >
          & Readonly<WholeType<Parent, "mutable">>));

/**
 * A whole class's constructor arguments: its members, then the base's own.
 *
 * @example
 * ```ts
 * import { type WholeArguments } from "@tincture/tincture";
 *
 * const args: WholeArguments<{ x: number }, new () => object> = [{ x: 1 }];
 * ```
 */
export type WholeArguments<Input, Base extends AnyClass> = [
  ...(Record<never, never> extends Input ? [values?: Input] : [values: Input]),
  ...(Base extends abstract new (...args: infer Rest) => infer Parent
    ? "~whole" extends keyof Parent
      ? Rest extends [unknown?, ...infer Others] ? Others : []
    : Rest
    : []),
] extends infer All extends unknown[] ? All
  : never;

/**
 * The class that {@link Wholeable} returns. Name it to export a whole class
 * from a JSR package, which needs explicit types.
 *
 * @example
 * ```ts
 * import { member, Wholeable, type WholeClass, type Member } from "@tincture/tincture";
 *
 * const Base: WholeClass<{ name: Member<string> }> = Wholeable({ name: member<string>() });
 * class Person extends Base {}
 * Person.of({ name: "Jill" });
 * ```
 */
export type WholeClass<
  D extends Declaration,
  Kind extends string = "immutable",
  Base extends AnyClass = new () => object,
> = Omit<Base, "prototype" | "members" | "of"> & {
  new (
    ...args: WholeArguments<
      MemberInput<D> & WholeType<InstanceOf<Base>, "input">,
      Base
    >
  ): WholeInstance<
    D,
    Kind,
    InstanceOf<Base>
  >;
  /** The members' names, parent first. */
  readonly members: readonly string[];
  /** The same as `new`. It may be passed to `map`, but TypeScript then loses the class. */
  of<Args extends unknown[], Instance>(
    this: new (...args: Args) => Instance,
    ...args: NoInfer<Args>
  ): Instance;
};
