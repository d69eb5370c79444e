import type { Entry } from "../entries/entry.ts";

/**
 * Takes bytes at once, as `Deno.stdout` and `Deno.FsFile` do.
 *
 * @internal
 */
export interface SyncWriter {
  /** Takes some or all of the bytes, and says how many. */
  writeSync(bytes: Uint8Array): number;
}

/**
 * Takes text, as a Node writable does.
 *
 * @internal
 */
export interface TextWriter {
  /** Takes one or more whole records. It may return a promise. */
  write(text: string): unknown;
}

/**
 * The part of a `WritableStream` of bytes that a logger uses.
 *
 * @internal
 */
export interface WebWritable {
  /** Whether someone else holds the writer. */
  readonly locked: boolean;
  /** Locks the stream, which a logger does only for the moment of a write. */
  getWriter(): { write(bytes: Uint8Array): Promise<void>; releaseLock(): void };
}

/**
 * The part of a `Deno.Conn` that a logger uses.
 *
 * @internal
 */
export interface Connection {
  /** Takes some or all of the bytes, and says how many. */
  write(bytes: Uint8Array): Promise<number>;
  /** Marks it as a connection. A logger never calls it. */
  closeWrite(): unknown;
}

/**
 * The part of a `console` that a logger uses.
 *
 * @internal
 */
export type ConsoleLike = Record<
  "debug" | "info" | "warn" | "error" | "log",
  (...args: unknown[]) => void
>;

/**
 * Takes entries and not text.
 *
 * @example
 * ```ts
 * import { Logger, type EntrySink } from "@tincture/tincture";
 *
 * const sink: EntrySink = { emit: (entry) => console.log(entry.fields) };
 * new Logger({ io: sink }).info({ user: 7 });
 * ```
 */
export interface EntrySink {
  /** Takes one entry. It may return a promise. */
  emit(entry: Entry): unknown;
  /** Called by the logger's `flush` and `close`. It may return a promise. */
  flush?(): unknown;
}

/**
 * Where a stream writes. A string is a path, and `null` discards.
 *
 * @example
 * ```ts
 * import { Logger, type IO } from "@tincture/tincture";
 *
 * const io: IO = Deno.stderr;
 * new Logger({ io }).info("Demo");
 * ```
 */
export type IO =
  | string
  | URL
  | SyncWriter
  | TextWriter
  | WebWritable
  | EntrySink
  | ConsoleLike
  | Connection
  | null;
