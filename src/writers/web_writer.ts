import type { Entry } from "../entry/entry.ts";
import { Alarm } from "./alarm.ts";
import { Backlog, costOf } from "./backlog.ts";
import { encode } from "./bytes.ts";
import type { WebWritable } from "./io.ts";
import type { Report, Writer } from "./writer.ts";

interface Waiting {
  readonly text: string;
  /** Whether the stream itself logged this while it was writing. */
  readonly echo: boolean;
  next: Waiting | undefined;
}

export function echoError(): RangeError {
  return new RangeError(
    "A stream logs whenever it is written to. Its further records are dropped.",
  );
}

/**
 * Writes to a `WritableStream`, one chunk at a time. Its sink then runs inside
 * our call, which is how we can tell that it logs in a loop.
 */
export class WebWriter implements Writer {
  readonly #io: WebWritable;
  readonly #backlog: Backlog;
  readonly #loop: Alarm;
  #last: Waiting | undefined;
  #sending: Waiting | undefined;

  constructor(io: WebWritable, report: Report) {
    this.#io = io;
    this.#backlog = new Backlog(report);
    this.#loop = new Alarm(report);
  }

  write(text: string, _entry: Entry, records: number): void {
    if (this.#sending?.echo) return this.#loop.raise(echoError());
    if (!this.#backlog.admits(records)) return;
    this.#backlog.add(costOf(text));
    const before = this.#last;
    this.#last = { text, echo: this.#sending !== undefined, next: undefined };
    if (before) before.next = this.#last;
    else this.#send(this.#last);
  }

  flush(): Promise<void> | undefined {
    return this.#backlog.flush();
  }

  #send(waiting: Waiting): void {
    const finish = (failed: boolean, error?: unknown): void => {
      if (waiting.next) this.#send(waiting.next);
      else this.#last = undefined;
      this.#backlog.settle(costOf(waiting.text), failed, error);
    };
    this.#sending = waiting;
    this.#pass(waiting.text).then(
      () => finish(false),
      (error) => finish(true, error),
    );
    this.#sending = undefined;
  }

  /** The lock is held only for the call, so others can share the stream. */
  async #pass(text: string): Promise<void> {
    const writer = this.#io.getWriter();
    const written = writer.write(encode(text));
    writer.releaseLock();
    await written;
  }
}
