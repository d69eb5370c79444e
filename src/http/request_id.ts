import { UrlText } from "../logger/masking/query.ts";

export const ID_HEADER = "x-request-id";

/** A client may choose the id, but may not put anything else in our records. */
const PLAIN_ID = /^[\w.:@/+=-]{1,128}$/;

/** The id that the client gave, if it is plain, and else a new one. */
export function requestIdFrom(given: string | undefined): string {
  return given && PLAIN_ID.test(given) ? given : crypto.randomUUID();
}

/** An id as a header's value. One from `keyMap` may be anything, and so have none. */
export function idHeaderValue(id: unknown): string | undefined {
  const text = id instanceof UrlText ? id.text : id;
  if (typeof text === "object" || typeof text === "function") return undefined;
  return /^[!-~]+$/.test(String(text)) ? String(text) : undefined;
}

/** Gives the response with the id in its headers. */
export function withIdHeader(response: Response, id: string): Response {
  try {
    response.headers.set(ID_HEADER, id);
    return response;
  } catch {
    // The headers of a redirect, or of what `fetch` gave, cannot be changed.
  }
  try {
    const copy = new Response(response.body, response);
    copy.headers.set(ID_HEADER, id);
    return copy;
  } catch {
    // It is no response that could be sent, which is for the server to report.
    return response;
  }
}
