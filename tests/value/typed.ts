// Checked by types_test.js. An unused @ts-expect-error is itself an error.
import * as v from "npm:valibot@1.6.0";
import { z } from "npm:zod@4.6.7";
import {
  type Member,
  member,
  revive,
  schemaOf,
  types,
  ValueMap,
  ValueSet,
  Wholeable,
  type WholeClass,
} from "../../mod.ts";

type Same<A, B> = [A, B] extends [B, A] ? 0 extends 1 & A ? false : true
  : false;
const is = <Expected>() =>
<Actual>(
  _: Actual,
  ..._same: Same<Actual, Expected> extends true ? [] : [never]
) => {};

class Person
  extends Wholeable({ name: member<string>(), email: member("none") }) {
  rename(name: string): this {
    return this.with({ name });
  }
}
class Contact
  extends Wholeable({ phone: member<number>() }, { base: Person }) {}
class Point extends Wholeable(["x", "y"], { kind: "mutable" }) {}
class Fixed extends Wholeable({ z: member(0) }, { base: Point }) {}
class Loose
  extends Wholeable({ age: member(0) }, { base: Person, kind: "mutable" }) {}
class Labelled {
  static kind = "label";
  constructor(readonly label: string) {}
}
class Item extends Wholeable({ size: member(1) }, { base: Labelled }) {}
class Positive extends Wholeable({ n: member<number>() }) {
  constructor(values: { n: number }) {
    super({ n: Math.abs(values.n) });
  }
  override inspect(): string {
    return `+${this.n}`;
  }
}
class Ranked extends Wholeable({ rank: member(1) }, { base: Positive }) {}

export function valid(): void {
  const jill = new Person({ name: "Jill" });
  is<string>()(jill.email);
  is<Person>()(Person.of({ name: "Jill", email: "other" }));
  is<{ name: string; email: string }>()(jill.toObject());
  is<[string, string | undefined] | undefined>()(jill.diff(null).name);
  const contact = Contact.of({ name: "Jill", phone: 1 });
  is<Contact>()(contact.with({ name: "Sue", phone: 2 }).rename("Jo"));
  is<{ name: string; email: string; phone: number }>()(contact.toObject());
  is<(string | number)[]>()(contact.toArray());
  is<string[]>()([...jill]);
  is<number | undefined>()(new ValueMap<Person, number>().get(contact));
  new Point({ x: 1, y: "a" }).x = 2;
  new Loose({ name: "Jill" }).age = 3;
  is<Fixed>()(new Fixed({ x: 1, y: 2 }).with({ x: 2, z: 1 }));
  is<string>()(new Item({}, "box").label + Item.kind);
  is<number>()(Ranked.of({ n: 1 }).rank);
  is<number>()(new (Wholeable({ n: member(1) }))().n);
}

export function invalid(
  jill: Person,
  contact: Contact,
  fixed: Fixed,
  loose: Loose,
): void {
  // @ts-expect-error: a wrong type
  new Person({ name: 1 });
  // @ts-expect-error: a wrong type for a default
  Person.of({ name: "Jill", email: 1 });
  // @ts-expect-error: a missing key
  new Person({ email: "a" });
  // @ts-expect-error: no argument
  new Person();
  // @ts-expect-error: a misspelt key
  new Person({ name: "Jill", emial: "a" });
  // @ts-expect-error: a misspelt key
  Person.of({ name: "Jill", emial: "a" });
  // @ts-expect-error: a misspelt key
  jill.with({ nmae: "Sue" });
  // @ts-expect-error: a wrong type
  contact.with({ phone: "1" });
  // @ts-expect-error: the parent's member is missing
  new Contact({ phone: 1 });
  // @ts-expect-error: the short form's members are required
  new Point({ x: 1 });
  // @ts-expect-error: the base's argument is missing
  new Item({});
  // @ts-expect-error: immutable
  jill.name = "Sue";
  // @ts-expect-error: immutable, and inherited
  contact.name = "Sue";
  // @ts-expect-error: frozen by the child
  fixed.x = 1;
  // @ts-expect-error: the parent's member stays immutable
  loose.name = "Sue";
}

