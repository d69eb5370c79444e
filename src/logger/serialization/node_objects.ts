// Node's requests, sockets, agents, servers and streams lead on to each other,
// and to the raw headers of every request in flight. They are known by their
// fields and not their classes, as libraries also make plain copies of them.

import { className } from "../../internal/inspect.ts";
import { UNREADABLE } from "../../internal/markers.ts";
import { type Bag, isObject, isPlain } from "../../internal/objects.ts";
import { UrlText } from "../masking/query.ts";
import { ownFields, read } from "./getters.ts";

/** Every emitter has this key, and each of these objects is an emitter. */
export const EMITTER_KEY = "_events";

const EMITTER_FIELDS = /^(?:_events|_eventsCount|_maxListeners|domain)$/;

function pick(source: Bag, ...keys: string[]): Bag {
  const facts: Bag = {};
  for (const key of keys) {
    const fact = read(source, key);
    if (!isObject(fact) && fact !== null && fact !== UNREADABLE) {
      facts[key] = fact;
    }
  }
  return facts;
}

/** Headers stay out: they hold cookies and credentials. */
export function requestSummary(request: Bag): Bag {
  const { method, originalUrl, url, protocol, host, path } = request;
  const target = originalUrl ?? url ??
    (typeof host === "string"
      ? `${protocol ?? "http:"}//${hostOf(request)}${path}`
      : path);
  return {
    method,
    url: typeof target === "string" ? new UrlText(target, "url") : undefined,
  };
}

/** A client request's `host` lacks the port, which its Host header has. */
function hostOf(request: Bag): unknown {
  const { getHeader } = request;
  return (typeof getHeader === "function" && getHeader.call(request, "host")) ||
    request.host;
}

function responseSummary({ statusCode, req }: Bag): Bag {
  return {
    status: statusCode,
    ...isObject(req) && requestSummary(req as Bag),
  };
}

function httpSummary(value: Bag): Bag | undefined {
  if ("rawHeaders" in value) {
    return value.statusCode ? responseSummary(value) : requestSummary(value);
  }
  if (
    !("_header" in value || "_headerSent" in value ||
      "headersSent" in value && "setHeader" in value)
  ) return undefined;
  return "path" in value && "method" in value
    ? {
      ...requestSummary(value),
      status: (value.res as Bag | null)?.statusCode,
    }
    : responseSummary(value);
}

function otherSummary(value: Bag): Bag | undefined {
  if ("freeSockets" in value) return pick(value, "protocol", "keepAlive");
  if ("remoteAddress" in value || "_hadError" in value) {
    return pick(
      value,
      "remoteAddress",
      "remotePort",
      "localAddress",
      "localPort",
      "destroyed",
    );
  }
  if (
    "_connections" in value ||
    typeof value.listen === "function" && typeof value.address === "function"
  ) {
    const address = typeof value.address === "function"
      ? value.address()
      : undefined;
    return isObject(address)
      ? pick(address as Bag, "address", "port")
      : { address };
  }
  if ("_readableState" in value || "_writableState" in value) {
    return pick(value, "path", "fd", "destroyed");
  }
  if ("spawnargs" in value) {
    return pick(value, "spawnfile", "pid", "exitCode", "signalCode");
  }
  if ("_idleTimeout" in value) return { ms: value._idleTimeout };
}

/** The short summary of one of these objects, or undefined for anything else. */
export function nodeSummary(value: Bag): Bag | undefined {
  if (
    !(EMITTER_KEY in value || "_idleTimeout" in value || "httpVersion" in value)
  ) return undefined;
  const http = httpSummary(value);
  if (http) return http;
  const facts = otherSummary(value);
  return facts &&
    { type: isPlain(value) ? undefined : className(value), ...facts };
}

/** An emitter as a summary if it is one of Node's, and else as its own fields. */
export function emitterShape(value: Bag): Bag | undefined {
  const summary = nodeSummary(value);
  if (summary || !("_eventsCount" in value)) return summary;
  return ownFields(
    value,
    (key) =>
      EMITTER_FIELDS.test(key) &&
      (key !== "domain" || typeof value[key] === "object"),
  );
}
