import { invalid } from "../internal/invalid.ts";
import { isObject } from "../internal/objects.ts";
import { maskQuery, maskUrl, Query } from "../masking/query.ts";

/** What Deno and Bun pass to a handler after the request. */
interface Connection {
  readonly remoteAddr?: { hostname?: string };
  requestIP?(request: Request): { address: string } | null;
}

export type Reader = (request: Request) => unknown;

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

function addressOf(
  request: Request,
  connection?: Connection,
): string | undefined {
  try {
    return connection?.remoteAddr?.hostname ??
      connection?.requestIP?.(request)?.address;
  } catch {
    // The client has already gone.
    return undefined;
  }
}

/** The default tag pairs that come from the request. */
export function requestFacts(
  request: Request,
  connection: unknown,
): Record<string, unknown> {
  // A request's URL is already normal, and cutting it is cheaper than parsing.
  const [, path, query] =
    /^[^/]*\/\/[^/]*([^?#]*)\??([^#]*)/.exec(request.url) ?? [];
  const length = request.headers.get("content-length") ?? undefined;
  return {
    verb: request.method,
    ip: addressOf(request, connection as Connection | undefined),
    path,
    params: query && new Query(query, maskQuery),
    length: length && /^\d{1,15}$/.test(length) ? Number(length) : length,
  };
}

function headerReader(name: string): Reader {
  return (request) => {
    const value = request.headers.get(name) ?? undefined;
    // A header such as Referer may carry a query.
    return value && new Query(value, maskUrl);
  };
}

/** Checks a `keyMap`, and gives a reader for each of its keys. */
export function readersOf(keyMap: unknown): [key: string, read: Reader][] {
  if (!isObject(keyMap)) {
    throw new TypeError(invalid("keyMap", keyMap, "an object"));
  }
  return Object.entries(keyMap).map(([key, source]) => {
    if (typeof source === "function") return [key, source];
    if (typeof source === "string" && HEADER_NAME.test(source)) {
      return [key, headerReader(source)];
    }
    throw new TypeError(
      invalid(
        `keyMap.${key}`,
        source,
        "a header name or a function of the request",
      ),
    );
  });
}
