import type { SpanIds } from "./trace_ids.ts";

/** Where an access log's fields have their notes. Another copy may read them, so it is global. */
export const ACCESS: unique symbol = /* @__PURE__ */ Symbol.for(
  "@tincture/tincture.access",
);

/** What marks a request's record, and what the logger has to know of it. */
export interface AccessNotes {
  /** The span that was active when the request began. */
  readonly span?: SpanIds | undefined;
  /** The message's words, by the fields that they repeat, so that a filter reaches them. */
  readonly words?: Readonly<Record<string, unknown>>;
}
