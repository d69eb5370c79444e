import { assert, assertEquals, assertMatch } from "@std/assert";
import { Buffer } from "node:buffer";
import { runInNewContext, runInThisContext } from "node:vm";
import { otelSink, ValueSet, Wholeable } from "../../../mod.ts";
import fc from "../../fast_check.js";
import { capture, FORMATTERS, output, record, SEED } from "../../helpers.js";

const fail = () => {
  throw new Error("No");
};

Deno.test("every kind of value has a form", () => {
  class Point extends Wholeable(["x"]) {}
  const cycle = {};
  cycle.self = [cycle];
  const shared = { n: 1 };
  const forms = [
    [2n ** 64n, "18446744073709551616"],
    [[NaN, -Infinity, undefined], ["NaN", "-Infinity", null]],
    [Symbol("s"), "Symbol(s)"],
    [fail, "[Function: fail]"],
    [cycle, { self: ["[Circular]"] }],
    [[shared, shared], [{ n: 1 }, { n: 1 }]],
    [new Map([["a", 1], [2, 3]]), { a: 1, 2: 3 }],
    [new Map([[1, "a"], ["1", "b"], [{ k: 1 }, "c"]]), [[1, "a"], ["1", "b"], [{
      k: 1,
    }, "c"]]],
    [new ValueSet([new Point({ x: 1 })]), [{ x: 1 }]],
    [[new Date(0), new Date(NaN)], [
      "1970-01-01T00:00:00.000Z",
      "Invalid Date",
    ]],
    [new URL("http://localhost/a?b=1"), "http://localhost/a?b=1"],
    [new Headers({ Accept: "a" }), { accept: "a" }],
    [new Request("http://localhost/", { headers: { cookie: "c" } }), {
      method: "GET",
      url: "http://localhost/",
    }],
    [[
      Uint8Array.of(1),
      BigInt64Array.of(2n),
      Buffer.from("a"),
      new ArrayBuffer(1),
    ], [[1], ["2"], [97], [0]]],
    [{ toJSON: () => new Date(0) }, "1970-01-01T00:00:00.000Z"],
    [[/a/g, Object("s"), Object(1), Promise.resolve()], [
      "/a/g",
      "s",
      1,
      "[Promise]",
    ]],
    [new Temporal.PlainDate(2024, 1, 2), "2024-01-02"],
    ["\ud800", "\ud800"],
  ];
  for (const [value, form] of forms) {
    assertEquals(record({}, { value }), { value: form });
  }
});

Deno.test("values from another realm are logged as local ones are", () => {
  const source = `({
    plain: { password: "a", list: [1, { n: 2 }], _idleTimeout: 1 },
    date: new Date(0),
    map: new Map([["password", "a"], ["n", 1]]),
    set: new Set([1]),
    bytes: [new Uint8Array([1, 2]), new ArrayBuffer(1), new DataView(new ArrayBuffer(2))],
    pattern: /a/g,
    failure: Object.assign(new (class Refused extends Error {})("No", { cause: 1 }), { stack: "" }),
  })`;
  const written = (fields) => {
    const { logger, take } = capture({ maskSecrets: true, formatter: "json" });
    const types = [];
    const emit = ({ attributes }) => types.push(attributes["exception.type"]);
    logger.addStream({ io: otelSink({ getLogger: () => ({ emit }) }) });
    const children = [fields, fields.map].map((each) => logger.child(each));
    logger.info(fields.failure, fields.plain.list, fields.date, fields.map);
    logger.withContext(fields, () => {
      // Both have taken their fields as they were.
      fields.late = 1;
      fields.map.set("late", 1);
      logger.info();
    });
    for (const child of children) child.info();
    return take() + types;
  };
  const local = written(runInThisContext(source));
  assertMatch(local, /Refused/);
  assertEquals(written(runInNewContext(source)), local);
});

