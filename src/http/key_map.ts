import { invalidError } from "../internal/invalid.ts";
import { type Bag, isObject } from "../internal/objects.ts";
import { UrlText } from "../logger/masking/query.ts";
import type { RequestSide } from "./request_facts.ts";

/** Adds a request's further keys to its facts, and gives the lazy tags of failures. */
export type KeyReader<R> = (
  request: R,
  facts: Bag,
) => (() => never)[] | undefined;

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

/** As a lazy tag, a failure reaches `onError` and not the client. */
export function failureTag(error: unknown): () => never {
  return () => {
    throw error;
  };
}

/** Checks a `keyMap`, and gives the function that reads its keys. */
export function keyReader<R>(
  keyMap: unknown,
  side: RequestSide<R>,
): KeyReader<R> {
  if (!isObject(keyMap)) {
    throw invalidError("keyMap", keyMap, "an object");
  }
  const readers = Object.entries(keyMap).map(
    ([key, source]): [string, (request: R) => unknown] => {
      if (typeof source === "function") return [key, source];
      if (typeof source !== "string" || !HEADER_NAME.test(source)) {
        throw invalidError(
          `keyMap.${key}`,
          source,
          "a header name or a function of the request",
        );
      }
      const name = source.toLowerCase();
      return [key, (request) => {
        const value = side.header(request, name);
        // A header such as Referer may carry a query.
        return value && new UrlText(value, "url");
      }];
    },
  );
  return (request, facts) => {
    let failures: (() => never)[] | undefined;
    for (const [key, read] of readers) {
      try {
        facts[key] = read(request);
      } catch (error) {
        (failures ??= []).push(failureTag(error));
      }
    }
    return failures;
  };
}
