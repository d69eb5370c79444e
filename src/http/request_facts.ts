import { UrlText } from "../logger/masking/query.ts";

/** What Deno, Bun and `@hono/node-server` pass to a handler after the request. */
interface Connection {
  readonly remoteAddr?: { hostname?: string };
  requestIP?(request: Request): { address: string } | null;
  readonly incoming?: NodeRequest;
}

/**
 * The part of a `node:http` or Express request that the middleware reads.
 *
 * @example
 * ```ts
 * import { accessLogMiddleware, type NodeRequest } from "@tincture/tincture/http";
 *
 * accessLogMiddleware({ skip: (request: NodeRequest) => request.url === "/health" });
 * ```
 */
export interface NodeRequest {
  /** The method. */
  readonly method?: string | undefined;
  /** The path and query. */
  readonly url?: string | undefined;
  /** The same, before a mounted router has cut it. */
  readonly originalUrl?: string | undefined;
  /** The client's address, where the framework has worked it out. */
  readonly ip?: string | undefined;
  /** The headers, by their names in lower case. */
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  /** The connection. */
  readonly socket?: { readonly remoteAddress?: string | undefined };
}

/** How to read one kind of request. */
export interface RequestSide<R> {
  url(request: R): string;
  header(request: R, name: string): string | undefined;
  address(request: R, connection: unknown): string | undefined;
}

export const FETCH: RequestSide<Request> = {
  url: (request) => request.url,
  header: (request, name) => request.headers.get(name) ?? undefined,
  address(request, given) {
    const connection = given as Connection | undefined;
    try {
      return connection?.remoteAddr?.hostname ??
        connection?.requestIP?.(request)?.address ??
        connection?.incoming?.socket?.remoteAddress;
    } catch {
      // The client has already gone.
      return undefined;
    }
  },
};

export const NODE: RequestSide<NodeRequest> = {
  url: (request) => request.originalUrl ?? request.url ?? "",
  header: (request, name) => request.headers[name]?.toString(),
  address: (request) => request.ip ?? request.socket?.remoteAddress,
};

/** A URL's path as it was sent, and its query. Cutting is cheaper than parsing. */
export function splitUrl(
  url: string,
): [path: string, query: UrlText | undefined] {
  const [, path, query] = /^(?:[^/?#]+\/\/[^/?#]*)?([^?#]*)\??([^#]*)/.exec(
    url,
  )!;
  return [path, query ? new UrlText(query, "query") : undefined];
}