Deno.test("a DOM node is a short text, without what was typed into it", () => {
  class Node {
    cloneNode() {}
    getAttribute(name) {
      return this.attributes[name] ?? null;
    }
  }
  const node = (fields) => Object.assign(new Node(), fields);
  const element = (localName, attributes) =>
    node({ nodeType: 1, localName, attributes, value: "typed" });
  const data = { nodeType: 1, nodeName: "A" };
  assertEquals(
    record({}, element("button", { id: "save", class: "big" }), {
      input: element("input", { value: "typed" }),
      text: node({ nodeType: 3, nodeName: "#text", data: "typed" }),
      data,
    }),
    {
      message: '<button id="save" class="big">',
      input: "<input>",
      text: "#text",
      data,
    },
  );
});

Deno.test("a key called __proto__ is a key like any other", () => {
  const written = output(
    { formatter: "json" },
    JSON.parse('{"__proto__":{"__proto__":1}}'),
  );
  assertMatch(written, /,"__proto__":\{"__proto__":1\}\}\n$/);
});

Deno.test("what cannot be read is marked, and the rest survives", () => {
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();
  const getter = Object.defineProperty({ a: 1 }, "b", {
    get: fail,
    enumerable: true,
  });
  for (
    const bad of [revoked.proxy, new Proxy({}, { ownKeys: fail }), {
      toJSON: fail,
    }]
  ) {
    assertEquals(record({}, "M", { bad, list: [bad], ok: 1 }), {
      message: "M",
      bad: "[Unreadable]",
      list: ["[Unreadable]"],
      ok: 1,
    });
    assertEquals(record({}, bad, { ok: 1 }), {
      message: "[Unreadable]",
      ok: 1,
    });

    assertEquals(record({ tags: [bad] }, { tags: bad, ok: 1 }), {
      tags: ["[Unreadable]", "[Unreadable]"],
      ok: 1,
    });
  }
  assertEquals(record({}, getter), { a: 1, b: "[Unreadable]" });
  const { logger, take } = capture({ formatter: "json" });
  logger.child(getter).info();
  assertMatch(take(), /"a":1,"b":"\[Unreadable\]"/);
});

Deno.test("values are cut off past 32 levels", () => {
  const nest = (depth, end) =>
    Array.from({ length: depth }).reduce((inner) => [inner], end);
  assertEquals(record({}, { v: nest(32, 1) }).v, nest(32, 1));
  assertEquals(record({}, { v: nest(100_000, 1) }).v, nest(32, "[Truncated]"));
});

Deno.test("a value is cut off past 100,000 items, and its record keeps all else", () => {
  for (const big of [new Array(2 ** 32 - 1), new Uint8Array(5e6)]) {
    const { big: list, ...rest } = record({}, {
      big,
      later: 1,
      message: "M",
      tags: ["T"],
    });
    assertEquals([list.length, list.at(-1)], [100_000, "[Truncated]"]);
    assertEquals(rest, { message: "M", tags: ["T"], later: 1 });
  }
  const doubling = Array.from({ length: 30 }).reduce(
    (inner) => ({ a: inner, b: inner }),
    1,
  );
  assert(output({ formatter: "json" }, doubling).length < 2_000_000);
});

Deno.test("arguments of any kind find a place", () => {
  assertEquals(record({}, 0), { message: 0 });
  assertEquals(record({}, [1], "two"), { message: [1], value: "two" });
  assertEquals(record({}, { a: 1 }, "M"), { message: "M", a: 1 });
  assertEquals(record({}, "M", new Map([["a", 1]])), { message: "M", a: 1 });
  assertEquals(record({}, "M", () => ({ a: 1 })), { message: "M", a: 1 });
  assertEquals(record({}, null, undefined), {});
});

Deno.test("no value makes any formatter fail", () => {
  const anything = fc.anything({
    withBigInt: true,
    withBoxedValues: true,
    withDate: true,
    withMap: true,
    withNullPrototype: true,
    withSet: true,
    withSparseArray: true,
    withTypedArray: true,
    withUnicodeString: true,
    key: fc.constantFrom(
      "a",
      "message",
      "stack",
      "tags",
      "id",
      "toJSON",
      "toString",
      "errors",
      "cause",
      "name",
      "__proto__",
    ),
  });
  fc.assert(
    fc.property(
      fc.constantFrom(...FORMATTERS),
      anything,
      anything,
      (formatter, first, second) => {
        assertMatch(
          output({ formatter, tags: [second] }, first, second),
          /\n$/,
        );
      },
    ),
    SEED,
  );
});
