import type { LogRecord } from "../entries/log_record.ts";
import type { Backlog } from "./async/backlog.ts";

/** The last step of a stream. It reports its faults and does not throw them. */
export interface Writer {
  /** Set on a writer that has no use for the text, to save formatting it. */
  readonly ignoresText?: boolean;
  /** Set on a writer that must get its records one at a time. */
  readonly unbuffered?: boolean;
  /** Set where a write of any size stays whole, which it does not in a pipe. */
  readonly atomic?: boolean;
  /** Set on a writer whose writes may end later. */
  readonly backlog?: Backlog | undefined;
  /** True while the destination tells the program that it can take more. */
  readonly isDraining?: boolean;
  /** Does what cannot be undone, once all of a logger's streams have opened. */
  start?(now: () => number): void;
  /** Writes some whole records: `count` of them, from `first` on. */
  write(text: string, first: LogRecord, count: number): void;
  /** Whether a record may share one write with `length` characters before it. */
  fits?(length: number, record: LogRecord): boolean;
  /** Writes what it can at once, and gives a promise if anything is queued. */
  flush?(): Promise<unknown> | undefined;
  /** Gives a promise if work goes on in the background. */
  close?(): Promise<unknown> | void;
  reopen?(): void;
  /** All that the destination holds. This may throw. */
  read?(): string;
}
