// Run on Deno by console_test.js, and on Node and Bun by the interop tests.
import assert from "node:assert/strict";
import { inspect } from "node:util";
import { member, types, Wholeable } from "../../mod.ts";

class Money extends Wholeable({ cents: member.of(Number) }) {}
class Line extends Wholeable({ sku: member(), price: member.of(Money) }) {}
class Order extends Wholeable({
  id: member("a".repeat(30)),
  lines: member.of([Line], []),
  tags: member.of(types.set(String), ["new"]),
  placed: member.of(Date, 0),
  card: member("4111").secret(),
  more: member(null),
}) {}
const lines = ["pen", "ink"].map((sku) => ({ sku, price: { cents: 5 } }));

export const order = new Order({ lines });
export const SHOWN = `#<Order
  @id="aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa",
  @lines=[
    #<Line @sku="pen", @price=#<Money @cents=5>>,
    #<Line @sku="ink", @price=#<Money @cents=5>>
  ],
  @tags=ValueSet { "new" },
  @placed=1970-01-01T00:00:00.000Z,
  @card=[FILTERED],
  @more=null
>`;

const has = (text, part) => assert(text.includes(part), text);
const holding = (more, options) => inspect(order.with({ more }), options);

export const cases = {
  "a long object has a member a line, and its methods keep to one"() {
    assert.equal(inspect(order, { depth: null }), SHOWN);
    assert(!`${order}${order.inspect()}`.includes("\n"));
  },

  "an object that fits the line is as inspect() has it"() {
    const options = { colors: true, depth: 0, maxArrayLength: 0 };
    assert.equal(inspect(order.lines[0], options), order.lines[0].inspect());
    assert.equal(inspect(order, { ...options, breakLength: 999 }), `${order}`);
  },

  "the depth counts from the outermost value"() {
    has(inspect(order, { depth: 2 }), "@price=[Money]>");
    has(inspect([order], { depth: 1 }), "@lines=[Array],");
    has(inspect([order], { depth: 0 }), "[Order]");
  },

  "a list, set or map is cut at the limit, and short items share a line"() {
    const many = Array.from({ length: 10_000 }, (_, i) => i);
    for (const more of [many, new Set(many), new Map(many.entries())]) {
      has(holding(more), "99,\n    ... 9900 more items\n");
      has(holding(more, { maxArrayLength: 9999 }), "... 1 more item\n");
    }
    const shown = holding(many, { maxArrayLength: null }).split("\n");
    assert(shown.length < 1000 && shown.every((line) => line.length <= 80));
    has(shown.at(-3), "9999");
  },

  "colours are the runtime's, and take no room"() {
    const shown = inspect(order, { depth: null, colors: true });
    has(shown, `@cents=${inspect(5, { colors: true })}`);
    assert.equal(shown.replace(/\x1b\[\d+m/g, ""), SHOWN);
  },

  "what an inspect or a toString hides stays hidden, and a cycle ends"() {
    class Quiet extends Order {
      inspect() {
        return `#<${"Quiet".repeat(20)}>`;
      }
    }
    class Key {
      text = "hunter2";
      toString = () => "***";
    }
    assert.equal(inspect(new Quiet()), new Quiet().inspect());
    has(holding(new Quiet()), `@more=${new Quiet()}\n`);
    has(holding(new Key()), "@more=#<Key ***>");
    const ring = order.with({ more: [] });
    ring.more.push(ring);
    has(inspect(ring, { depth: null }), "@more=[[Circular]]");
  },
};
