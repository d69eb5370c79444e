// Stands in for the functions of @std/assert that the tests call.
import node from "node:assert/strict";

type ErrorClass<E> = abstract new (...args: never[]) => E;

export function assert(expression: unknown, message = ""): asserts expression {
  node.ok(expression, message || "Expected a truthy value");
}

export function assertFalse(expression: unknown, message = ""): void {
  node.ok(!expression, message || "Expected a falsy value");
}

export function assertEquals<T>(
  actual: T,
  expected: T,
  message?: string,
): void {
  try {
    node.deepStrictEqual(actual, expected);
  } catch (error) {
    if (message) (error as Error).message += `\n${message}`;
    throw error;
  }
}

export function assertStrictEquals<T>(
  actual: unknown,
  expected: T,
  message?: string,
): asserts actual is T {
  node.ok(
    Object.is(actual, expected),
    message ?? `${Deno.inspect(actual)} is not ${Deno.inspect(expected)}`,
  );
}

export function assertMatch(
  actual: string,
  expected: RegExp,
  message?: string,
): void {
  node.ok(
    expected.test(actual),
    message ?? `${Deno.inspect(actual)} does not match ${expected}`,
  );
}

export function assertStringIncludes(
  actual: string,
  expected: string,
  message?: string,
): void {
  node.ok(
    actual.includes(expected),
    message ?? `${Deno.inspect(actual)} lacks ${Deno.inspect(expected)}`,
  );
}

export function assertThrows<E extends Error>(
  action: () => unknown,
  Class?: ErrorClass<E>,
  includes?: string,
): E {
  try {
    action();
  } catch (error) {
    if (!Class) return error as E;
    node.ok(
      error instanceof Class,
      `Expected a ${Class.name}, but got ${error}`,
    );
    if (includes) assertStringIncludes(error.message, includes);
    return error;
  }
  node.fail("Expected the function to throw");
}
