import {
  assert,
  assertEquals,
  assertFalse,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { inspect } from "node:util";
import * as v from "npm:valibot@1.6.0";
import { z } from "npm:zod@4.6.7";
import {
  equal,
  hash,
  member,
  revive,
  ValueMap,
  ValueSet,
  Wholeable,
} from "../../mod.ts";
import { FORMATTERS, output, record } from "../helpers.js";

class Money extends Wholeable({
  cents: member.of(Number),
  currency: member.of(String, "EUR"),
}) {}
class Line extends Wholeable({
  price: member.of(Money),
  gift: member.of(Boolean, false),
}) {}
class Order extends Wholeable({
  id: member.make(() => crypto.randomUUID()),
  lines: member.of([Line]),
  placed: member.of(Date),
  shipped: member.of(Date, null),
  link: member.of(URL, "https://example.com/"),
  email: member.of(z.email()),
  note: member.of(v.optional(v.string())),
  card: member.of(v.pipe(v.string(), v.length(4))).secret(),
  views: member(0).uncompared(),
}) {}

const data = (changes) => ({
  lines: [{ price: { cents: 1 } }],
  placed: "2026-01-15T09:30:00Z",
  email: "ann@example.com",
  card: "4111",
  ...changes,
});
const order = new Order(data());

Deno.test("member.of converts plain data, and a value survives a JSON round trip", () => {
  assert(order.lines[0].price instanceof Money && Object.isFrozen(order.lines));
  assertEquals([order.placed, order.link.href, order.shipped], [
    new Date("2026-01-15T09:30Z"),
    "https://example.com/",
    null,
  ]);
  assert(revive(Order, JSON.parse(JSON.stringify(order))).equals(order));
  assertStrictEquals(
    new Line({ price: order.lines[0].price }).price,
    order.lines[0].price,
  );
  assertEquals(order.with({ shipped: 0 }).shipped, new Date(0));
  assertEquals(
    new (Wholeable({ n: member.of([[BigInt]]) }))({
      n: [["12345678901234567890", 1]],
    }).n,
    [[12345678901234567890n, 1n]],
  );
});

Deno.test("a value that does not fit is a TypeError with its path, in the constructor and in with", () => {
  const price = (price) => ({
    lines: [order.lines[0], order.lines[0], { price }],
  });
  const mistakes = [
    [
      price({ cents: "1" }),
      'Invalid lines[2].price.cents for Order: "1". Use a number.',
    ],
    [price({ cents: NaN }), "lines[2].price.cents"],
    [price({}), 'lines[2].price.cents for Order: Missing member "cents"'],
    [price({ cents: 1, cent: 2 }), "lines[2].price.cent"],
    [price(order), "Use a Money or an object of its members"],
    [{ lines: "a" }, "Use a list"],
    ...["01/02/2024", "2026-02-31", new Date(NaN), null].map((
      placed,
    ) => [{ placed }, "Invalid placed"]),
    [{ link: "/relative" }, "Use an absolute URL"],
    [{ email: "ann" }, 'Invalid email for Order: "ann". Invalid email'],
  ];
  for (const [changes, words] of mistakes) {
    assertThrows(() => new Order(data(changes)), TypeError, words);
    assertThrows(() => order.with(changes), TypeError, words);
  }
  for (
    const schema of [
      z.object({ ids: z.array(z.number()) }),
      v.object({ ids: v.array(v.number()) }),
    ]
  ) {
    assertThrows(
      () => new (Wholeable({ a: member.of(schema) }))({ a: { ids: [1, "x"] } }),
      TypeError,
      'a.ids[1] for Wholeable: "x"',
    );
  }
  assertThrows(
    () =>
      new (Wholeable({
        a: member.of(z.string().refine(() => Promise.resolve(true))),
      }))({ a: "" }),
    TypeError,
    "synchronous",
  );
});

Deno.test("a bare schema, or a type that cannot be checked, is refused", () => {
  for (const n of [z.number(), v.number()]) {
    assertThrows(() => Wholeable({ n }), TypeError, "member.of");
  }
  for (const type of [Map, [], [Date, URL], undefined]) {
    assertThrows(() => member.of(type), TypeError, "member type");
  }
  assertThrows(() => member.make(1), TypeError, "a function");
});

Deno.test("with converts only what it changes, as a schema's output may be no input", () => {
  class Post extends Wholeable({
    words: member.of(z.string().transform((text) => text.split(" "))),
    n: member(0),
  }) {}
  const post = new Post({ words: "a b" });
  assertEquals([post.with({ n: 1 }).words, post.with({ words: "c" }).words], [[
    "a",
    "b",
  ], ["c"]]);
});

Deno.test("revive ignores unknown keys at every level, and takes anything", () => {
  class Rush extends Wholeable({ fee: member.of(Money) }, { base: Line }) {}
  const extra = { cents: 1, v: 2 };
  assertEquals(
    revive(Order, data({ v: 2, lines: [{ v: 2, price: extra }] })).lines,
    order.lines,
  );
  assertEquals(revive(Rush, { v: 2, fee: extra, price: extra }).fee.cents, 1);
  for (const bad of [null, "a", [], undefined]) {
    assertThrows(
      () => revive(Money, bad),
      TypeError,
      "an object of its members",
    );
  }
  assertThrows(() => revive(Map, {}), TypeError, "a whole class");
  assertThrows(() => new Line({ price: extra }), TypeError, '"v"');
});

Deno.test("a secret member shows nowhere, but keeps its value", () => {
  class Renamed extends Wholeable({ more: member(1) }, { base: Order }) {
    toJSON() {
      return { paid: { by: `card ${this.card}` } };
    }
  }
  class Failure
    extends Wholeable({ card: member().secret() }, { base: Error }) {}
  const failed = assertThrows(
    () => order.with({ card: 41110 }),
    TypeError,
    "card for Order: [FILTERED]",
  );
  const values = [order, new Renamed(data()), new Failure({ card: "4111" })];
  const shown = values.flatMap((value) => [
    `${value}`,
    Deno.inspect(value),
    inspect([value]),
    ...FORMATTERS.map((formatter) =>
      output({ formatter, tags: [value] }, value, {
        a: [{ toJSON: () => value }],
      })
    ),
  ]).concat(inspect(failed)).join("\n");
  assertFalse(
    /4111(?![\da-f]*-)/.test(shown.replace(/[\da-f-]{36}/g, "")),
    shown,
  );
  assertEquals([
    record({}, order).card,
    order.card,
    order.toJSON().card,
    order.equals(order.with({ card: "4222" })),
  ], ["[FILTERED]", "4111", "4111", false]);
});

Deno.test("an uncompared member is left out of equality, and a made default is new each time", () => {
  const seen = order.with({ views: 9 });
  assertEquals([
    seen.equals(order),
    equal([seen], [order]),
    seen.hashCode(),
    seen.diff(order),
  ], [true, true, order.hashCode(), {}]);
  assertStringIncludes(`${seen}`, "@views=9");
  assertFalse(new Order(data()).equals(order));
});

Deno.test("no default that can be changed is shared", () => {
  class Counter extends Wholeable({ n: member(0) }, { kind: "mutable" }) {}
  const make = () => ({
    set: new ValueSet([[1]]),
    map: new ValueMap([[[1], []]]),
    bytes: new Uint8Array(1),
    url: new URL("http://a/"),
    counter: new Counter(),
  });
  class Holder extends Wholeable({ all: member(make()) }) {}
  const { set, map, bytes, url, counter } = new Holder().all;
  set.add(2);
  map.get([1]).push(1);
  [bytes[0], url.hash, counter.n] = [1, "a", 1];
  assert(equal(new Holder().all, make()));
});

Deno.test("with copies with no argument, and refuses a constructor that misreads it", () => {
  assert(order.with().equals(order) && order.with() !== order);
  for (const wrap of [(x) => x, (x) => x * 2, String, (x) => [x]]) {
    class Point extends Wholeable(["x", "y"]) {
      constructor(x, y) {
        super({ x: wrap(x), y });
      }
    }
    assertThrows(
      () => new Point(1, 2).with({ x: 5 }),
      TypeError,
      "one object of members",
    );
  }
});

Deno.test("of can be passed to map, and knows its class", () => {
  class Tip extends Money {
    constructor(values, ...rest) {
      assertEquals(rest, []);
      super(values);
    }
  }
  assertEquals([{ cents: 1 }].map(Tip.of), [new Tip({ cents: 1 })]);
  assert(
    Money.of === Money.of && Money.of.call(Tip, { cents: 1 }) instanceof Tip,
  );
});

Deno.test("a value is hashed by all of its content, however deep, wide or shared", () => {
  class Ten extends Wholeable([..."abcdefghij"]) {}
  const ten = (a) =>
    new Ten({
      ...Object.fromEntries([..."bcdefghij"].map((key) => [key, 0])),
      a,
    });
  const makers = [
    (n) => ten(Array.from({ length: 17 }, () => ten(ten(ten(n))))),
    (n) =>
      Array.from(
        { length: 91 },
        (_, y) =>
          Array.from({ length: 91 }, (_, x) =>
            new Money({ cents: x === 90 && y === 90 ? n : 0 })),
      ),
    (n) => Array.from({ length: 20_000 }).reduce((next) => ({ next }), n),
    (n) => Array.from({ length: 200 }).reduce((inner) => [inner, inner], n),
    (n) =>
      Array.from({ length: 3000 }).reduce((inner) => new Set([inner, 1]), n),
    (n) => {
      const ring = {
        content: Array.from({ length: 50 }).reduce((inner) => [inner], n),
      };
      return ring.self = [ring];
    },
  ];
  for (const make of makers) {
    assertEquals(
      new Set([1, 2, 3, 4, 5, 1].map((n) => hash(make(n)))).size,
      5,
      `${make}`,
    );
    assert(equal(make(1), make(1)) && !equal(make(1), make(2)));
  }
});

Deno.test("set operations and entries follow the specification, errors included", () => {
  const like = (items, changes) => ({
    size: items.length,
    has: (item) => items.includes(item),
    keys: () => items.values(),
    ...changes,
  });
  const refuse = () => JSON.parse("{");
  const others = [
    ["x", "y"],
    "ab",
    null,
    { keys: () => [].values() },
    like([], { size: NaN }),
    like([], { size: -1 }),
    like([], { size: 1n }),
    like([], { has: 1 }),
    like([], { keys: undefined }),
    like([], { keys: () => 1 }),
    like([3, 1]),
    like([4, 3, 2, 1]),
    like([-0, 9, 9]),
    like([1], { size: "1.9" }),
    like([1, 2, 3], { size: Infinity, keys: refuse }),
    like([2], { has: refuse }),
    new Map([[2, "a"]]),
    new Set(),
  ];
  const outcome = (action) => {
    try {
      const result = action();
      return typeof result === "boolean" ? result : [...result];
    } catch (error) {
      return error.name;
    }
  };
  for (
    const method of [
      "union",
      "intersection",
      "difference",
      "symmetricDifference",
      "isSubsetOf",
      "isSupersetOf",
      "isDisjointFrom",
    ]
  ) {
    others.forEach((other, i) => {
      const [ours, native] = [ValueSet, Set].map((Class) =>
        outcome(() => new Class([1, 2, 3])[method](other))
      );
      assertEquals(ours, native, `${method} ${i}`);
    });
  }
  for (
    const entries of [["ab"], [1], [null], [{ 0: "k", 1: "v" }], [[]], [
      new Set([1, 2]),
    ], 5]
  ) {
    assertEquals(
      outcome(() => new ValueMap(entries)),
      outcome(() => new Map(entries)),
    );
  }
  assert(new ValueSet([[1]]).isSupersetOf(new Set([[1], [1]])));
});
