import { FILTERED } from "../internal/markers.ts";
import type { AccessNotes } from "../logger/entries/access_notes.ts";
import type { SpanIds } from "../logger/entries/trace_ids.ts";

type Hides = (key: string) => boolean;

/** An access record's message, and what else the logger has to know of the record. */
export class RequestNotes implements AccessNotes {
  /** The user did not write the call, and so did not choose to replace a field. */
  readonly keepsFields = true;
  readonly span: SpanIds | undefined;
  readonly #method: string | undefined;
  readonly #path: string;
  readonly #status: number;

  constructor(
    method: string | undefined,
    path: string,
    status: number,
    span: SpanIds | undefined,
  ) {
    this.span = span;
    this.#method = method;
    this.#path = path;
    this.#status = status;
  }

  message(hides?: Hides): string {
    const method = hides?.("method") ? FILTERED : this.#method;
    const path = hides?.("path") ? FILTERED : this.#path;
    return `${method} ${path} ${hides?.("status") ? FILTERED : this.#status}`;
  }

  filteredMessage(hides: Hides): string | undefined {
    const message = this.message(hides);
    return message.includes(FILTERED) ? message : undefined;
  }
}
