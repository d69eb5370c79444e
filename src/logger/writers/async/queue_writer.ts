import type { Report } from "../../../internal/report_once.ts";
import { encode } from "../../encoding/bytes.ts";
import { cached } from "../../../internal/cached.ts";
import type { LogRecord } from "../../entries/log_record.ts";
import type { WriteQueue } from "../../global_state/interface.ts";
import { realm } from "../../global_state/realm.ts";
import { keepCause } from "../causes.ts";
import { abandonedError } from "./abandoned_writes.ts";
import { Backlog } from "./backlog.ts";
import type { Connection, WebWritable } from "../io.ts";
import type { Writer } from "../writer.ts";

type Pass = (bytes: Uint8Array) => Promise<unknown>;

/** The lock is held only for the call, so others can share the stream. */
export function passToWeb(io: WebWritable): Pass {
  return (bytes) => {
    const writer = io.getWriter();
    const written = writer.write(bytes);
    writer.releaseLock();
    return written;
  };
}

/** A connection may take only part of the bytes. */
export function passToConnection(io: Connection): Pass {
  return async (bytes) => {
    for (let sent = 0; sent < bytes.length;) {
      sent += await io.write(bytes.subarray(sent));
    }
  };
}

/** One for each object, so that a stream's writes follow those of the one that it replaces. */
function queueOf(io: object): WriteQueue {
  return cached(realm().writeQueues ??= new WeakMap(), io, () => ({
    last: undefined,
    writing: false,
    stuck: false,
  }));
}

/** Writes bytes to an object one chunk at a time, in order. */
export class QueueWriter implements Writer {
  readonly backlog: Backlog;
  readonly #pass: Pass;
  readonly #queue: WriteQueue;

  constructor(io: object, pass: Pass, report: Report) {
    const queue = this.#queue = queueOf(io);
    this.#pass = pass;
    this.backlog = new Backlog(report, {
      onAbandoned() {
        queue.last = undefined;
        queue.stuck = queue.writing;
        return true;
      },
    });
  }

  write(text: string, _first: LogRecord, count: number): void {
    this.backlog.sendText(this.#enqueue, text, count);
  }

  flush(): Promise<unknown> | undefined {
    return this.backlog.flush();
  }

  readonly #enqueue = (text: string): Promise<void> => {
    const queue = this.#queue;
    if (queue.stuck) throw abandonedError();
    const before = queue.last;
    let finish: () => void;
    const mine = queue.last = new Promise((resolve) => finish = resolve);
    const send = () => this.#send(text);
    const resume = keepCause();
    return (before ? before.then(() => resume(send)) : send()).finally(() => {
      if (queue.last === mine) queue.last = undefined;
      finish();
    });
  };

  async #send(text: string): Promise<void> {
    const queue = this.#queue;
    const written = this.#pass(encode(text));
    queue.writing = true;
    try {
      await written;
    } finally {
      queue.writing = queue.stuck = false;
    }
  }
}
