import type { RecordKeys } from "./entries/keys.ts";
import type { Keep } from "./files/retention/keep.ts";
import type { Age } from "./files/rotation/rotation.ts";
import type { Filter } from "./masking/filter.ts";
import type { Registry } from "./options/registry.ts";
import type { ThrottleOptions } from "./processors/throttle.ts";
import type { Transform } from "./processors/transform.ts";
import type { IO } from "./writers/io.ts";

/**
 * The options of a logger's first stream, as properties.
 *
 * @internal
 */
export interface ReadableOptions {
  /** Where the first stream writes. */
  readonly io: IO;
  /** A copy of the `tags` option. */
  readonly tags: readonly unknown[];
  /** A copy of the `filters` option. */
  readonly filters: readonly Filter[];
  /** A copy of the `safeKeys` option. */
  readonly safeKeys: readonly Filter[];
  /** Whether the first stream has colour. */
  readonly color: boolean;
  /** The `clock` option. */
  readonly clock: () => number;
  /** The `onError` option. */
  readonly onError: (error: unknown) => void;
  /** The `age` option. */
  readonly age: Age;
  /** The `size` option. */
  readonly size: number;
  /** The `suffix` option. */
  readonly suffix: string;
  /** The `keep` option. */
  readonly keep: Keep;
  /** The `compress` option. */
  readonly compress: boolean;
  /** The `maxSize` option. */
  readonly maxSize: number;
  /** The `mode` option. */
  readonly mode: boolean;
  /** The `buffer` option. */
  readonly buffer: boolean;
  /** The `datetimeFormat` option. */
  readonly datetimeFormat: string | undefined;
  /** The `reservedPrefix` option. */
  readonly reservedPrefix: string | undefined;
  /** The `registry` option. */
  readonly registry: Registry;
  /** The `keys` option. */
  readonly keys: Partial<RecordKeys>;
  /** The `nulls` option. */
  readonly nulls: boolean;
  /** The `maskSecrets` option. */
  readonly maskSecrets: boolean;
  /** The `traceIds` option. */
  readonly traceIds: boolean;
  /** The `transform` option. */
  readonly transform: Transform | undefined;
  /** The `throttle` option. */
  readonly throttle: ThrottleOptions | undefined;
  /** The `maxRecordSize` option. */
  readonly maxRecordSize: number;
  /** The `caller` option. */
  readonly caller: boolean;
}
