import {
  assert,
  assertEquals,
  assertFalse,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { inspect } from "node:util";
import Decimal from "npm:decimal.js@10.6.0";
import { Temporal as Polyfill } from "npm:@js-temporal/polyfill@0.5.1";
import { z } from "npm:zod@4.6.7";
import {
  equal,
  member,
  revive,
  types,
  ValueMap,
  ValueSet,
  Wholeable,
} from "../../../mod.ts";
import { FORMATTERS, output, record, sharedRecord } from "../../helpers.js";

const holder = (type, ...rest) =>
  class Holder extends Wholeable({ a: member.of(type, ...rest) }) {};
const json = (value) => JSON.parse(JSON.stringify(value));
const roundTrip = (value) => revive(value.constructor, json(value));
const tag = (name) => member.of(types.oneOf(name), name);
const decimal = types.codec({
  decode: (text) => new Decimal(text),
  encode: String,
});
const cents = types.codec({ decode: (n) => n * 100, encode: (n) => n / 100 });

class Card extends Wholeable({ last4: member.of(String), kind: tag("card") }) {}
class Cash extends Wholeable({ kind: tag("cash") }) {}
class Order extends Wholeable({
  state: member.of(types.oneOf("open", "paid"), "open"),
  payment: member.of(types.oneOf(Card, Cash), { kind: "cash" }),
  tags: member.of(types.set(String), []),
  stock: member.of(types.map(String, BigInt), []),
  due: member.of(Temporal.PlainDate, null),
  price: member.of(decimal, new Decimal(0)),
  placed: member.make(() => 0, Date),
}) {}
const order = new Order({
  payment: { last4: "4242" },
  tags: ["a", "b", "a"],
  stock: new Map([["pen", 5]]),
  due: "2026-01-15",
  price: new Decimal("1.10"),
});

Deno.test("each type has its JSON form, and comes back from it", () => {
  assertEquals(json(order), {
    state: "open",
    payment: { last4: "4242", kind: "card" },
    tags: ["a", "b"],
    stock: [["pen", "5"]],
    due: "2026-01-15",
    price: "1.1",
    placed: "1970-01-01T00:00:00.000Z",
  });
  const revived = roundTrip(order);
  assert(revived.equals(order) && revive(Order, order.toJSON()).equals(order));
  assert(revived.payment instanceof Card);
  assert(revived.tags instanceof ValueSet);
  assert(revived.stock instanceof ValueMap);
  assert(revive(Order, {}).equals(new Order()));
});

Deno.test("a failure says what is allowed, and has its path", () => {
  const mistakes = [
    [{ state: "lost" }, ["state"], '"lost". Use "open" or "paid".'],
    [
      { payment: 1 },
      ["payment"],
      "a Card or an object of its members; or a Cash",
    ],
    [{ payment: { kind: "card" } }, ["payment", "last4"], "Missing member"],
    [{ payment: { kind: "card", last4: 1 } }, ["payment", "last4"], "a string"],
    [{ payment: { kind: "cash", tip: 1 } }, ["payment", "tip"], "Unknown"],
    [{ payment: { kind: "x" } }, ["payment", "kind"], 'Use "card" or "cash".'],
    [{ tags: "ab" }, ["tags"], "a Set or a list"],
    [{ tags: new Set(["a", 1]) }, ["tags", 1], "tags[1] for Order: 1."],
    [{ stock: { pen: 1 } }, ["stock"], "a Map or a list of pairs"],
    [{ stock: [["pen"]] }, ["stock", 0], "a pair"],
    [{ stock: [["pen", 0.5]] }, ["stock", 0, 1], "a BigInt"],
    [{ due: "2026-02-31" }, ["due"], "a Temporal.PlainDate or its ISO text"],
    [{ due: Temporal.Now.plainDateTimeISO() }, ["due"], "a Temporal.PlainDate"],
    [{ price: "1.10" }, ["price"], "its codec decodes to"],
    [{ price: null }, ["price"], "its codec decodes to"],
    [{ placed: null }, ["placed"], "a Date"],
    [{ colour: 1 }, ["colour"], "Unknown member"],
  ];
  for (const [changes, path, words] of mistakes) {
    for (const make of [() => new Order(changes), () => order.with(changes)]) {
      assertEquals(assertThrows(make, TypeError, words).path, path);
    }
  }
  const error = assertThrows(() => revive(Order, { price: "x" }), TypeError);
  assertEquals(error.path, ["price"]);
  assertStringIncludes(error.cause.message, "DecimalError");
});

Deno.test("a type that makes no sense is refused where it is declared", () => {
  for (
    const [make, words] of [
      [() => types.oneOf(), "at least one"],
      [() => types.oneOf(["a", "b"]), "an argument of its own"],
      [() => types.oneOf(NaN), "a finite number"],
      [() => types.oneOf({}), "member type"],
      [() => types.set(), "member type"],
      [() => types.map(String), "member type"],
      [() => types.lazy(Card), "() => Tree"],
      [() => types.codec({ decode: String }), "decode and encode"],
      [() => member.make(() => 1, Map), "member type"],
      [() => Wholeable({ a: types.set(String) }), "member.of(type)"],
    ]
  ) assertThrows(make, TypeError, words);
  const Loop = types.lazy(() => types.oneOf(Loop, String));
  for (
    const [type, words] of [
      [Loop, "an option of itself"],
      [types.oneOf(types.lazy(() => Map), String), "member type"],
    ]
  ) assertThrows(() => new (holder(type))({ a: "a" }), TypeError, words);
});

Deno.test("oneOf takes an enum's values, and not the names of its numbers", () => {
  const Size = { 0: "Small", 1: "Large", Small: 0, Large: 1, Any: "any" };
  const Holder = holder(types.oneOf(Size));
  assertEquals([0, 1, "any"].map((a) => new Holder({ a }).a), [0, 1, "any"]);
  assertThrows(() => new Holder({ a: "Small" }), TypeError, '0, 1 or "any"');
});

Deno.test("oneOf prefers the option that keeps all of the data", () => {
  class Pay extends Wholeable({ cents: member.of(Number) }) {}
  class ByCard extends Wholeable({ last4: member.of(String) }, { base: Pay }) {}
  const Holder = holder(types.oneOf(Pay, ByCard));
  const classOf = (a) => revive(Holder, { a }).a.constructor;
  assertEquals(
    [{}, { v: 2 }, { last4: "1" }, { last4: "1", v: 2 }].map((rest) =>
      classOf({ cents: 1, ...rest })
    ),
    [Pay, Pay, ByCard, ByCard],
  );
  class Dated extends Wholeable({ on: member.of([Date]) }, { base: Pay }) {}
  const dated = { cents: 1, on: ["2026-01-15", "2026-01-16"] };
  assert(revive(holder(types.oneOf(Pay, Dated)), { a: dated }).a.on);
  const Time = holder(types.oneOf(Temporal.PlainTime, String));
  assert(new Time({ a: "10:00:00" }).a instanceof Temporal.PlainTime);
  const Either = holder(types.oneOf(Number, String));
  assertEquals(roundTrip(new Either({ a: "Infinity" })).a, "Infinity");
});

Deno.test("oneOf passes over a constructor that throws, and reports it last", () => {
  class Positive extends Wholeable({ n: member.of(Number) }) {
    constructor(values) {
      if (values.n < 0) throw new RangeError("Negative");
      super(values);
    }
  }
  class Any extends Wholeable({ n: member.of(Number) }) {}
  const data = { a: { n: -1 } };
  assert(revive(holder(types.oneOf(Positive, Any)), data).a instanceof Any);
  assertThrows(
    () => revive(holder(types.oneOf(String, Positive)), data),
    TypeError,
    "Negative",
  );
});

Deno.test("nested unions check each value a fixed number of times", () => {
  let checks = 0;
  const counted = {
    "~standard": { validate: (value) => (checks++, { value }) },
  };
  // The tag comes last, so each wrong option reads all that is below it.
  const node = (kind) =>
    class extends Wholeable({
      n: member.of(counted),
      next: member.of([types.oneOf(...classes.map(types.lazy), null)]),
      kind: member.of(types.oneOf(kind)),
    }) {};
  const classes = [() => A, () => B, () => C];
  const [A, B, C] = ["a", "b", "c"].map(node);
  const chain = (end, extra) =>
    Array.from({ length: 100 })
      .reduce((next) => ({ n: 1, next: [next], kind: "c", ...extra }), end);
  for (
    const action of [
      () => new C(chain(null)),
      () => JSON.stringify(revive(C, chain(null))),
      () => revive(C, chain(null, { unknown: 1 })),
      () => assertThrows(() => new C(chain(1)), TypeError, "next[0].next[0]"),
      () => assertThrows(() => revive(C, chain(1)), TypeError, "next[0].next"),
    ]
  ) {
    checks = 0;
    action();
    assert(checks <= 300, `${checks} checks for ${action}`);
  }
});

Deno.test("data that is given twice inside a union makes two instances", () => {
  let ids = 0;
  class Item extends Wholeable({ id: member.make(() => ++ids) }) {}
  const data = {};
  const { a } = new (holder(types.oneOf([types.oneOf(Item)])))({
    a: [data, data],
  });
  assertEquals(a.map(({ id }) => id), [1, 2]);
});

Deno.test("input may be 256 levels deep, and deeper or circular input is a clear error", () => {
  class Link extends Wholeable({
    next: member.of(types.oneOf(String, types.lazy(() => Link)), null),
  }) {}
  const chain = (length) =>
    Array.from({ length }).reduce((next) => ({ next }), "end");
  const ring = {};
  ring.next = ring;
  for (const make of [Link.of, (data) => revive(Link, data)]) {
    for (const data of [chain(257), chain(100_000), ring]) {
      const { message, path } = assertThrows(
        () => make(data),
        TypeError,
        "nested too deeply. Use at most 256 levels.",
      );
      assert(message.length < 300 && path.length === 257);
    }
    const link = make(chain(256));
    assert(roundTrip(link).equals(link));
  }
  const schema = z.lazy(() => z.object({ next: schema }));
  assertThrows(
    () => revive(holder(types.oneOf(schema, z.any())), { a: chain(100_000) }),
    TypeError,
    "nested too deeply",
  );
});

Deno.test("a recursive member that may be undefined may be missing", () => {
  class Link extends Wholeable({
    next: member.of(types.lazy(() => types.oneOf(Link, undefined))),
  }) {}
  const link = new Link({ next: { next: {} } });
  assert(roundTrip(link).equals(link));
});

Deno.test("a member's set or map cannot be changed, and is a copy", () => {
  for (
    const change of [
      () => order.tags.add(1),
      () => order.tags.delete("a"),
      () => order.stock.set(1, 1),
      () => order.stock.getOrInsert(1, 1),
      () => order.stock.clear(),
    ]
  ) assertThrows(change, TypeError, "Change a copy");
  const tags = new ValueSet(order.tags).add("c");
  const next = order.with({ tags });
  tags.clear();
  assert(equal(next.tags, new ValueSet(["c", "b", "a"])));
});

Deno.test("a codec decodes once, and only what comes from JSON", () => {
  const seen = [];
  class Price extends Wholeable({
    cents: member.of(cents),
    tip: member.of(cents, 300),
  }) {
    constructor(values) {
      seen.push(values.cents);
      super(values);
    }
  }
  class Again extends Wholeable({ cents: member.of(cents) }, { base: Price }) {}
  for (const Class of [Price, Again]) {
    const price = new Class({ cents: 200 });
    assertEquals(json(price), { cents: 2, tip: 3 });
    assert(revive(Class, { cents: 2 }).equals(price.with()));
  }
  assertEquals(new Set(seen), new Set([200]));
  const Holder = holder(Price, { cents: 200 });
  assertEquals(revive(Holder, {}).a.cents, 200);
});

Deno.test("a union encodes each value by its own option", () => {
  const Holder = holder([
    types.oneOf(decimal, cents, Boolean, types.set(cents)),
  ]);
  const value = new Holder({ a: [new Decimal(7), 200, true, [100]] });
  assertEquals(json(value).a, ["7", 2, true, [1]]);
  assert(roundTrip(value).equals(value));
  assertThrows(() => revive(holder(cents), { a: "x" }), TypeError, "decodes");
});

Deno.test("a polyfill's Temporal classes and values are taken", () => {
  for (const [Ours, Theirs] of [[Temporal, Polyfill], [Polyfill, Temporal]]) {
    const value = new (holder(Ours.Duration))({
      a: Theirs.Duration.from("PT1H"),
    });
    assert(value.a instanceof Ours.Duration && roundTrip(value).equals(value));
  }
});

Deno.test("the logger writes each type, and masks a map's values by their keys", () => {
  const stock = [["pen", 5], ["token", 7]];
  assertEquals(sharedRecord("Placed", { order: order.with({ stock }) }).order, {
    ...json(order),
    stock: { pen: "5", token: "[FILTERED]" },
  });
});

Deno.test("a secret member is masked inside sets, maps, unions and codecs", () => {
  class Login extends Wholeable({
    user: member.of(String),
    pin: member.of(String).secret(),
  }) {}
  const login = new Login({ user: "ann", pin: "hunter2" });
  const text = types.codec({
    decode: (text) => revive(Login, JSON.parse(text.slice(1))),
    encode: (login) => `!${JSON.stringify(login)}`,
  });
  const boxed = types.codec({
    decode: (data) => ({ all: new Set([revive(Login, data)]) }),
    encode: ({ all: [login] }) => ({ toJSON: () => login.toObject() }),
  });
  const masked = { user: "ann", pin: "[FILTERED]" };
  for (
    const [type, a, logged] of [
      [types.set(Login), [login], [masked]],
      [types.map(String, Login), [["k", login]], { k: masked }],
      [types.map(Login, Number), [[login, 1]], [[masked, 1]]],
      [types.oneOf(String, types.lazy(() => Login)), login, masked],
      [text, login, masked],
      [boxed, { all: new Set([login]) }, { all: [masked] }],
      [
        types.map(String, types.set(types.oneOf(null, [text]))),
        [["k", [[login]]]],
        { k: [[masked]] },
      ],
    ]
  ) {
    const value = new (holder(type))({ a });
    assertEquals(record({}, { value }).value, { a: logged });
    const shown = [`${value}`, inspect(value)].concat(
      FORMATTERS.map((formatter) => output({ formatter }, value, { value })),
    );
    assertFalse(shown.join().includes("hunter2"), shown.join("\n"));
    assert(roundTrip(value).equals(value));
    assert(revive(value.constructor, value.toJSON()).equals(value));
  }
});

Deno.test("a secret member of any type is masked, also where toJSON renames it", () => {
  class Vault extends Wholeable({
    set: member.of(types.set(String)).secret(),
    map: member.of(types.map(String, BigInt)).secret(),
    sum: member.of(types.codec({
      decode: (text) => new Decimal(text),
      encode: (sum) => sum.toFixed(),
    })).secret(),
  }) {
    toJSON() {
      return { all: Object.values(super.toJSON()) };
    }
  }
  const vault = new Vault({ set: ["a"], map: [["b", 1]], sum: new Decimal(2) });
  assertEquals(record({}, { vault }).vault.all, Array(3).fill("[FILTERED]"));
  assertEquals(json(vault).all, [["a"], [["b", "1"]], "2"]);
});

Deno.test("a union's error quotes no value that one of its options keeps secret", () => {
  class Open extends Wholeable({ code: member.of(Boolean) }) {}
  class Shut extends Wholeable({ code: member.of(String).secret() }) {}
  for (
    const [type, a] of [
      [types.oneOf(Open, Shut), { code: 4711 }],
      [types.map(String, String), [["password", 4711]]],
    ]
  ) {
    const error = assertThrows(() => new (holder(type))({ a }), TypeError);
    assertFalse(inspect(error).includes("4711"), error.message);
  }
});