class Money extends Wholeable({
  cents: member.of(Number),
  currency: member.of(String, "EUR"),
}) {
  get label(): string {
    return `${this.cents}`;
  }
}
class Order extends Wholeable({
  id: member.make(() => crypto.randomUUID() as string),
  total: member.of(Money),
  tips: member.of([Money], []),
  placed: member.of(Date),
  shipped: member.of(Date, null),
  link: member.of(URL, "http://localhost/"),
  size: member.of(z.string().transform((text) => text.length)),
  kind: member.of(v.picklist(["a", "b"])),
  card: member<string>().secret().uncompared(),
}) {}
class Rush extends Wholeable({ fee: member.of(Money) }, { base: Order }) {}

const Stated: WholeClass<
  {
    total: Member<Money>;
    at: Member<Date, false, Date | string>;
    key: Member<string>;
  }
> = Wholeable({
  total: member.of(Money),
  at: member.of(Date),
  key: member<string>().secret(),
});

export function converted(rush: Rush): void {
  const data = {
    total: { cents: 1 },
    placed: "2026-01-15",
    size: "abc",
    kind: "a",
    card: "4111",
  } as const;
  const order = new Order(data).with({
    total: new Money({ cents: 2 }),
    tips: [{ cents: 1 }],
    size: "a",
  }).with();
  is<Money>()(order.total);
  is<readonly Money[]>()(order.tips);
  is<[Date, Date | null, URL, number, "a" | "b", string]>()(
    [
      order.placed,
      order.shipped,
      order.link,
      order.size,
      order.kind,
      order.id,
    ] as [
      typeof order.placed,
      typeof order.shipped,
      typeof order.link,
      typeof order.size,
      typeof order.kind,
      typeof order.id,
    ],
  );
  is<Rush>()(
    revive(Rush, null).with({ total: { cents: 1 }, fee: { cents: 2 } }),
  );
  is<Date>()(new Stated({ total: order.total, at: "2026-01-15", key: "" }).at);
  [{ cents: 1 }].map(Money.of);
  // @ts-expect-error: the schema takes a string
  rush.with({ size: 1 });
  // @ts-expect-error: nested data is checked too
  new Order({ ...data, total: { cents: "1" } });
  // @ts-expect-error: not in the list
  new Order({ ...data, kind: "c" });
  // @ts-expect-error: a default of the wrong type
  member.of(Number, "1");
  // @ts-expect-error: it cannot be checked
  member.of(Map);
  // @ts-expect-error: a bare schema
  Wholeable({ n: z.number() });
}

class Card extends Wholeable({
  kind: member.of(types.oneOf("card"), "card"),
  last4: member.of(String),
}) {}
class Cash
  extends Wholeable({ kind: member.of(types.oneOf("cash"), "cash") }) {}
enum Size {
  Small,
  Large,
}
enum Colour {
  Red = "red",
  Blue = "blue",
}
const STATES = ["open", "paid"] as const;
class Decimal {
  constructor(readonly text: string) {}
}
class Sale extends Wholeable({
  state: member.of(types.oneOf(...STATES)),
  payment: member.of(types.oneOf(Card, Cash)),
  size: member.of(types.oneOf(Size), Size.Small),
  colour: member.of(types.oneOf(...Object.values(Colour), null), Colour.Red),
  tags: member.of(types.set(String), []),
  stock: member.of(types.map(String, [BigInt]), []),
  due: member.of(Temporal.PlainDate, null),
  takes: member.of([Temporal.Duration], ["PT1H"]),
  price: member.of(types.codec({
    decode: (text: string) => new Decimal(text),
    encode: String,
  })).secret(),
  cents: member.of(
    types.codec({ decode: (n: number) => n * 100, encode: (n) => n / 100 }),
    0,
  ),
  placed: member.make(() => new Date(), Date),
  notes: member([]),
  names: member<string[]>([]),
}) {}

