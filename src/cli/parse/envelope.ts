import { MAX_LINE_BYTES } from "../input/lines.ts";
import { fromJournal } from "./journal.ts";
import { parseJson } from "./json_line.ts";
import type { Envelope } from "./log_record.ts";
import type { NamedKeys } from "./named_keys.ts";

/** `docker compose`'s service or `kubectl`'s pod, then a time, then CRI's stream and tag. */
const PREFIX =
  /^(?:([\w.-]+) +\| ?|\[(\w+\/[\w./-]+)\] )?(?:(\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-]\d\d:\d\d)) (?:(stdout|stderr) ([FP])(?: |$))?)?/;
/** On a terminal, compose erases the line and colours the service. */
const LEADING_ESCAPES = /^(?:\x1b\[[\d;]*[mK])+([\w.-]+ +\| ?)(?:\x1b\[0?m)?/;

/** Takes the prefixes off one input's lines, and joins the pieces of a long one. */
export class Unwrapper {
  /** By stream, as stdout's and stderr's pieces may alternate. */
  readonly #pieces = new Map<string, Envelope>();
  readonly #keys: NamedKeys | undefined;

  constructor(keys: NamedKeys | undefined) {
    this.#keys = keys;
  }

  /** Gives undefined for a piece that waits for the rest of its line. */
  unwrap(line: string): Envelope | undefined {
    if (line.charCodeAt(0) === 123) {
      return line.startsWith('{"log":"')
        ? this.#docker(line)
        : fromJournal(line, this.#keys) ?? { body: line, text: line };
    }
    const plain = line.replace(LEADING_ESCAPES, "$1");
    const [prefix, service, pod, time, stream, tag] = PREFIX.exec(plain)!;
    const envelope = {
      body: plain.slice(prefix.length),
      text: line,
      source: service ?? pod ?? stream,
      time,
    };
    return stream ? this.#join(stream, envelope, tag === "F") : envelope;
  }

  /** The pieces whose lines never ended. */
  end(): Envelope[] {
    const left = [...this.#pieces.values()];
    this.#pieces.clear();
    return left;
  }

  #docker(line: string): Envelope | undefined {
    const { log, stream, time, attrs: _, ...others } = parseJson(line)?.[0] ??
      {};
    const wrapped = typeof log === "string" &&
      (stream === "stdout" || stream === "stderr") &&
      Object.keys(others).length === 0;
    if (!wrapped) return { body: line, text: line };
    const body = log.replace(/\r?\n$/, "");
    return this.#join(stream, {
      body,
      text: body,
      source: stream,
      time: typeof time === "string" ? time : undefined,
    }, body !== log);
  }

  #join(stream: string, piece: Envelope, last: boolean): Envelope | undefined {
    const before = this.#pieces.get(stream);
    const joined = before
      ? {
        ...before,
        body: before.body + piece.body,
        text: before.text + piece.body,
      }
      : piece;
    const whole = last || joined.body.length > MAX_LINE_BYTES;
    if (whole) this.#pieces.delete(stream);
    else this.#pieces.set(stream, joined);
    return whole ? joined : undefined;
  }
}
