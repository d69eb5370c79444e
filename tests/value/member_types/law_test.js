// Where all members are checked, a value survives JSON.
import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { z } from "npm:zod@4.6.7";
import { member, revive, schemaOf, types, Wholeable } from "../../../mod.ts";
import fc from "../../fast_check.js";
import { SEED } from "../../helpers.js";

// A model is a type, the inputs that it takes, and the form that it has in JSON.
// Options of one union differ in form, as the manual asks of them.
const model = (type, form, values) => ({ type, form, values });

const dates = fc.date({ noInvalidDate: true });
const zoned = fc.tuple(
  fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true }),
  fc.constantFrom("UTC", "Europe/Paris", "Asia/Kolkata", "-03:30"),
).map(([date, zone]) => date.toTemporalInstant().toZonedDateTimeISO(zone));
const durations = fc.record({
  days: fc.nat(99),
  minutes: fc.nat(999),
  milliseconds: fc.nat(9999),
});
const TIMES = {
  Instant: zoned.map((time) => time.toInstant()),
  ZonedDateTime: zoned,
  PlainDateTime: zoned.map((time) => time.toPlainDateTime()),
  PlainDate: zoned.map((time) => time.toPlainDate()),
  PlainTime: zoned.map((time) => time.toPlainTime()),
  PlainYearMonth: zoned.map((time) => time.toPlainDate().toPlainYearMonth()),
  PlainMonthDay: zoned.map((time) => time.toPlainDate().toPlainMonthDay()),
  Duration: durations.map((parts) => Temporal.Duration.from(parts)),
};
const times = Object.entries(TIMES).map(([name, values]) =>
  model(Temporal[name], "text", values)
);

const leaves = fc.constantFrom(
  model(String, "text", fc.string({ unit: "binary", maxLength: 5 })),
  model(
    Number,
    "text",
    fc.oneof(fc.double({ noNaN: true }), fc.constantFrom(Infinity, -Infinity)),
  ),
  model(Boolean, "boolean", fc.boolean()),
  model(BigInt, "text", fc.bigInt()),
  model(Date, "text", dates),
  model(URL, "text", fc.nat().map((n) => `https://example.com/é ${n}`)),
  model(z.int(), "text", fc.integer()),
  model(
    types.oneOf("a", 1, null),
    "text",
    fc.constantFrom("a", 1, null),
  ),
  model(
    types.oneOf("a", undefined),
    "text",
    fc.constantFrom("a", undefined),
  ),
  model(
    types.oneOf(BigInt, Date, URL, Number, String),
    "text",
    fc.oneof(
      fc.bigInt(),
      dates,
      fc.integer(),
      fc.constantFrom("7", "007", "2026-01-15", "TODO: Call Ann", "a:b"),
    ),
  ),
  ...times,
  model(
    types.oneOf(...times.map(({ type }) => type)),
    "text",
    fc.oneof(...Object.values(TIMES)),
  ),
  model(
    types.codec({ decode: (n) => n * 4, encode: (n) => n / 4 }),
    "text",
    fc.integer(),
  ),
  model(
    types.codec({
      decode: (text) => Uint8Array.fromHex(text),
      encode: (bytes) => bytes.toHex(),
    }),
    "text",
    fc.uint8Array({ maxLength: 4 }),
  ),
);

const few = (values) => fc.array(values, { maxLength: 3 });
const listOf = ({ type, values }) => model([type], "list", few(values));
const setOf = ({ type, values }) =>
  model(types.set(type), "list", few(values).map((items) => new Set(items)));
const mapOf = ([key, value]) =>
  model(
    types.map(key.type, value.type),
    "list",
    few(fc.tuple(key.values, value.values)).map((pairs) => new Map(pairs)),
  );
const keys = fc.constantFrom(
  "a",
  "",
  "0",
  "__proto__",
  "constructor",
  "toJSON",
);
const recordOf = ({ type, values }) =>
  model(
    types.record(type),
    "record",
    few(fc.tuple(keys, values)).map(Object.fromEntries),
  );
const lazyOf = (inner) => ({ ...inner, type: types.lazy(() => inner.type) });

function unionOf(models) {
  const options = [...new Map(models.map((m) => [m.form, m])).values()];
  return model(
    types.oneOf(...options.map(({ type }) => type)),
    // It has several forms, so it is not nested in another union directly.
    "union",
    fc.oneof(...options.map(({ values }) => values)),
  );
}

/** A member's declaration, and what the constructor is given for it. */
function declare([{ type, values }, how]) {
  const [sample] = fc.sample(values, { ...SEED, numRuns: 1 });
  const maybe = fc.option(values, { nil: undefined, freq: 2 });
  return {
    required: [member.of(type), values],
    secret: [member.of(type).secret(), values],
    nullable: [member.of(type, null), maybe],
    optional: [member.of(type, undefined), maybe],
    preset: [member.of(type, sample), maybe],
    made: [member.make(() => sample, type), maybe],
  }[how];
}

