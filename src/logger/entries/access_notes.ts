import type { SpanIds } from "./trace_ids.ts";

/** Another copy of the package may be the one to read the notes, so their key is global. */
export const ACCESS: unique symbol = /* @__PURE__ */ Symbol.for(
  "@tincture/tincture.access",
);

/** What marks a request's record, and what the logger has to know of it. */
export interface AccessNotes {
  /** The span that was active when the request began. */
  readonly span?: SpanIds | undefined;
  /** Whether a context's field under one of its keys is kept, with a `_`. */
  readonly keepsFields?: boolean;
  /** For a message that repeats fields: what it is if a filter `hides` one of them. */
  filteredMessage?(hides: (...path: string[]) => boolean): string | undefined;
}

/**
 * A call's last argument, which carries the notes. It is
 * no plain object, which spares those a search. An earlier release finds nothing in it to log.
 */
export class AccessArgument {
  readonly [ACCESS]: AccessNotes;

  constructor(notes: AccessNotes) {
    this[ACCESS] = notes;
  }
}
