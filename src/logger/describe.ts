import { KeyFilter } from "../entry/filter.ts";
import { Sanitizer } from "../entry/sanitizer.ts";
import { className, inspect } from "../value/inspect.ts";
import { isObject } from "../value/kinds.ts";
import type { Logger } from "./logger.ts";

/** Shows a logger's settings, with its tags masked as its records are. */
export function describe(logger: Logger): string {
  const { io, filters, registry } = logger;
  const sanitizer = new Sanitizer(
    new KeyFilter([...registry.filters, ...filters]),
  );
  const shown = {
    id: logger.id,
    io: isObject(io) && !(io instanceof URL)
      ? className(io)
      : inspect(io && String(io)),
    level: logger.level,
    formatter: className(logger.formatter),
    tags: inspect(sanitizer.copy(logger.tags, undefined)),
    mode: logger.mode,
    age: inspect(logger.age),
    size: logger.size,
    suffix: inspect(logger.suffix),
    buffer: logger.buffer,
  };
  const pairs = Object.entries(shown).map(([name, value]) =>
    `@${name}=${value}`
  );
  return `#<${className(logger)} ${pairs.join(", ")}>`;
}
