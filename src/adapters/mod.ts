/**
 * Adapters that let other code log through a Tincture logger.
 *
 * @example
 * ```ts
 * import { getLogger } from "@tincture/tincture";
 * import { asConsole, captureErrors } from "@tincture/tincture/adapters";
 *
 * using _ = captureErrors(getLogger("app"));
 * asConsole(getLogger("proxy")).info("request %s to %s", "/a", "/b");
 * ```
 *
 * @module
 */

export type { Undo } from "../internal/disposable.ts";
export { asConsole } from "./console/as_console.ts";
export { asPino } from "./pino/as_pino.ts";
export { captureConsole } from "./console/capture_console.ts";
export { captureErrors } from "./capture_errors.ts";
export { datadog } from "./collectors/datadog.ts";
export { ecs } from "./collectors/ecs.ts";
export { googleCloud } from "./collectors/google_cloud.ts";
export { consoleSink } from "./console/console_sink.ts";
export type { PinoLogger, PinoMethod } from "./pino/pino_types.ts";
