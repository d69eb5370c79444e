// Which option of a union a value becomes.
import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { inspect } from "node:util";
import { z } from "npm:zod@4.6.7";
import {
  equal,
  member,
  revive,
  types,
  ValueSet,
  Wholeable,
} from "../../../mod.ts";

const { oneOf, lazy, set, map } = types;
const holder = (type) =>
  class Holder extends Wholeable({ a: member.of(type) }) {};
const built = (type, a) => new (holder(type))({ a }).a;
const revived = (type, a) => revive(holder(type), { a }).a;
const pathOf = (action, words) => assertThrows(action, TypeError, words).path;
const tag = (name) => member.of(oneOf(name), name);

class Card extends Wholeable({ kind: tag("card"), last4: member.of(String) }) {}
class Cash extends Wholeable({ kind: tag("cash") }) {}
class Sms extends Wholeable({ to: member.of(String) }) {}
class Email extends Wholeable({
  to: member.of(String),
  cc: member.of([String]),
  sendAt: member.of(Date, null),
  priority: member.of(oneOf("low", "high"), "low"),
}) {}
const sms = z.object({ to: z.string() });
const email = sms.extend({ cc: z.array(z.string()), sendAt: z.iso.date() });
const late = { to: "a@b", cc: ["c"], sendAt: "tomorrow" };

/** Ways to put a type further down: the type, its data, and the path there. */
const NESTINGS = [
  [(type) => type, (data) => data, []],
  [(type) => lazy(() => type), (data) => data, []],
  [(type) => oneOf(null, type), (data) => data, []],
  [(type) => [type], (data) => [data], [0]],
  [set, (data) => [data, data], [0]],
  [(type) => map(String, type), (data) => [["k", data]], [0, 1]],
  [(type) => Wholeable({ b: member.of(type, null) }), (b) => ({ b }), ["b"]],
];

Deno.test("bad data does not become an option that drops its keys", () => {
  for (
    const [meant, other, data, key] of [
      [Card, Cash, { last4: 4242 }, "last4"],
      [Email, Sms, late, "sendAt"],
      [Email, Sms, { ...late, v: 2 }, "sendAt"],
      [Email, Sms, { to: "a@b", sendAt: 0 }, "cc"],
      [Email, Sms, { to: "a@b", cc: [], priority: "urgent" }, "priority"],
      [Email, sms, late, "sendAt"],
      [email, Sms, late, "sendAt"],
      [email, sms, late, "sendAt"],
    ]
  ) {
    for (const [nest, wrap, path] of NESTINGS) {
      for (const options of [[meant, other], [other, meant]]) {
        const type = oneOf(...options.map((option) => nest(option)));
        const found = pathOf(() => revived(type, wrap(data)));
        assertEquals(found, ["a", ...path, key]);
      }
    }
  }
  assertEquals(pathOf(() => built(oneOf(email, sms), late)), ["a", "sendAt"]);
});

Deno.test("keys that no option knows, or only one that is ruled out, are ignored", () => {
  const card = z.object({ last4: z.string(), kind: z.literal("card") });
  for (
    const [options, data, kept] of [
      [[Card, Cash], { kind: "cash", v: 2 }, { kind: "cash" }],
      [[Card, Cash], { kind: "cash", last4: 4242 }, { kind: "cash" }],
      [[card, Cash], { kind: "cash", last4: 4242 }, { kind: "cash" }],
      [[Card, Wholeable({ kind: tag(null) })], { kind: null, last4: 1 }, {
        kind: null,
      }],
      [[Card, Cash], {}, { kind: "cash" }],
      [[Card, Sms], { kind: "sms", last4: "1", to: "1" }, { to: "1" }],
      [[Email, Sms], { to: "1", v: 2 }, { to: "1" }],
      [[email, Sms], { to: "1", v: 2 }, { to: "1" }],
      [[String, Sms], { to: "1", v: 2 }, { to: "1" }],
    ]
  ) {
    for (const [nest, wrap] of NESTINGS) {
      const [first, second] = options.map((option) => nest(option));
      const value = revived(oneOf(first, second), wrap(data));
      assert(equal(value, revived(second, wrap(kept))), inspect(value));
    }
  }
});

Deno.test("of options that know as many keys, the first is meant, valid or not", () => {
  class Flash extends Wholeable({ flash: member() }, { base: Sms }) {}
  const data = { to: "1", cc: 5, flash: true };
  assertEquals(pathOf(() => revived(oneOf(Email, Flash), data)), ["a", "cc"]);
  assert(revived(oneOf(Flash, Email), data) instanceof Flash);
});