export function compounds(sale: Sale): void {
  is<"open" | "paid">()(sale.state);
  is<Card | Cash>()(sale.payment);
  if (sale.payment.kind === "card") is<string>()(sale.payment.last4);
  else is<Cash>()(sale.payment);
  is<Size>()(sale.size);
  is<Colour | null>()(sale.colour);
  is<ValueSet<string>>()(sale.tags);
  is<ValueMap<string, readonly bigint[]>>()(sale.stock);
  is<Temporal.PlainDate | null>()(sale.due);
  is<readonly Temporal.Duration[]>()(sale.takes);
  is<Decimal>()(sale.price);
  is<number>()(sale.cents);
  is<Date>()(sale.placed);
  is<unknown[]>()(sale.notes);
  is<string[]>()(sale.names);
  new Sale({ state: "open", payment: { last4: "1" }, price: sale.price }).with({
    tags: new Set(["a"]),
    stock: [["a", [1, 2n]]],
    due: "2026-01-15",
    placed: 0,
  }).with({ tags: sale.tags, stock: sale.stock, payment: { kind: "cash" } });
  // @ts-expect-error: not in the list
  sale.with({ state: "lost" });
  // @ts-expect-error: no option has this tag
  sale.with({ payment: { kind: "cheque" } });
  // @ts-expect-error: a codec's member takes the value itself
  sale.with({ price: "1.5" });
  // @ts-expect-error: the wrong item
  sale.with({ tags: [1] });
  // @ts-expect-error: the wrong class of time
  sale.with({ due: Temporal.Now.instant() });
  // @ts-expect-error: the default is not of the type
  member.make(() => true, Date);
  // @ts-expect-error: a literal belongs in oneOf
  member.of("card");
  // @ts-expect-error: a type is no member
  Wholeable({ tags: types.set(String) });
}

class Tree extends Wholeable({
  name: member.of(String),
  children: member.of([types.lazy(() => Tree)], []),
  next: member.of(types.lazy(() => Tree), null).uncompared(),
  byName: member.of(types.map(String, types.lazy(() => Tree)), []),
}) {
  get size(): number {
    return this.children.reduce((sum, child) => sum + child.size, 1);
  }
}
class Leaf extends Wholeable({
  kind: member.of(types.oneOf("leaf"), "leaf"),
  n: member.of(Number),
}) {}
const Term = types.oneOf(Leaf, types.lazy(() => Sum), types.lazy(() => Minus));
class Sum extends Wholeable({
  kind: member.of(types.oneOf("sum"), "sum"),
  terms: member.of([Term]),
}) {}
class Minus extends Wholeable({
  kind: member.of(types.oneOf("minus"), "minus"),
  term: member.of(types.lazy(() => types.oneOf(Leaf, Sum, Minus))),
}) {}
class Link extends Wholeable({
  next: member.of(types.oneOf(types.lazy(() => Link), null)),
}) {}

export function recursive(sum: Sum): void {
  const tree = new Tree({
    name: "a",
    children: [{ name: "b", children: [{ name: "c" }] }],
  });
  is<readonly Tree[]>()(tree.children);
  is<Tree | null>()(tree.next);
  is<Tree | undefined>()(tree.byName.get("b"));
  is<number>()(revive(Tree, null).with({ next: tree }).children[0].size);
  is<Link | null>()(new Link({ next: { next: null } }).next);
  const [term] = sum.terms;
  if (term.kind === "minus") is<Leaf | Sum | Minus>()(term.term);
  new Sum({ terms: [{ n: 1 }, { term: { terms: [] } }] });
  // @ts-expect-error: checked at every depth
  new Tree({ name: "a", children: [{ name: "b", children: [{ name: 1 }] }] });
}

class Email extends Wholeable({ text: member.of(String) }) {
  private constructor(values: { text: string }) {
    super(values);
  }
}
class Account extends Wholeable({ email: member.of(Email) }) {}
const Listed: WholeClass<{ items: Member<string[], true> }> = Wholeable({
  items: member([]),
});

