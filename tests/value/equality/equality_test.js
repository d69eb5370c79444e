import { assert, assertEquals, assertFalse } from "@std/assert";
import { ValueMap, ValueSet, Wholeable } from "../../../mod.ts";
import fc from "../../fast_check.js";
import { SEED } from "../../helpers.js";

class Box extends Wholeable(["value"]) {}
class Point extends Wholeable(["x", "y"]) {}
const box = (value) => new Box({ value });

/** Checks that equals, hashCode and diff agree, both ways round. */
function same(left, right) {
  const [a, b] = [box(left), box(right)];
  const equal = a.equals(b);
  assertEquals(b.equals(a), equal);
  assertEquals(Object.keys(a.diff(b)).length === 0, equal);
  if (equal) assertEquals(a.hashCode(), b.hashCode());
  return equal;
}

Deno.test("only the very same class is equal, and nothing else throws", () => {
  class Twin extends Wholeable(["value"]) {}
  class Child extends Box {}
  for (const other of [new Twin({ value: 1 }), new Child({ value: 1 })]) {
    assertFalse(box(1).equals(other) || other.equals(box(1)));
  }
  for (
    const other of [
      new Map(),
      null,
      undefined,
      { value: 1 },
      Object.create(null),
      1,
    ]
  ) {
    assertFalse(box(1).equals(other));
  }
});

Deno.test("members compare by value", () => {
  const symbol = Symbol();
  const makers = [
    (n) => [n, [NaN]],
    (n) => ({ a: { b: n } }),
    (n) => ({ [symbol]: n }),
    (n) => Object.assign(Object.create(null), { n }),
    (n) => new Date(n),
    (n) => new RegExp(n),
    (n) => new URL(`http://localhost/${n}`),
    (n) => new Map([[{ key: 1 }, n]]),
    (n) => new Set([[n], [0]]),
    (n) => Float64Array.of(n, NaN),
    (n) => new Temporal.PlainDate(2024, 1, n),
    (n) => new ValueMap([[box(n), 1]]),
    (n) => BigInt(n),
  ];
  makers.forEach((make, i) => {
    assert(same(make(1), make(1)), `${make}`);
    assertFalse(same(make(1), make(2)), `${make}`);
    for (const other of makers.slice(0, i)) {
      assertFalse(same(make(1), other(1)));
    }
  });
  assert(same(0, -0) && same(NaN, NaN) && same(new Date(NaN), new Date(NaN)));
  assert(
    same({ a: 1, b: 2 }, { b: 2, a: 1 }) &&
      same(new Set([1, 2]), new Set([2, 1])),
  );
  assertFalse(
    same({ a: undefined }, { b: undefined }) || same(null, undefined),
  );
  assertFalse(same(new Set([[1], [1], [2]]), new Set([[1], [2], [2]])));
  assertFalse(same(Uint8Array.of(1), Int8Array.of(1)));
});

Deno.test("other instances compare by identity, or by their own equals", () => {
  class Plain {}
  const one = new Plain();
  assert(same(one, one) && !same(one, new Plain()));
  class Word extends Wholeable(["text"]) {
    equals(other) {
      return other instanceof Word &&
        this.text.toLowerCase() === other.text.toLowerCase();
    }
  }
  const [upper, lower] = [new Word({ text: "A" }), new Word({ text: "a" })];
  assert(same(upper, lower));
  assertEquals(upper.hashCode(), lower.hashCode());
  const zoned = (zone) =>
    Temporal.Instant.fromEpochMilliseconds(0).toZonedDateTimeISO(zone);
  assert(same(zoned("Asia/Calcutta"), zoned("Asia/Kolkata")));
});

Deno.test("cycles end, however they are unrolled or tangled", () => {
  const ring = (length, name) => {
    const nodes = Array.from({ length }, () => ({ name }));
    nodes.forEach((node, i) => node.next = nodes[(i + 1) % length]);
    return nodes[0];
  };
  assert(same(ring(1, "a"), ring(3, "a")) && !same(ring(2, "a"), ring(2, "b")));
  const clique = (last) => {
    const nodes = Array.from(
      { length: 12 },
      (_, i) => box({ name: i === 11 ? last : i, peers: new Set() }),
    );
    for (const node of nodes) {
      for (const peer of nodes) node.value.peers.add(peer);
    }
    return nodes[0];
  };
  assert(same(clique("x"), clique("x")) && !same(clique("x"), clique("y")));
});

Deno.test("a very deep value does not overflow the stack", () => {
  const chain = (end) => Array.from({ length: 50_000 }).reduce(box, end);
  assert(same(chain(1), chain(1)) && !same(chain(1), chain(2)));
});

