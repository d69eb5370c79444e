// Which work of which stream is running, so that a record can be known for its echo.

import { host } from "../../runtime/host.ts";
import type { AsyncStore } from "../../runtime/types.ts";
import { realm } from "../global_state/realm.ts";

/** A piece of a stream's work: to write a record, a buffer or a count. */
export interface Cause {
  /** Stands for the stream. */
  readonly owner: object;
  /** The work that logged the record, if it was not the program. */
  readonly parent: Cause | undefined;
  /** Set if the work is also known after an `await`, which on Node slows every promise down. */
  readonly watch: Watch | undefined;
  /** Whether a throttle's count is behind it. To count its echoes would lead to counts without end. */
  readonly fromCount: boolean;
}

/**
 * An async context outlives a write: a `drain` listener has it, and so may all later
 * users of a connection. So a watch holds only while the work's writes are pending.
 */
export interface Watch {
  isOver(): boolean;
}

let current: Cause | undefined;
let store: AsyncStore<Cause> | undefined;
let watches = 0;

export function loopError(): RangeError {
  return new RangeError(
    "A stream logs whenever it is written to. Its further records are dropped.",
  );
}

export function currentCause(): Cause | undefined {
  if (current || watches === 0) return current;
  const cause = store!.getStore();
  return cause?.watch?.isOver() ? undefined : cause;
}

/** For work that no other work encloses. */
export function setCause(cause: Cause | undefined): void {
  current = cause;
}

export function runAs<T>(cause: Cause, work: () => T): T {
  const outer = current;
  current = cause;
  try {
    return cause.watch && watches > 0 ? store!.run(cause, work) : work();
  } finally {
    current = outer;
  }
}

/** For work that no logging call has begun, so that `captureConsole` treats it alike. */
export function asLoggingCall<T>(work: () => T): T {
  realm().depth++;
  try {
    return work();
  } finally {
    realm().depth--;
  }
}

/** For a writer that puts a write off: gives what runs it as the work that is running now. */
export function keepCause(): <T>(write: () => T) => T {
  const cause = currentCause();
  return (write) => asLoggingCall(cause ? () => runAs(cause, write) : write);
}

/** Lets watched work be known across awaits, where that can be done, until the result is called. */
export function beginWatch(): (() => void) | undefined {
  const Store = host().asyncStore();
  if (!Store) return undefined;
  store ??= new Store<Cause>();
  watches++;
  return () => {
    // Only Node pays for a store that is idle, and workerd's `disable` throws.
    if (--watches === 0 && host().kind === "node") store!.disable?.();
  };
}