export function others(): void {
  is<Email>()(new Account({ email: revive(Email, null) }).email);
  is<string[]>()(new Listed().items);
  new Account({ email: { text: "a" } });
  // @ts-expect-error: its members are still checked
  new Account({ email: { text: 1 } });
  // @ts-expect-error: not a whole class
  revive(Decimal, null);
}

export function generic<T, Schema extends z.ZodType<string, string>>(
  value: T,
  schema: Schema,
): void {
  class Box extends Wholeable({ value: member<T>(), other: member(value) }) {}
  new Box({ value }).with({ other: value });
  class Checked
    extends Wholeable({ text: member.of(schema).secret(), n: member(1) }) {}
  is<number>()(revive(Checked, null).n);
}

class Basket extends Wholeable({
  tags: member.of(types.set(String), []),
  byId: member.of(types.map(Number, Money), []),
  stock: member.of(types.record(BigInt), {}),
  inner: member.of(types.record(types.lazy(() => Basket)), {}),
}) {}

export function frozen(basket: Basket): void {
  const first = <T>(items: Set<T>) => [...items][0];
  is<string>()(first(basket.tags));
  const passed: [Set<string>, ValueSet<string>, Map<number, Money>] = [
    basket.tags,
    basket.tags,
    basket.byId,
  ];
  let tags = basket.tags;
  tags = new ValueSet(passed[0]).add("a").union(tags).add("b");
  basket.with({
    tags,
    byId: new ValueMap(basket.byId).set(1, first(new Set())),
  });
  is<bigint>()(basket.with({ stock: { pen: 5 } }).stock.pen);
  is<Basket>()(new Basket({ inner: { a: { inner: {} } } }).inner.a);
  // @ts-expect-error: it always throws
  basket.tags.add("x");
  // @ts-expect-error: it always throws
  basket.tags.delete("x");
  // @ts-expect-error: it always throws
  basket.tags.clear();
  // @ts-expect-error: it always throws
  basket.byId.set(1, basket.byId.get(1)!);
  // @ts-expect-error: it always throws
  basket.byId.delete(1);
  // @ts-expect-error: it always throws
  basket.byId.clear();
  // @ts-expect-error: it cannot insert
  basket.byId.getOrInsert(1, basket.byId.get(1)!);
  // @ts-expect-error: frozen
  basket.stock.pen = 1n;
  // @ts-expect-error: the wrong value
  basket.with({ stock: { pen: true } });
}

export function omitted(): void {
  class Z extends Wholeable({
    a: member.of(z.string().optional()),
    b: member.of(z.number().default(3)).secret(),
    c: member.of(v.optional(v.string(), "c")).uncompared(),
    d: member.of(z.coerce.number().default(3)),
    e: member.of(types.oneOf(String, undefined)),
    f: member.of(z.unknown()),
  }) {}
  is<number>()(new Z({}).b);
  is<string | undefined>()(new Z().a);
  const stated: Member<string | undefined> = member.of(z.string().optional());
  // @ts-expect-error: an unchecked member needs its key
  new (Wholeable({ a: member<string | undefined>(), stated }))({});
  // @ts-expect-error: a missing member is not coerced
  new (Wholeable({ a: member.of(z.coerce.string()) }))({});
  // @ts-expect-error: null is not undefined
  new (Wholeable({ a: member.of(z.string().nullable()) }))({});
  // @ts-expect-error: a list of optional items is required
  new (Wholeable({ a: member.of([z.string().optional()]) }))({});
}

export function borders(data: unknown): void {
  is<readonly Money[]>()(revive([Money], data));
  is<Card | Cash>()(revive(types.oneOf(Card, Cash), data));
  is<Date>()(revive(Date, data));
  is<number>()(revive(types.record(z.number()), data).pen);
  const result = schemaOf(Tree)["~standard"].validate(data);
  if (!result.issues) is<Tree>()(result.value);
  class Bill extends Wholeable({ total: member.of(schemaOf(Money)) }) {}
  is<Money>()(new Bill({ total: data }).total);
  // @ts-expect-error: it is required
  new Bill({});
  // @ts-expect-error: it cannot be checked
  schemaOf(Map);
}