Deno.test("data of which an option knows no key is not that option", () => {
  const paypal = { type: "paypal", email: "a" };
  const cash = z.object({ kind: z.literal("cash").default("cash") });
  for (const other of [Cash, cash, lazy(() => Cash), oneOf(Cash, null)]) {
    assertThrows(
      () => revived(oneOf(Card, other), paypal),
      TypeError,
      'an object with "type", "email". Use a Card or',
    );
  }
  assertThrows(() => revived(oneOf([Cash], null), [paypal]), TypeError);
  assertEquals(revived(oneOf(Cash, z.any()), paypal), paypal);
  assert(revived(Cash, paypal) instanceof Cash);
});

Deno.test("a schema or codec that renames keys has not dropped them", () => {
  const rename = ({ to }) => ({ number: to });
  const schema = sms.transform(rename);
  assertEquals(revived(oneOf(Card, schema), { to: "1" }), { number: "1" });
  const codec = types.codec({
    decode: rename,
    encode: ({ number }) => ({ to: number }),
  });
  const type = oneOf(holder(Email), holder(codec));
  assertEquals(revived(type, { a: { to: "1" }, v: 2 }).a, { number: "1" });
});

Deno.test("the error of the option that was meant quotes no other's secret", () => {
  class Open extends Wholeable({ code: member.of(String), n: member() }) {}
  class Shut extends Wholeable({ code: member.of(Number).secret() }) {}
  const error = assertThrows(
    () => revived(oneOf(Open, oneOf(Shut, null)), { code: 4711, n: 1 }),
    TypeError,
  );
  assertFalse(inspect(error).includes("4711"), error.message);
});

Deno.test("nested unions that drop keys read each value a fixed number of times", () => {
  const next = member.of(lazy(() => oneOf(Full, Bare, null)));
  class Full extends Wholeable({ next, needed: member() }) {}
  class Bare extends Wholeable({ next }) {}
  const readsFor = (length) => {
    let reads = 0;
    const link = (inner) => ({
      get next() {
        return (reads++, inner);
      },
      v: 2,
    });
    revive(Bare, Array.from({ length }).reduce(link, null));
    return reads;
  };
  assertEquals(readsFor(255) - readsFor(235), readsFor(40) - readsFor(20));
});

Deno.test("a conversion that changes the JSON yields to an option that does not", () => {
  for (
    const [converting, exact, value] of [
      [BigInt, String, "007"],
      [BigInt, String, "-0"],
      [BigInt, Number, 5],
      [URL, String, "TODO: Call Ann"],
      [URL, String, "https://example.com"],
      [Date, Number, 5],
      [Date, 0, 0],
      [Date, String, "2026-01-15"],
      [Temporal.PlainDate, String, "20260115"],
      [Temporal.PlainTime, String, "10:00"],
      [z.coerce.number(), String, "007"],
      [sms, z.any(), late],
      [set(String), [String], ["a", "a"]],
      [map(String, String), [[String]], [["a", "b"], ["a", "c"]]],
    ]
  ) {
    for (const [nest, wrap] of NESTINGS) {
      const options = [converting, oneOf(exact)].map((type) => nest(type));
      const Holder = holder(oneOf(...options));
      const made = new Holder({ a: wrap(value) });
      assert(equal(made.a, built(options[1], wrap(value))), inspect(made));
      assert(revive(Holder, JSON.parse(JSON.stringify(made))).equals(made));
    }
  }
});

Deno.test("the first option converts where the JSON stays, or no other takes the value", () => {
  const [url, iso] = ["https://example.com/", new Date(5).toJSON()];
  for (
    const [type, given, held] of [
      [oneOf(BigInt, String), "7", 7n],
      [oneOf(URL, String), url, new URL(url)],
      [oneOf(Date, String), iso, new Date(5)],
      [oneOf(set(String), [String]), ["a"], new ValueSet(["a"])],
      [oneOf(BigInt, null), "007", 7n],
      [oneOf(Date, BigInt), 5, new Date(5)],
    ]
  ) {
    assert(
      equal(built(type, given), held) && equal(revived(type, given), held),
    );
  }
  assertEquals(revived(oneOf(String, BigInt), "7"), "7");
});

Deno.test("a default is no loss, and no number of conversions outweighs a key", () => {
  class Timed extends Wholeable({ at: member.of(Date, 0) }, { base: Sms }) {}
  assert(built(oneOf(Timed, Sms), { to: "1" }) instanceof Timed);
  const filled = sms.extend({ n: z.number().default(1) });
  assertEquals(built(oneOf(filled, sms), { to: "1" }).n, 1);
  class Log extends Wholeable({ ids: member.of([BigInt]) }, { base: Sms }) {}
  const data = { to: "1", ids: Array(10_001).fill(1) };
  assert(revived(oneOf(Sms, Log), data) instanceof Log);
});
