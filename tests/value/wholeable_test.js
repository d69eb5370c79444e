import {
  assert,
  assertEquals,
  assertFalse,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { inspect } from "node:util";
import { Map as ImmutableMap } from "npm:immutable@5.2.1";
import { match, P } from "npm:ts-pattern@5.9.2";
import { member, Wholeable } from "../../mod.ts";

class Person extends Wholeable({ name: member(), email: member("none") }) {}
const jill = new Person({ name: "Jill" });
const jack = Person.of({ name: "Jack", email: "jack@example.com" });

Deno.test("a whole object is frozen, and equal to another with equal members", () => {
  assert(Object.isFrozen(jill));
  assertThrows(() => jill.name = "Sue", TypeError);
  assert(jill.equals(new Person({ email: "none", name: "Jill" })));
  assertEquals(jill.hashCode(), new Person({ name: "Jill" }).hashCode());
  assertFalse(jill.equals(jack));
  assertEquals([Person.members, jill.members], [["name", "email"], [
    "name",
    "email",
  ]]);
});

Deno.test("freezing is shallow", () => {
  const person = new Person({ name: ["Jill"] });
  person.name.push("Smith");
  assertEquals(person.name, ["Jill", "Smith"]);
});

Deno.test("diff gives both values, and undefined against another type", () => {
  assertEquals(jill.diff(jill), {});
  assertEquals(jill.diff(jack), {
    name: ["Jill", "Jack"],
    email: ["none", "jack@example.com"],
  });
  for (const other of [{ ...jill }, null, 1]) {
    assertEquals(jill.diff(other), {
      name: ["Jill", undefined],
      email: ["none", undefined],
    });
  }
});

Deno.test("it converts, and destructures both ways", () => {
  assertEquals([jill.toArray(), [...jill]], [["Jill", "none"], [
    "Jill",
    "none",
  ]]);
  for (
    const object of [
      jill.toObject(),
      { ...jill },
      JSON.parse(JSON.stringify(jill)),
    ]
  ) {
    assertEquals(object, { name: "Jill", email: "none" });
  }
});

Deno.test("every way of showing it gives the same text", () => {
  for (
    const text of [jill.inspect(), `${jill}`, Deno.inspect(jill), inspect(jill)]
  ) {
    assertEquals(text, '#<Person @name="Jill", @email="none">');
  }
});

Deno.test("inspection shows nested values and ends cycles", () => {
  const name = [
    jack,
    { "a b": 1n },
    new Map([[1, new Set([null])]]),
    new Date(0),
  ];
  const person = new Person({ name });
  name.push(person);
  assertEquals(
    person.inspect(),
    '#<Person @name=[#<Person @name="Jack", @email="jack@example.com">, { "a b": 1n }, ' +
      'Map { 1 => Set { null } }, 1970-01-01T00:00:00.000Z, [Circular]], @email="none">',
  );
});

Deno.test("a subclass's own inspect is used everywhere, and a stranger's is never called", () => {
  class Secret extends Wholeable(["key"]) {
    inspect() {
      return "#<Secret>";
    }
  }
  const secret = new Secret({ key: 1 });
  assertEquals([`${secret}`, Deno.inspect(secret)], ["#<Secret>", "#<Secret>"]);
  assertEquals(
    `${new Person({ name: secret })}`,
    '#<Person @name=#<Secret>, @email="none">',
  );
  class Container {
    inspect() {
      throw new Error("This one calls a server");
    }
  }
  assertEquals(
    `${new Person({ name: new Container() })}`,
    '#<Person @name=Container {}, @email="none">',
  );
});

Deno.test("an unknown or missing key is named", () => {
  assertThrows(() => jill.with({ amuont: 1 }), TypeError, '"amuont"');
  assertThrows(
    () => new Person({ name: "Jill", age: 1 }),
    TypeError,
    'Unknown member "age" for Person',
  );
  assertThrows(() => new Person(), TypeError, 'Missing member "name"');
  assertThrows(() => new Person("Jill"), TypeError, '"Jill"');
  assertStrictEquals(new Person({ name: undefined }).name, undefined);
});

Deno.test("a bad declaration fails when the class is defined", () => {
  for (
    const name of [
      "equals",
      "with",
      "members",
      "toString",
      "constructor",
      "__proto__",
    ]
  ) {
    assertThrows(() => Wholeable([name]), TypeError, name);
  }
  assertThrows(() => Wholeable(["a", "a"]), TypeError, '"a"');
  assertThrows(() => Wholeable({ a: 1 }), TypeError, 'member "a"');
  assertThrows(() => Wholeable(["a"], { knid: "mutable" }), TypeError, "knid");
  assertThrows(() => Wholeable(["a"], { base: 3 }), TypeError, "base: 3");
});

Deno.test("with runs a subclass's validation and derivation again", () => {
  class Money extends Wholeable({ amount: member() }) {
    #label;
    constructor({ amount }) {
      if (amount < 0) throw new RangeError("Negative");
      super({ amount });
      this.#label = `$${amount}`;
    }
    get label() {
      return this.#label;
    }
  }
  const money = new Money({ amount: 1 });
  assertEquals([money.with({ amount: 2 }).label, money.label], ["$2", "$1"]);
  assertThrows(() => money.with({ amount: -1 }), RangeError, "Negative");
  assertThrows(() => money.with({ amuont: 1 }), TypeError, "amuont");
});

Deno.test("instances do not share a default that can be changed", () => {
  class Cart
    extends Wholeable({ items: member({ list: [], seen: new Map() }) }) {}
  const { items } = new Cart();
  items.list.push(1);
  items.seen.set(1, 1);
  assertEquals(new Cart().items, { list: [], seen: new Map() });
});

Deno.test("a mutable object can be assigned, and an unknown kind is immutable", () => {
  class Point extends Wholeable(["x"], { kind: "mutable" }) {}
  const point = new Point({ x: 1 });
  point.x = 2;
  assert(point.equals(new Point({ x: 2 })));
  assert(Object.isFrozen(new (Wholeable(["x"], { kind: "bogus" }))({ x: 1 })));
});

Deno.test("members accumulate, parent first, through the parent's constructor", () => {
  class Trimmed extends Person {
    constructor({ name, email }) {
      super({ name: name.trim(), email });
    }
  }
  class Contact extends Wholeable({ phone: member(), email: member("work") }, {
    base: Trimmed,
  }) {}
  const contact = new Contact({ phone: "1", name: " Jill " });
  assertEquals(Object.entries(contact), [["name", "Jill"], ["email", "work"], [
    "phone",
    "1",
  ]]);
  assertEquals(Contact.members, ["name", "email", "phone"]);
  assert(contact instanceof Person && Object.isFrozen(contact));
  assertEquals(contact.with({ phone: "2" }).toArray(), ["Jill", "work", "2"]);
  assertThrows(() => new Contact({ name: "Jill" }), TypeError, '"phone"');
  assertThrows(
    () => new Contact({ name: "Jill", phone: "1", fax: 2 }),
    TypeError,
    '"fax"',
  );
});

Deno.test("each level's kind guards its members, and the last decides on freezing", () => {
  const child = (first, second) => {
    class Parent extends Wholeable({ one: member(1) }, { kind: first }) {}
    return new (Wholeable({ two: member(2) }, {
      base: Parent,
      kind: second,
    }))();
  };
  const state = (
    object,
  ) => [
    Reflect.set(object, "one", 0),
    Reflect.set(object, "two", 0),
    Object.isFrozen(object),
  ];
  assertEquals(state(child("immutable", "mutable")), [false, true, false]);
  assertEquals(state(child("mutable", "immutable")), [false, false, true]);
  assertEquals(state(child("mutable", "mutable")), [true, true, false]);
});

Deno.test("any class can be the base, and keeps its arguments through with", () => {
  class Labelled {
    constructor(label) {
      this.label = label;
    }
    shout() {
      return this.label.toUpperCase();
    }
  }
  class Item extends Wholeable(["size"], { base: Labelled }) {}
  const item = new Item({ size: 1 }, "box").with({ size: 2 });
  assertEquals([item.shout(), item.toObject()], ["BOX", { size: 2 }]);
});

Deno.test("Immutable.js takes whole objects as keys", () => {
  // More than eight, so that it hashes.
  const map = ImmutableMap(
    Array.from({ length: 100 }, (_, name) => [new Person({ name }), name]),
  );
  assertEquals([map.get(new Person({ name: 42 })), map.has(jill)], [42, false]);
});

Deno.test("ts-pattern matches whole objects", () => {
  const mail = (person) =>
    match(person)
      .with({ email: "none" }, () => "no mail")
      .with(
        P.intersection(P.instanceOf(Person), { email: P.select() }),
        (email) => email,
      )
      .exhaustive();
  assertEquals([mail(jill), mail(jack)], ["no mail", "jack@example.com"]);
});
