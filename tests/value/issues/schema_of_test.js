import {
  assert,
  assertEquals,
  assertFalse,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import * as v from "npm:valibot@1.6.0";
import { z } from "npm:zod@4.6.7";
import { member, revive, schemaOf, types, Wholeable } from "../../../mod.ts";
import fc from "../../fast_check.js";
import { SEED } from "../../helpers.js";

const validate = (type, data) => schemaOf(type)["~standard"].validate(data);
const paths = (type, data) =>
  validate(type, data).issues.map(({ path }) => path.join("."));
const messages = (type, data) =>
  validate(type, data).issues.map(({ message }) => message);

const Cents = types.codec({
  decode: (euros) => Math.round(Number(euros) * 100),
  encode: (cents) => (cents / 100).toFixed(2),
});
class Line extends Wholeable({
  sku: member.of(String),
  price: member.of(Cents, 0),
  count: member.of(Number, 1),
}) {
  constructor(values) {
    super(values);
    if (this.count < 1) throw new RangeError("Order at least one");
  }
}
class Card extends Wholeable({
  kind: member.of(types.oneOf("card")),
  number: member.of(String).secret(),
  expires: member.of(Date),
}) {}
class Cash extends Wholeable({ kind: member.of(types.oneOf("cash")) }) {}
class Order extends Wholeable({
  id: member.of(String),
  lines: member.of([Line], []),
  payment: member.of(types.oneOf(Card, Cash), null),
  tags: member.of(types.set(String), []),
  byId: member.of(types.map(Number, Boolean), []),
  stock: member.of(types.record(Number), {}),
  to: member.of(z.object({ city: z.string(), zip: z.string() }), null),
  parent: member.of(types.lazy(() => Order), null),
}) {}

Deno.test("a schema is of version 1, and gives what revive does", () => {
  const { version, vendor } = schemaOf(Order)["~standard"];
  assertEquals([version, vendor], [1, "tincture"]);
  const data = { id: "a", lines: [{ sku: "b", price: "2.00", v: 2 }], v: 2 };
  const result = validate(Order, data);
  assertEquals(Object.keys(result), ["value"]);
  assert(result.value.equals(revive(Order, data)));
  assertThrows(() => schemaOf(Map), TypeError, "member type");
});

Deno.test("revive takes any member type", () => {
  assertEquals(revive([Line], [{ sku: "a", price: "2.00" }])[0].price, 200);
  assert(revive(types.oneOf(Card, Cash), { kind: "cash" }) instanceof Cash);
  assertEquals(revive(Date, 0), new Date(0));
  const error = assertThrows(() => revive([Line], [{ sku: 1 }]), TypeError);
  assertEquals(error.path, [0, "sku"]);
});

Deno.test("each bad value has an issue, in the order of the members", () => {
  assertEquals(
    paths(Order, {
      parent: { id: 1, parent: { tags: 1 } },
      lines: [{ price: "x", count: "1" }, { sku: "a" }, 5, {
        sku: "a",
        count: 0,
      }],
      payment: { kind: "card", number: 4111, expires: "soon" },
      tags: [1, "a", 2],
      byId: [["a", "b"], [1, true], 3],
      stock: { pen: "5", ink: 1, pad: null },
      to: {},
    }),
    [
      ...["id", "lines.0.sku", "lines.0.price", "lines.0.count"],
      ...["lines.2", "lines.3", "payment.number", "payment.expires"],
      ...["tags.0", "tags.2", "byId.0.0", "byId.0.1", "byId.2"],
      ...["stock.pen", "stock.pad", "to.city", "to.zip"],
      ...["parent.id", "parent.parent.id", "parent.parent.tags"],
    ],
  );
});

Deno.test("an issue has a message and a path, and nothing else", () => {
  const lines = [{ sku: 5 }, { sku: "a", count: 0 }];
  assertEquals(validate(Order, { id: "a", lines }).issues, [
    {
      message: "Invalid lines[0].sku: 5. Use a string.",
      path: ["lines", 0, "sku"],
    },
    { message: "Order at least one", path: ["lines", 1] },
  ]);
  assertEquals(validate(Order, null).issues, [{
    message: "Invalid value: null. Use an Order or an object of its members.",
    path: [],
  }]);
});

Deno.test("a union gives the issues of the option that was meant", () => {
  const Payment = types.oneOf(Cash, types.lazy(() => Card));
  assertEquals(paths(Payment, { kind: "card" }), ["number", "expires"]);
  assertEquals(messages(Payment, { kind: "iou", expires: 1.5 }), [
    'Invalid kind: "iou". Use "cash" or "card".',
  ]);
  const Either = types.oneOf(Line, Wholeable({ note: member("") }));
  assertEquals(paths(Either, { note: "", sku: 1, count: "" }), [
    "sku",
    "count",
  ]);
});

Deno.test("a class gives its own issues and its parent's, each once", () => {
  class Gift extends Wholeable({
    sku: member.of(z.string().length(3)),
    to: member.of(String),
    fee: member.of(Cents),
  }, { base: Line }) {}
  assertEquals(paths(Gift, { sku: 1, count: "", to: 1, fee: "x" }), [
    "sku",
    "count",
    "to",
    "fee",
  ]);
  assertEquals(paths(Gift, { sku: "abc", count: 0, fee: "1" }), ["to", ""]);
});

Deno.test("a constructor's own input is what is checked, and its error is its object's", () => {
  class Query extends Wholeable({
    page: member.of(Number),
    sort: member.of(String),
    limit: member.of(Cents, 0),
  }) {
    constructor(values) {
      super({ ...values, page: Number(values.page) });
      new Line({ sku: this.page });
    }
  }
  assertEquals(paths(Query, { limit: "x", page: "2" }), ["sort", "limit"]);
  assertEquals(paths([Query], [{ page: "2", sort: "a" }]), ["0"]);
});

Deno.test("there are at most 100 issues, and the rest of the data is not read", () => {
  let calls = 0;
  const bad = z.unknown().refine(() => ++calls < 0);
  const row = Array(1000).fill(0);
  const found = paths([[bad]], Array(1000).fill(row));
  assertEquals([found.length, found.at(-1), calls], [100, "0.99", 101]);
  assertEquals(paths(z.array(z.string()), row).length, 100);
  assertEquals(paths(types.record(String), { ...row }).length, 100);
});

Deno.test("deep and circular data is an issue, and nested unions take linear time", () => {
  let calls = 0;
  const Next = types.oneOf(null, types.lazy(() => Fork));
  class Fork extends Wholeable({
    n: member.of(z.number().refine(() => ++calls)),
    left: member.of(Next, null),
    right: member.of(Next, null),
  }) {}
  const chain = (length) =>
    Array.from({ length }).reduce((left) => ({ n: 1, left }), { right: 1 });
  assertEquals(validate(Fork, chain(250)).issues.length, 2);
  assert(calls <= 250 * 4, `${calls}`);
  const ring = { n: 1 };
  ring.left = ring.right = ring;
  for (const data of [ring, chain(9999)]) {
    assertEquals(messages(Fork, data), [
      "It is nested too deeply. Use at most 256 levels.",
    ]);
  }
});

Deno.test("any data gives revive's value, or issues among which is revive's error", () => {
  const key = fc.constantFrom(
    ...Order.members,
    ...Line.members,
    ...Card.members,
  );
  const anything = fc.anything({
    key,
    maxDepth: 3,
    values: [fc.constantFrom("a", "card", 0, 1, null, true)],
  });
  fc.assert(
    fc.property(fc.dictionary(key, anything, { maxKeys: 3 }), (rest) => {
      const data = { id: "a", ...rest };
      const { value, issues } = validate(Order, data);
      if (!issues) return assert(value.equals(revive(Order, data)));
      const { path } = assertThrows(() => revive(Order, data), TypeError);
      assert(issues.some((issue) => `${issue.path}` === `${path}`));
    }),
    SEED,
  );
  const unreadable = {
    get id() {
      throw new Error("Gone");
    },
  };
  assertEquals(paths(Order, unreadable), [""]);
});

Deno.test("no issue has a secret member's value", () => {
  const SECRET = 'Hunter"2';
  const quoting = (base, quote) =>
    class extends base {
      constructor(values) {
        super(values);
        throw new Error(`Refused ${quote(this)}`);
      }
    };
  const secret = (type, ...rest) =>
    Wholeable({
      a: member.of(type, ...rest).secret(),
      b: member.of(Number, 1),
    });
  const holder = Wholeable({ inner: member.of([secret(String)]) });
  const open = Wholeable({ a: member.of(Number), c: member.of(Number) });
  const throwing = types.codec({
    decode: (data) => assert(false, JSON.stringify(data)),
    encode: String,
  });
  for (
    const [type, data] of [
      [secret(Number), { b: "", a: SECRET }],
      [secret([Number]), { a: [1, SECRET, SECRET] }],
      [secret(throwing), { a: SECRET }],
      [secret(v.array(v.number())), { a: [SECRET, SECRET] }],
      [secret(types.record(Number)), { a: { [SECRET]: "" } }],
      [secret(z.record(z.string(), z.number())), { a: { [SECRET]: "" } }],
      [secret(schemaOf(open)), { a: { a: SECRET, c: SECRET } }],
      [types.oneOf(open, secret(Boolean)), { c: "", a: SECRET }],
      [quoting(secret(String), ({ a }) => a.toUpperCase()), { a: SECRET }],
      [quoting(secret(String, SECRET), ({ a }) => a), {}],
      [quoting(holder, JSON.stringify), { inner: [{ a: SECRET }] }],
      [types.map(String, Number), [["a", ""], ["password", SECRET]]],
      [types.record(Number), { a: "", password: SECRET }],
      [throwing, { password: SECRET }],
    ]
  ) {
    const text = JSON.stringify(validate(type, data).issues);
    assertFalse(/hunter/i.test(text), text);
  }
  assertEquals(messages(quoting(secret(String), () => "it"), { a: SECRET }), [
    "Refused it",
  ]);
});

Deno.test("a schema is a member's type, which keeps its JSON form", () => {
  class Bill extends Wholeable({
    line: member.of(schemaOf(Line)),
    fee: member.of(schemaOf(Cents)),
    ids: member.of(schemaOf(types.set(BigInt))),
  }) {}
  const line = { sku: "a", price: "2.00", v: 2 };
  const bill = new Bill({ line, fee: "1.00", ids: ["7"] });
  assertEquals([bill.line.price, bill.fee, bill.ids.has(7n)], [200, 100, true]);
  assert(revive(Bill, JSON.parse(JSON.stringify(bill))).equals(bill));
  assertStrictEquals(bill.with({ line: bill.line }).line, bill.line);
  assertEquals(bill.with({ ids: [] }).fee, 100);
  const bad = { line: { count: "" }, ids: ["x"] };
  assertEquals(paths(Bill, bad), ["line.sku", "line.count", "fee", "ids.0"]);
  assertEquals(assertThrows(() => new Bill(bad), TypeError).path, [
    "line",
    "sku",
  ]);
});

Deno.test("data that was encoded twice is not quoted, as it may hold a secret", () => {
  class Login extends Wholeable({ pin: member.of(String).secret() }) {}
  class Visit extends Wholeable({ login: member.of(Login) }) {}
  const text = JSON.stringify({ pin: "hunter2" }, null, 2);
  for (
    const [type, data] of [
      [Login, text],
      [Visit, { login: text }],
      [[Login], `[${text}]`],
      [types.record(Login), `{"a":${text}}`],
      [types.map(Number, Login), `[[1,${text}]]`],
      [types.oneOf(Login, null), text],
      [z.object({ password: z.string() }), '{"password":"hunter2"}'],
    ]
  ) {
    const { message } = assertThrows(() => revive(type, data), TypeError);
    for (const each of [message, ...messages(type, data)]) {
      assert(each.includes(": a string of JSON. "), each);
      assertFalse(each.includes("hunter2"), each);
    }
  }
  assertEquals(messages(Number, "[1]"), [
    'Invalid value: "[1]". Use a number.',
  ]);
});

Deno.test("a secret of one or two characters hides only the messages that quote it", () => {
  class Signup extends Wholeable({
    email: member.of(z.email()),
    pin: member.of(String).secret(),
  }) {
    constructor(values) {
      super(values);
      throw new Error(`Too short: "${this.pin}"`);
    }
  }
  for (const pin of ["a", "ad", "É!"]) {
    assertEquals(messages(Signup, { email: "x", pin }), [
      'Invalid email: "x". Invalid email address.',
    ]);
    assertEquals(messages(Signup, { email: "x@example.com", pin }), [
      "Invalid value: [FILTERED]. It fails its check.",
    ]);
  }
});

Deno.test("a lazy type that gives no type is named in the issue", () => {
  const Broken = types.lazy(() => undefined);
  for (const type of [Broken, types.oneOf(null, Broken)]) {
    const [message] = messages(type, 1);
    assert(message.startsWith("Invalid member type: undefined."), message);
  }
});

Deno.test("a record's key adds no line or escape to a message", () => {
  const data = { "a\nb": "", "\x1b[2J": "", "": "" };
  assertEquals(messages(types.record(Number), data), [
    'Invalid ["a\\nb"]: "". Use a number.',
    'Invalid ["\\u001b[2J"]: "". Use a number.',
    'Invalid [""]: "". Use a number.',
  ]);
  assertEquals(paths(types.record(Number), data), Object.keys(data));
});
