/**
 * A log reader: prints JSON lines, from Tincture or pino, for people to read.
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

if (host().isMain(import.meta)) host().exit(new Run().start(host().args()));

// Makes the declaration file a module.
export {};
