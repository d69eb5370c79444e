import { className, inspect } from "../internal/inspect.ts";
import { isObject } from "../internal/objects.ts";
import type { Hub } from "./global_state/interface.ts";

/** Shows a logger's settings, with its tags masked as its records are. */
export function inspectLogger(
  logger: { id: string; level: string },
  hub: Hub,
): string {
  const io = hub.get("io");
  const tags = hub.get("tags") as unknown[];
  const shown: Record<string, string> = {
    id: logger.id,
    io: isObject(io) && !(io instanceof URL)
      ? className(io)
      : inspect(io && String(io)),
    level: logger.level,
    formatter: className(hub.get("formatter") as object),
    tags: inspect(tags.map((tag) => hub.call("mask", tag) ?? null)),
  };
  for (const name of ["mode", "age", "size", "suffix", "buffer"]) {
    shown[name] = inspect(hub.get(name));
  }
  const pairs = Object.entries(shown).map(([name, value]) =>
    `@${name}=${value}`
  );
  return hub.call(
    "mask",
    `#<${className(logger)} ${pairs.join(", ")}>`,
  ) as string;
}
