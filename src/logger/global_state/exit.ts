import { host } from "../../runtime/host.ts";
import { encode } from "../encoding/bytes.ts";
import type { ExitWatch, Holder } from "./interface.ts";
import { realm } from "./realm.ts";

/** A listener that logs each time the program is idle would keep it alive for ever. */
const MAX_WAITS = 4;
/** A program that has just survived a failure handles them, and a flood has to be throttled. */
const SURVIVED_MS = 1000;

/** It is too late for `onError`, whose own records could be lost as well. */
function reportLoss(count: number): void {
  const records = count === 1 ? "1 record" : `${count} records`;
  const line =
    `Logging failed: ${records} may be lost, as the process is ending before an asynchronous stream has finished. Await logger.flush() before you exit.\n`;
  try {
    host().stderr.write?.(encode(line));
  } catch {
    // Nobody is left to tell.
  }
}

/** Writes what is held back when the process ends, and waits for that or reports it. */
class ProcessEnd implements ExitWatch {
  ending = false;
  readonly #holders = new Set<Holder>();
  readonly #listenLast: () => void;
  /** What to do about unfinished writes. Later exit listeners may begin more. */
  #onUnfinished: (() => void) | undefined;
  #waits = 0;
  #reported = 0;
  #failedAt = -Infinity;

  constructor() {
    host().onIdle((keepAlive) => this.#onIdle(keepAlive));
    host().onFailure(() => this.#onFailure());
    this.#listenLast = host().onExit(() => this.#end(() => this.#report()));
  }

  add(holder: Holder): void {
    if (!this.ending && !this.#holders.has(holder)) this.#listenLast();
    this.#holders.add(holder);
    if (holder.unfinished) this.#onUnfinished?.();
  }

  delete(holder: Holder): void {
    this.#holders.delete(holder);
  }

  #onIdle(keepAlive: () => void): void {
    if (this.#waits === MAX_WAITS) return this.#resume();
    this.#end(() => {
      this.#onUnfinished = undefined;
      this.#waits++;
      keepAlive();
    });
  }

  /** A handler that throws ends the process with no further notice. */
  #onFailure(): void {
    const survived = Math.abs(Date.now() - this.#failedAt) < SURVIVED_MS;
    this.#failedAt = Date.now();
    if (survived) this.#resume();
    else this.#end(() => {});
  }

  #end(onUnfinished: () => void): void {
    this.ending = true;
    this.#onUnfinished = undefined;
    for (const holder of [...this.#holders]) holder.writeHeld?.();
    this.#onUnfinished = onUnfinished;
    if ([...this.#holders].some((each) => each.unfinished)) onUnfinished();
    // This runs only if the process goes on after all.
    host().later(() => this.#resume(), 0);
  }

  #resume(): void {
    this.ending = false;
    this.#onUnfinished = undefined;
    this.#reported = 0;
  }

  #report(): void {
    let count = 0;
    for (const holder of this.#holders) count += holder.unfinished?.() ?? 0;
    if (count <= this.#reported) return;
    reportLoss(count - this.#reported);
    this.#reported = count;
  }
}

/** The first call, by any copy of the package, begins to listen. */
export function exitWatch(): ExitWatch {
  return realm().exit ??= new ProcessEnd();
}
