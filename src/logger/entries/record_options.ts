import type { Mask } from "../masking/mask.ts";
import type { RecordKeys } from "./keys.ts";

/** The options that decide what a record holds. */
export interface RecordOptions {
  readonly mask: Mask;
  readonly keys: RecordKeys;
  readonly tags: readonly unknown[];
  readonly reservedPrefix: string | undefined;
  readonly nulls: boolean;
  readonly caller: boolean;
  readonly traceIds: boolean;
  /** Whether loose values join the message, as on a console. */
  readonly joinsValues: boolean;
  /** Undefined is the system's, which needs no guarding. */
  readonly clock: (() => number) | undefined;
}
