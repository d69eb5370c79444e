// Run by the real Jest, from jest.js.
import { statSync } from "node:fs";
import { stripVTControlCharacters } from "node:util";
import { expect, test } from "@jest/globals";
import { configure, getLogger, StringIO } from "@tincture/tincture";
import {
  equal,
  hash,
  member,
  revive,
  types,
  Wholeable,
} from "@tincture/tincture/wholeable";

class Line extends Wholeable({ pin: member.of(String).secret() }) {}
class Order extends Wholeable({
  lines: member.of(types.set(types.oneOf(Line, null))),
  stock: member.of(types.map(String, BigInt)),
  placed: member.of(Date),
  parent: member.of(types.oneOf(types.lazy(() => Order)), null),
}) {}
const data = { lines: [{ pin: "1" }], stock: [["pen", 5]], placed: 0 };
const order = new Order(data);

test("a response's JSON is revived", async () => {
  const json = await Response.json(order).json();
  expect(json).not.toBeInstanceOf(Object);
  expect(revive(Order, json).equals(order)).toBe(true);
});

test("a file's time is a Date", () => {
  const { mtime } = statSync(".");
  expect(mtime).not.toBeInstanceOf(Date);
  expect(equal(order.with({ placed: mtime }).placed, mtime)).toBe(true);
});

test("a clone equals its original", () => {
  const values = [[1], { a: 1 }, new Date(0), new Set([1]), new Map([[1, 2]])];
  for (const value of [...values, /a/, Uint8Array.of(1)]) {
    expect(equal(structuredClone(value), value)).toBe(true);
    expect(hash(structuredClone(value))).toBe(hash(value));
  }
});

test("the deepest input fits the stack, and deeper is a clear error", () => {
  const chain = (length) =>
    Array.from({ length }).reduce((parent) => ({ ...data, parent }), null);
  const deep = new Order(chain(254));
  expect(revive(Order, JSON.parse(JSON.stringify(deep))).equals(deep))
    .toBe(true);
  expect(() => revive(Order, chain(9999))).toThrow("nested too deeply");
});

test("a value is logged without its secret", () => {
  const io = new StringIO();
  configure({ io, formatter: "json" });
  getLogger().info("Placed", { order: revive(Order, structuredClone(data)) });
  expect(JSON.parse(io.string).order).toEqual({
    lines: [{ pin: "[FILTERED]" }],
    stock: { pen: "5" },
    placed: "1970-01-01T00:00:00.000Z",
    parent: null,
  });
});

test("a failed toEqual shows the diff of a set or a map", () => {
  const other = order.with({ lines: [null], stock: [["pen", 6]] });
  for (
    const [mine, theirs, diff] of [
      [order, other, /^\+ .*"pin": "1"[^]*^- .*6/m],
      [{ orders: [order] }, { orders: [other] }, /^- .*6/m],
      [order.lines, other.lines, /^- +null/m],
      [order.stock, other.stock, /^- +"pen" => 6n/m],
    ]
  ) {
    for (const matcher of ["toEqual", "toStrictEqual"]) {
      let message;
      try {
        expect(mine)[matcher](theirs);
      } catch (error) {
        message = stripVTControlCharacters(error.message);
      }
      expect(message).toMatch(diff);
    }
  }
  expect(order).toStrictEqual(new Order(data));
});
