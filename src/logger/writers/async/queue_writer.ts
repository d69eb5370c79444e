import type { Report } from "../../../internal/report_once.ts";
import { encode } from "../../encoding/bytes.ts";
import { abandonedError } from "./abandoned_writes.ts";
import { costOf, createBacklog } from "./backlog.ts";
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

/**
 * Writes bytes one chunk at a time, in order. A stream's sink then runs inside
 * our call, which is how we can tell that it logs in a loop.
 */
export function queueWriter(pass: Pass, report: Report): Writer {
  let last: Promise<unknown> | undefined;
  let writing = false;
  /** Whether the stream waits for ever on a write whose request has ended. */
  let stuck = false;
  /** Inside a write: whether the stream itself logged what it is being given. */
  let sendingEcho: boolean | undefined;
  const backlog = createBacklog(report, () => {
    last = undefined;
    stuck = writing;
    return true;
  });

  async function send(text: string, echo: boolean): Promise<void> {
    let written: Promise<unknown>;
    sendingEcho = echo;
    try {
      written = pass(encode(text));
    } finally {
      sendingEcho = undefined;
    }
    writing = true;
    try {
      await written;
    } finally {
      writing = stuck = false;
    }
  }

  function enqueue(text: string): Promise<unknown> {
    if (stuck) throw abandonedError();
    const echo = sendingEcho !== undefined;
    const before = last;
    let finish!: () => void;
    const mine = last = new Promise<void>((resolve) => finish = resolve);
    const start = () => send(text, echo);
    return (before ? before.then(start) : start()).finally(() => {
      if (last === mine) last = undefined;
      finish();
    });
  }

  return {
    write(text, _entry, records) {
      if (sendingEcho) backlog.echoes.report();
      else if (backlog.admits(records)) {
        backlog.send(enqueue, text, costOf(text));
      }
    },
    flush: backlog.flush,
  };
}
