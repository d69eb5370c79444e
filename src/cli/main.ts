/**
 * A log reader: prints JSON and logfmt lines, from any logger, for people to read.
 * Importing this module does nothing; run it.
 *
 * ```sh
 * app | deno run jsr:@tincture/tincture/cli --level warn
 * ```
 *
 * @module
 */
import { host } from "../runtime/host.ts";
import { Run } from "./run.ts";

if (host().isMain(import.meta)) {
  new Run().start(host().args()).then(host().exit);
}

// Makes the declaration file a module.
export {};
