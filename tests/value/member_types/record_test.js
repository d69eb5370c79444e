import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { member, revive, types, Wholeable } from "../../../mod.ts";
import { sharedRecord } from "../../helpers.js";

class Shop extends Wholeable({ stock: member.of(types.record(BigInt), {}) }) {}

Deno.test("a record is a frozen copy, and an object in JSON", () => {
  const given = { pen: 5 };
  const shop = new Shop({ stock: given });
  assertEquals([shop.stock, given], [{ pen: 5n }, { pen: 5 }]);
  assert(Object.isFrozen(shop.stock) && !Object.isFrozen(given));
  assertEquals(JSON.stringify(shop), '{"stock":{"pen":"5"}}');
  for (const stock of [[], new Map(), shop, "a", null]) {
    assertThrows(() => new Shop({ stock }), TypeError, "Use a plain object");
  }
  assertThrows(
    () => shop.with({ stock: { pen: "x" } }),
    TypeError,
    "stock.pen",
  );
});

Deno.test("a key such as __proto__ is data", () => {
  const json = '{"__proto__":{"a":1},"constructor":{},"toJSON":{}}';
  const made = revive(types.record(types.record(Number)), JSON.parse(json));
  assertEquals([JSON.stringify(made), made.a], [json, undefined]);
  assert(Object.getPrototypeOf(made) === Object.prototype);
});

Deno.test("a record leaves out a key whose value is undefined, as JSON does", () => {
  const Notes = types.record(types.oneOf(String, undefined));
  assertEquals(Object.keys(revive(Notes, { a: undefined, b: "" })), ["b"]);
});

Deno.test("in a union, a record's bad value does not make it another option", () => {
  class Card extends Wholeable({ n: member(1), last4: member.of(String) }) {}
  class Cash extends Wholeable({ n: member(1) }) {}
  const Either = types.oneOf(types.record(Card), types.record(Cash));
  assert(revive(Either, { a: { n: 1, v: 2 } }).a instanceof Cash);
  for (
    const [a, words] of [[{ n: 1, last4: 4 }, "a.last4"], [{ v: 2 }, "Use a"]]
  ) assertThrows(() => revive(Either, { a }), TypeError, words);
});

Deno.test("a record's secrets stay out of logs and errors", () => {
  class Pin extends Wholeable({ code: member.of(BigInt).secret() }) {}
  class Safe extends Wholeable({
    pins: member.of(types.record(Pin)),
    headers: member.of(types.record(String)),
    codes: member.of(types.record(Boolean), {}).secret(),
  }) {}
  const safe = new Safe({
    pins: { ann: { code: 4711 } },
    headers: { cookie: "4711" },
  });
  assertEquals(sharedRecord("Opened", { safe }).safe, {
    pins: { ann: { code: "[FILTERED]" } },
    headers: { cookie: "[FILTERED]" },
    codes: "[FILTERED]",
  });
  for (
    const changes of [{ headers: { cookie: 4711 } }, { codes: { 4711: 1 } }]
  ) {
    const { message, path } = assertThrows(() => safe.with(changes), TypeError);
    assertFalse(`${message}${path}`.includes("4711"), message);
  }
});