let tags = 0;

function classOf({ members, kind, inherited, recursive, asData }) {
  const tag = `t${tags++}`;
  const declared = members.map(declare).map((pair, i) => [`m${i}`, ...pair]);
  const part = (list) => Object.fromEntries(list.map(([k, m]) => [k, m]));
  const own = {
    ...part(declared.slice(inherited)),
    tag: member.of(types.oneOf(tag)),
    ...recursive && { next: member.of(types.lazy(() => Class), null) },
  };
  const base = inherited
    ? Wholeable(part(declared.slice(0, inherited)))
    : undefined;
  class Class extends Wholeable(own, { kind, base }) {}
  const flat = fc.record({
    ...Object.fromEntries(declared.map(([key, , values]) => [key, values])),
    tag: fc.constant(tag),
  });
  const data = recursive
    ? fc.array(flat, { minLength: 1, maxLength: 3 })
      .map((links) => links.reduce((next, link) => ({ ...link, next })))
    : flat;
  return model(Class, tag, asData ? data : data.map((d) => new Class(d)));
}

const { whole } = fc.letrec((tie) => ({
  any: fc.oneof(
    { maxDepth: 3, depthIdentifier: "type" },
    leaves,
    tie("any").map(listOf),
    tie("any").map(setOf),
    fc.tuple(tie("any"), tie("any")).map(mapOf),
    tie("any").map(recordOf),
    tie("any").map(lazyOf),
    fc.array(tie("any").filter(({ form }) => form !== "union"), {
      minLength: 1,
      maxLength: 4,
    }).map(unionOf),
    tie("whole"),
  ),
  whole: fc.record({
    members: fc.array(
      fc.tuple(
        tie("any"),
        fc.constantFrom(
          ...["required", "secret", "nullable", "optional", "preset", "made"],
        ),
      ),
      { minLength: 1, maxLength: 3 },
    ),
    kind: fc.constantFrom("immutable", "mutable"),
    inherited: fc.nat(2),
    recursive: fc.boolean(),
    asData: fc.boolean(),
  }).map(classOf),
}));

Deno.test("any value of any class of checked members survives JSON", () => {
  const instances = whole.chain(({ type: Class, values }) =>
    fc.array(values, { minLength: 3, maxLength: 3 }).map((list) =>
      list.map((each) => each instanceof Class ? each : new Class(each))
    )
  );
  fc.assert(
    fc.property(instances, (list) => {
      for (const value of list) {
        const json = JSON.stringify(value);
        const revived = revive(value.constructor, JSON.parse(json));
        assert(revived.equals(value), json);
        const { validate } = schemaOf(value.constructor)["~standard"];
        assert(validate(JSON.parse(json)).value.equals(value), json);
        assertEquals(revived.hashCode(), value.hashCode());
        assertEquals(JSON.stringify(revived), json);
        assert(new value.constructor(value.toObject()).equals(value), json);
      }
    }),
    {
      ...SEED,
      numRuns: 300,
      endOnFailure: true,
    },
  );
});

const roundTrip = (value) =>
  revive(value.constructor, JSON.parse(JSON.stringify(value)));

Deno.test("undefined inside a schema's value is an exception, but not as a member", () => {
  const text = z.string().optional();
  class Note extends Wholeable({
    data: member.of(z.object({ a: text }), {}),
    list: member.of([text], []),
    a: member.of(text),
  }) {}
  const survives = (note) => roundTrip(note).equals(note);
  assert(survives(new Note({ data: {}, a: undefined })));
  assertFalse(survives(new Note({ data: { a: undefined } })));
  assertThrows(() => roundTrip(new Note({ list: [undefined] })), TypeError);
});

Deno.test("a tree past the depth limit is an exception, and each key or index is a level", () => {
  for (
    const [nest, wrap, most] of [
      [(type) => [type], (part) => [part], 128],
      [types.set, (part) => [part], 128],
      [(type) => types.map(Number, type), (part) => [[1, part]], 86],
    ]
  ) {
    class Part extends Wholeable({
      cost: member.of(Number, 1),
      parts: member.of(nest(types.lazy(() => Part)), []),
    }) {}
    const around = (part) => new Part({ parts: wrap(part) });
    const tree = Array.from({ length: most - 1 }).reduce(around, new Part());
    assert(roundTrip(tree).equals(tree));
    const deeper = around(tree);
    assertThrows(() => roundTrip(deeper), TypeError, "at most 256 levels");
  }
});

Deno.test("an infinity beside text and undefined beside null are exceptions", () => {
  for (
    const [options, given, back] of [
      [[Number, String], Infinity, "Infinity"],
      [[undefined, null], undefined, null],
    ]
  ) {
    for (const order of [options, options.toReversed()]) {
      const List = Wholeable({ a: member.of([types.oneOf(...order)]) });
      assertEquals(roundTrip(new List({ a: [given] })).a, [back]);
    }
  }
});
