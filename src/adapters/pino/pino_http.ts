import type { Bag } from "../../internal/objects.ts";

/** What makes pino-http add `customProps` again, which replaces the earlier ones. */
function internal(key: string | symbol): unknown {
  const name = typeof key === "symbol" && key.description;
  if (name === "pino.stringify") return () => "props";
  return name === "pino.chindings" ? "" : undefined;
}

/**
 * With `customProps`, pino-http reads two members of a logger by symbols that are
 * private to its own copy of pino. Only a proxy can know them, by description.
 */
export function addPinoInternals(logger: object): void {
  const prototype = new Proxy<Bag>(Object.getPrototypeOf(logger), {
    get: (target, key, receiver) =>
      internal(key) ?? Reflect.get(target, key, receiver),
  });
  Object.setPrototypeOf(logger, prototype);
}
