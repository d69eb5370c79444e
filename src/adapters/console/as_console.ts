import type { Logger } from "../../logger/logger.ts";
import { consoleMethods } from "./console_methods.ts";

/**
 * Gives a `console` that writes to a logger, for libraries that take one. It
 * reads `%s` and its kin, and `trace` is written as `debug`.
 *
 * @example
 * ```ts
 * import { getLogger } from "@tincture/tincture";
 * import { asConsole } from "@tincture/tincture/adapters";
 *
 * asConsole(getLogger("proxy")).warn("request %s took %d ms", "/a", 900);
 * ```
 */
export function asConsole(logger: Logger): Console {
  return consoleMethods(logger, (method) => method) as unknown as Console;
}
