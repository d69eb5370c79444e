import { assertEquals, assertStringIncludes } from "@std/assert";
import { runInNewContext } from "node:vm";
import { inZone, output, record } from "../../helpers.js";

function failure(message, options, Class = Error) {
  const error = new Class(message, options);
  error.stack = `${Class.name}: ${message}\n    at here`;
  return error;
}

Deno.test("an error keeps its name, message, stack, cause and fields under any key", () => {
  const error = Object.assign(
    failure("outer", { cause: failure("inner", {}, TypeError) }),
    { code: 7 },
  );
  const cause = {
    name: "TypeError",
    message: "inner",
    stack: "TypeError: inner\n    at here",
  };
  const shape = {
    name: "Error",
    message: "outer",
    stack: "Error: outer\n    at here",
    cause,
    code: 7,
  };
  assertEquals(record({}, error), { message: "outer", error: shape });
  assertEquals(record({}, "Failed", error), {
    message: "Failed",
    error: shape,
  });
  assertEquals(record({}, error, { error: 1 }), {
    message: "outer",
    error: shape,
    _error: 1,
  });
  assertEquals(record({}, { a: [{ b: new Map([["c", error]]) }] }), {
    a: [{ b: { c: shape } }],
  });
});

Deno.test("aggregate, foreign and circular errors are errors too", () => {
  assertEquals(
    record({}, new AggregateError([failure("a")], "all")).error.errors[0]
      .message,
    "a",
  );
  assertEquals(
    record({}, runInNewContext("new RangeError('far')")).error.name,
    "RangeError",
  );
  assertEquals(
    record({}, new DOMException("gone", "AbortError")).error.name,
    "AbortError",
  );
  const error = failure("loop");
  assertEquals(
    record({}, Object.assign(error, { cause: error })).error.cause,
    "[Circular]",
  );
});

Deno.test("text shows each error under the line, with its fields and causes", () => {
  const error = Object.assign(
    failure("outer", { cause: failure("inner", { cause: "why" }) }),
    { code: 7 },
  );
  const all = Object.assign(new AggregateError([failure("one")], "all"), {
    stack: "AggregateError: all",
  });
  assertEquals(
    output({ formatter: "simple" }, "Failed", {
      error,
      job: { results: [all] },
    }),
    `[demo] Failed
  Error: outer
      at here
      code=7
  Caused by: Error: inner
      at here
      cause=why
  job.results[0]: AggregateError: all
    errors[0]: Error: one
        at here
`,
  );
});

Deno.test("text shows an error's present name and message, whatever its stack says", () => {
  const shown = (changes) =>
    output(
      { formatter: "simple" },
      "F",
      Object.assign(failure("old"), changes),
    );
  assertEquals(
    shown({ name: "DbError" }),
    "[demo] F\n  DbError: old\n      at here\n",
  );
  assertStringIncludes(shown({ message: "new" }), "  Error: new\n");
  assertEquals(shown({ stack: undefined }), "[demo] F\n  Error: old\n");
});

Deno.test("pretty shows time, level, id, message and fields", () =>
  inZone("UTC", () => {
    assertEquals(
      output({ formatter: "pretty" }, "Saved", {
        user: 7,
        error: failure("boom"),
      }),
      "2024-06-16 21:09:38.896 INFO  demo Saved  user=7\n  Error: boom\n      at here\n",
    );
  }));

Deno.test("a message that is part of the error's name gives one heading", () => {
  const text = output(
    { formatter: "simple" },
    "Failed",
    new RangeError("Error"),
  );
  assertEquals(text.match(/RangeError: Error/g).length, 1);
});
