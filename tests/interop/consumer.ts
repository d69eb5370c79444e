// Compiled by tsc against the installed package, with none of Deno's types.
import {
  type Entry,
  getLogger,
  Logger,
  logRequests,
  member,
  otelSink,
  revive,
  schemaOf,
  StringIO,
  Tone,
  types,
  ValueMap,
  ValueSet,
  Wholeable,
} from "@tincture/tincture";

import * as adapters from "@tincture/tincture/adapters";
import { accessLog, accessLogMiddleware } from "@tincture/tincture/http";
import { recordLogs } from "@tincture/tincture/testing";

export class Person
  extends Wholeable({ name: member<string>(), email: member("none") }) {}
export class Contact
  extends Wholeable({ phone: member<number>() }, { base: Person }) {}

const contact: Contact = Contact.of({ name: "Jill", phone: 1 }).with({
  phone: 2,
});
// @ts-expect-error: the types are real, and not `any`
contact.name = "Sue";

export const values = contact.toObject();
export const ages: Map<Person, number> = new ValueMap<Person, number>([[
  contact,
  1,
]]);
export const people: Set<Person> = new ValueSet<Person>().union(
  new Set([contact]),
);
export const logger: Logger = new Logger({ io: new StringIO(), level: "debug" })
  .addStream({ io: new WritableStream<Uint8Array>() })
  .addStream({ io: { emit: (entry: Entry) => entry.at.getTime() } })
  .addStream({ io: otelSink({ getLogger: () => ({ emit() {} }) }) });
logger.info(new Tone().encode("Demo", "on_bright_red"), { contact });
export const response: Response = logRequests(() => new Response(), { logger })(
  new Request("http://localhost/"),
);

// A library's declarations must be able to name each of these types.
export class Visit extends Wholeable({
  by: member.of([Person]),
  at: member.of(Date, null),
  id: member.make(() => 1).secret().uncompared(),
}) {}
export class Card extends Wholeable({
  kind: member.of(types.oneOf("card"), "card"),
  last4: member.of(String),
}) {}
export class Cash
  extends Wholeable({ kind: member.of(types.oneOf("cash"), "cash") }) {}
export const Payment = types.oneOf(Card, Cash);
export class Order extends Wholeable({
  payment: member.of(Payment),
  tags: member.of(types.set(String), []),
  stock: member.of(types.map(String, BigInt), []),
  cents: member.of(
    types.codec({ decode: (n: number) => n * 100, encode: (n) => n / 100 }),
  ),
  placed: member.make(() => new Date(), Date),
  notes: member([]),
}) {}
export class Tree extends Wholeable({
  children: member.of([types.lazy(() => Tree)], []),
  next: member.of(types.oneOf(types.lazy(() => Tree), String), null),
}) {}
const { payment } = revive(Order, {});
export const last4: string = payment.kind === "card" ? payment.last4 : "";
export const trees: readonly Tree[] =
  new Tree({ children: [{ next: { next: "a" } }] }).children;
// @ts-expect-error: checked at every depth
new Tree({ children: [{ next: { next: 1 } }] });
export class Shop extends Wholeable({
  stock: member.of(types.record(Number), {}),
  inner: member.of(types.record(types.lazy(() => Shop)), {}),
  note: member.of(types.oneOf(String, undefined)).secret(),
  order: member.of(schemaOf(Order), null),
}) {}
export const shops = schemaOf([Shop]);
export const stock = new Shop({ inner: { a: { stock: { pen: 5 } } } }).stock;
export const { tags, stock: counts } = revive([Order], [])[0];
export const passed: [Set<string>, ValueSet<string>, Map<string, bigint>] = [
  tags,
  tags,
  counts,
];
// @ts-expect-error: it always throws
tags.add("x");
// @ts-expect-error: it always throws
counts.clear();
export const log = getLogger("lib");
export const inferred = {
  handler: accessLog(() => new Response()),
  middleware: accessLogMiddleware(),
  pino: adapters.asPino(log),
  info: adapters.asPino(log).info,
  console: adapters.asConsole(log),
  captures: [adapters.captureConsole(log), adapters.captureErrors(log)],
  logs: recordLogs(),
  decoder: new Tone().decoder(),
  red: new Tone().style("red"),
  keep: new Logger().keep,
};
