/**
 * Value objects, without the logger: classes whose instances are frozen, and
 * equal when their members are.
 *
 * @example
 * ```ts
 * import { member, Wholeable } from "@tincture/tincture/wholeable";
 *
 * class Money extends Wholeable({ cents: member<number>() }) {}
 * new Money({ cents: 5 }).equals(new Money({ cents: 5 })); // true
 * ```
 *
 * @module
 */

export {
  /** The member types that no class names: unions, sets, maps, records, recursive types and values with their own encoding. */
  types,
} from "./member_types/compounds.ts";
export {
  /** Whether two values are equal, as the members of whole objects are compared: lists, plain objects, maps, sets and dates by their content. */
  equal,
} from "./equality/equal.ts";
export {
  /** A 32-bit hash that is the same for any two values that are {@link equal}, within one process. */
  hash,
} from "./equality/hash.ts";
export {
  /** Declares a member of a whole class: required, with a default, with a default that is made for each instance, or of a type that is checked. */
  member,
} from "./member.ts";
export type {
  /** A member type from {@link types}. */
  CompoundType,
  /** What {@link member} gives: a {@link Member} that can still be marked. */
  Markable,
  /** The declaration of one member of a whole class, made by {@link member}. */
  Member,
  /** What {@link member} gives for a type with a `types.lazy` in it. */
  RecursiveMember,
} from "./member_types/types.ts";
export {
  /** Makes a whole object from data of unknown shape, such as parsed JSON. */
  revive,
} from "./revive.ts";
export {
  /** Makes a Standard Schema that does what {@link revive} does, and gives an issue for each bad value. */
  schemaOf,
} from "./issues/schema_of.ts";
export type {
  /** The Standard Schema, version 1, that {@link schemaOf} gives. */
  ValueSchema,
} from "./issues/schema_of.ts";
export type {
  /** What a member of `types.map` reads as: a {@link ValueMap} that cannot be changed. */
  FrozenMap,
  /** What a member of `types.set` reads as: a {@link ValueSet} that cannot be changed. */
  FrozenSet,
} from "./collections/frozen.ts";
export type {
  /** Any class, as the `base` of a whole class. */
  AnyClass,
  /** What {@link Wholeable} takes: members by name, or a list of names. */
  Declaration,
  /** The instance type of a class, whatever its constructor takes. */
  InstanceOf,
  /** A declaration's constructor argument: members with defaults are optional. */
  MemberInput,
  /** The members of a declaration, with their types. */
  MemberValues,
  /** The methods of every whole object. */
  Whole,
  /** A whole class's constructor arguments: its members, then the base's own. */
  WholeArguments,
  /** The class that {@link Wholeable} returns. */
  WholeClass,
  /** An instance of a whole class, given the instance type of its base. */
  WholeInstance,
  /** One of the types that a whole object carries, over all of its ancestry. */
  WholeType,
} from "./types.ts";
export {
  /** A `Map` whose keys are compared by value. */
  ValueMap,
} from "./collections/value_map.ts";
export {
  /** A `Set` whose items are compared by value. */
  ValueSet,
} from "./collections/value_set.ts";
export {
  /** Makes a class to extend whose instances are equal when their members are. */
  Wholeable,
} from "./wholeable.ts";