Deno.test("equality and hashing follow a mutated nested value", () => {
  const [left, right] = [[1], [1, 2]];
  assertFalse(same(left, right));
  const held = box(left);
  held.hashCode();
  left.push(2);
  assertEquals([held.equals(box(right)), held.hashCode()], [
    true,
    box(right).hashCode(),
  ]);
});

// A small domain, so that equal values are common.
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(0, -0, NaN, "a", null),
    fc.array(tie("value"), { maxLength: 2 }),
    fc.dictionary(fc.constantFrom("a", "b"), tie("value"), { maxKeys: 2 }),
    fc.array(tie("value"), { maxLength: 2 }).map((items) => new Set(items)),
    fc.array(fc.tuple(tie("value"), tie("value")), { maxLength: 2 }).map((
      pairs,
    ) => new Map(pairs)),
    tie("value").map(box),
  ),
}));

Deno.test("equals is an equivalence that hashCode and diff agree with", () => {
  fc.assert(
    fc.property(fc.clone(value, 2), ([a, copy]) => same(a, copy)),
    SEED,
  );
  const pool = fc.sample(value, { ...SEED, numRuns: 150 });
  const classes = pool.map((a) => pool.map((b) => Number(same(a, b))).join(""));
  // In an equivalence, two equal values are equal to just the same others.
  classes.forEach((row, i) =>
    classes.forEach((other, j) =>
      assertEquals(row[j] === "1", row === other, `${i}, ${j}`)
    )
  );
});

Deno.test("ValueMap behaves as a list of pairs does", () => {
  const step = fc.tuple(
    fc.constantFrom("set", "set", "delete"),
    value,
    fc.nat(),
  );
  fc.assert(
    fc.property(fc.array(step, { minLength: 20, maxLength: 40 }), (steps) => {
      const [map, model] = [new ValueMap(), []];
      for (const [action, key, item] of steps) {
        const index = model.findIndex(([other]) => box(other).equals(box(key)));
        assertEquals([map.has(key), map.get(key)], [
          index >= 0,
          model[index]?.[1],
        ]);
        if (action === "delete") {
          assertEquals(map.delete(key), index >= 0);
          if (index >= 0) model.splice(index, 1);
        } else {
          map.set(key, item);
          if (index >= 0) model[index][1] = item;
          else model.push([key, item]);
        }
      }
      assertEquals([...map.values()], model.map(([, item]) => item));
    }),
    { ...SEED, numRuns: 100 },
  );
});

Deno.test("keys with one hash stay apart, and can be deleted in any order", () => {
  class Unhashed {
    constructor(n) {
      this.n = n;
    }
    equals(other) {
      return this.n === other.n;
    }
  }
  const set = new ValueSet([1, 2, 3, 4, 2].map((n) => new Unhashed(n)));
  assertEquals([2, 4, 1, 2].map((n) => set.delete(new Unhashed(n))), [
    true,
    true,
    true,
    false,
  ]);
  assertEquals([set.size, set.has(new Unhashed(3))], [1, true]);
  set.clear();
  assertFalse(set.has(new Unhashed(3)));
});

Deno.test("the newer Map and Set methods work by value too", () => {
  const [set, other] = [new ValueSet([[1], [2]]), new Set([[2], [3]])];
  assertEquals([...set.union(other)], [[1], [2], [3]]);
  assertEquals([...set.intersection(other)], [[2]]);
  assertEquals([...set.difference(other)], [[1]]);
  assertEquals([...set.symmetricDifference(other)], [[1], [3]]);
  assertEquals([
    set.isSubsetOf(other),
    set.isSupersetOf(new Set([[1]])),
    set.isDisjointFrom(other),
  ], [false, true, false]);
  const groups = ValueMap.groupBy([1, 2, 3], (n) => [n % 2]);
  assertEquals([groups.getOrInsert([1], []), groups.size], [[1, 3], 2]);
});

Deno.test("hashes spread over small numbers, fractions and short strings", () => {
  for (const scale of [(n) => n, (n) => n / 256, (n) => n.toString(36)]) {
    const [hashes, lowBits] = [new Set(), new Set()];
    for (let i = 0; i < 65_536; i++) {
      const hash = new Point({ x: scale(i >> 8), y: scale(i & 255) })
        .hashCode();
      hashes.add(hash);
      lowBits.add(hash & 0xffff);
    }
    // Random hashes would collide about once, and fill 63% of the low values.
    assert(
      hashes.size > 65_525 && lowBits.size > 41_000,
      `${hashes.size}, ${lowBits.size}`,
    );
  }
});
