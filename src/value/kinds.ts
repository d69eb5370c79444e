/** An object seen as a bag of properties. */
export type Bag = Record<PropertyKey, unknown>;

/** Where a whole class keeps its layout, on its prototype. */
export const LAYOUT = Symbol("layout");

/** What comparing, hashing and inspecting need to know of a whole class. */
export interface Layout {
  readonly members: readonly string[];
  /** The mixin's own methods, to tell when a subclass has replaced one. */
  readonly methods: { equals: unknown; hashCode: unknown; inspect: unknown };
}

export function layoutOf(value: object): Layout | undefined {
  return (value as Bag)[LAYOUT] as Layout | undefined;
}

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

export function isPlain(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

export function isTypedArray(value: object): value is Uint8Array {
  return ArrayBuffer.isView(value) && !(value instanceof DataView);
}

/** The enumerable own keys, symbols included. */
export function keysOf(value: object): PropertyKey[] {
  const symbols = Object.getOwnPropertySymbols(value).filter((key) =>
    Object.prototype.propertyIsEnumerable.call(value, key)
  );
  return [...Object.keys(value), ...symbols];
}

/** Sets an own property, also one called `__proto__`. */
export function put<T>(target: Record<string, T>, key: string, value: T): void {
  if (key !== "__proto__") target[key] = value;
  else {
    const attributes = { writable: true, enumerable: true, configurable: true };
    Object.defineProperty(target, key, { value, ...attributes });
  }
}

export type Kind =
  | "whole"
  | "list"
  | "custom"
  | "record"
  | "date"
  | "text"
  | "map"
  | "set"
  | "identity";

/** How an object compares. Equality and hashing share it, and so agree. */
export function kindOf(value: object): Kind {
  const { equals } = value as Bag;
  if (typeof equals === "function") {
    if (layoutOf(value)?.methods.equals === equals) return "whole";
    if (!isTypedArray(value)) return "custom";
  }
  if (Array.isArray(value) || isTypedArray(value)) return "list";
  if (isPlain(value)) return "record";
  if (value instanceof Date) return "date";
  if (value instanceof Map) return "map";
  if (value instanceof Set) return "set";
  if (value instanceof RegExp || value instanceof URL) return "text";
  return "identity";
}
