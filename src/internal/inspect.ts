import { CIRCULAR, TRUNCATED } from "./markers.ts";
import {
  addMethod,
  type Bag,
  isBuiltIn,
  isObject,
  isPlain,
  isTypedArray,
  keysOf,
} from "./objects.ts";
import { layoutOf } from "./whole_class.ts";

const MAX_DEPTH = 32;
export const DENO_INSPECT = /* @__PURE__ */ Symbol.for("Deno.customInspect");
export const NODE_INSPECT = /* @__PURE__ */ Symbol.for(
  "nodejs.util.inspect.custom",
);

/** The objects being shown now. A custom `inspect` may lead back here. */
const open: object[] = [];

export function className(value: object): string {
  return Object.getPrototypeOf(value)?.constructor?.name || "Anonymous";
}

/** Opens an object, unless it is open already or too deep. */
export function inside(value: object, show: () => string): string {
  if (open.includes(value)) return CIRCULAR;
  if (open.length >= MAX_DEPTH) return TRUNCATED;
  open.push(value);
  try {
    return show();
  } finally {
    open.pop();
  }
}

/** Shows one item of a container, after its label. */
type ShowItem = (label: string, item: unknown) => string;

/** An object that is shown by its items, before it is laid out. */
export interface Contents {
  /** The brackets, with the spaces that they have on one line. */
  readonly start: string;
  readonly end: string;
  readonly length: number;
  /** Whether its items are properties, which a limit on lists does not cut. */
  readonly keyed?: boolean;
  itemAt(index: number, show: ShowItem): string;
}

function showKey(key: PropertyKey): string {
  if (typeof key !== "string") return `[${String(key)}]`;
  return /^[a-z_$][\w$]*$/i.test(key) ? key : JSON.stringify(key);
}

function listed(
  start: string,
  items: ArrayLike<unknown>,
  end: string,
): Contents {
  const { length } = items;
  return { start, end, length, itemAt: (i, show) => show("", items[i]) };
}

/** An object's items, or its text if it is not shown by them. */
export function contentsOf(value: object): Contents | string {
  const name = className(value);
  if (Array.isArray(value)) return listed("[", value, "]");
  if (isTypedArray(value)) return listed(`${name} [`, value, "]");
  if (isBuiltIn(value, Set)) return listed(`${name} { `, [...value], " }");
  if (isBuiltIn(value, Map)) {
    const pairs = [...value];
    return {
      ...listed(`${name} { `, pairs, " }"),
      itemAt: (i, show) => show(`${inspect(pairs[i][0])} => `, pairs[i][1]),
    };
  }
  if (isBuiltIn(value, Date)) return value.toJSON() ?? "Invalid Date";
  if (isBuiltIn(value, RegExp)) return String(value);
  const plain = isPlain(value);
  if (
    !plain && value.toString && value.toString !== Object.prototype.toString
  ) {
    return `#<${name} ${value}>`;
  }
  const keys = keysOf(value);
  return {
    ...listed(plain ? "{ " : `${name} { `, keys, " }"),
    keyed: true,
    itemAt: (i, show) => show(`${showKey(keys[i])}: `, (value as Bag)[keys[i]]),
  };
}

export function onOneLine(contents: Contents | string): string {
  if (typeof contents === "string") return contents;
  const { start, end, length, itemAt } = contents;
  if (length === 0) return start.trimEnd() + end.trimStart();
  const show: ShowItem = (label, item) => label + inspect(item);
  const items = Array.from({ length }, (_, i) => itemAt(i, show));
  return start + items.join(", ") + end;
}

/** A method that is merely called `inspect` could do anything. */
export function showsItself(value: object): value is { inspect(): string } {
  return typeof (value as Bag).inspect === "function" && DENO_INSPECT in value;
}

/** Shows any value on one line, the same way in every runtime. */
export function inspect(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return inspectFunction(value);
  if (!isObject(value)) return Object.is(value, -0) ? "-0" : String(value);
  if (!showsItself(value)) {
    return inside(value, () => onOneLine(contentsOf(value)));
  }
  const custom = value.inspect;
  if (custom === layoutOf(value)?.methods.inspect) return custom.call(value);
  // The method stands in for the object, which `super.inspect()` still opens.
  if (open.includes(value) || open.length >= MAX_DEPTH) return CIRCULAR;
  open.push(custom);
  try {
    return String(custom.call(value));
  } finally {
    open.pop();
  }
}

export function inspectFunction(value: { name: string }): string {
  return `[Function: ${value.name || "anonymous"}]`;
}

function showSelf(this: { inspect(): string }): string {
  return this.inspect();
}

/**
 * Makes `console.log` and the REPL use a class's `inspect` method. Call it from
 * a constructor: a bundler cannot drop a class that is changed on import.
 */
export function showByInspect(prototype: object): void {
  for (const key of [DENO_INSPECT, NODE_INSPECT]) {
    addMethod(prototype, key, showSelf);
  }
}
