import {
  assert,
  assertEquals,
  assertFalse,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { inspect } from "node:util";
import * as v from "npm:valibot@1.6.0";
import { z } from "npm:zod@4.6.7";
import * as mini from "npm:zod@4.6.7/mini";
import { z as z3 } from "npm:zod@4.6.7/v3";
import { equal, hash, member, revive, Wholeable } from "../../../mod.ts";
import { record, sharedRecord } from "../../helpers.js";

const holder = (type) =>
  class Holder extends Wholeable({ a: member.of(type) }) {};
const failure = (type, a, words) =>
  assertThrows(() => new (holder(type))({ a }), TypeError, words);

Deno.test("a BigInt and an infinity are text in JSON", () => {
  class Sums extends Wholeable({
    big: member.of([BigInt]),
    limit: member.of(Number),
    none: member.of(BigInt, null),
  }) {}
  const sums = new Sums({ big: [2n ** 64n], limit: -Infinity });
  const json = JSON.stringify(sums);
  assertEquals(
    json,
    '{"big":["18446744073709551616"],"limit":"-Infinity","none":null}',
  );
  assert(revive(Sums, JSON.parse(json)).equals(sums));
  assertEquals(sums.toObject().big, [2n ** 64n]);
  failure(Number, "Infinity", "Use a number");
});

Deno.test("durations are equal when they are written alike", () => {
  const [hour, again, minutes] = ["PT1H", { hours: 1 }, "PT60M"].map((each) =>
    Temporal.Duration.from(each)
  );
  assert(equal(hour, again) && hash(hour) === hash(again));
  assertFalse(equal(hour, minutes));
});

Deno.test("assigning to a mutable object's checked member converts and checks", () => {
  class Visit extends Wholeable({
    at: member.of(Date),
    n: member.of(Number, 1),
    note: member(""),
    pin: member.of(String, "4711").secret(),
  }, { kind: "mutable" }) {}
  class Short extends Wholeable({
    note: member.of(z.string().max(1), ""),
    n: member.of(z.any(), 1),
  }, { base: Visit, kind: "mutable" }) {}
  for (const visit of [new Visit({ at: 0 }), new Short({ at: 0 })]) {
    visit.at = 5;
    const error = assertThrows(() => visit.n = "2", TypeError, "Invalid n for");
    assertEquals(error.path, ["n"]);
    const members = { at: new Date(5), n: 1, note: "", pin: "4711" };
    assertEquals({ ...visit }, members);
    assert(visit.equals(new visit.constructor(members)));
    assertEquals(record({}, { visit }).visit.pin, "[FILTERED]");
    assertThrows(() => Object.freeze(visit).n = 2, TypeError);
  }
  assertThrows(() => new Short({ at: 0 }).note = "ab", TypeError, "note");
});

Deno.test("the error of a synchronous transform is kept", () => {
  const thrown = new RangeError("Bad sum");
  const fail = () => {
    throw thrown;
  };
  for (
    const schema of [
      z.string().transform(fail),
      z.string().refine(fail),
      z3.string().transform(fail),
      mini.transform(fail),
      v.pipe(v.string(), v.transform(fail)),
    ]
  ) assertStrictEquals(failure(schema, "", "Holder: Bad sum").cause, thrown);
  const later = () => Promise.resolve(true);
  for (
    const schema of [
      z.string().transform(later),
      z3.string().refine(later),
      v.pipeAsync(v.string(), v.checkAsync(later)),
    ]
  ) failure(schema, "", "a synchronous schema");
});

Deno.test("a missing member is not coerced, but gets its schema's default", () => {
  for (
    const schema of [
      z.coerce.string(),
      z.coerce.string().transform((text) => text.length),
      z.coerce.boolean(),
      z3.coerce.string().trim(),
      mini.coerce.boolean(),
      v.pipe(v.unknown(), v.transform(String)),
    ]
  ) {
    assertThrows(() => revive(holder(schema), {}), TypeError, "Missing member");
    failure(schema, undefined, "undefined. Use a value");
  }
  for (
    const [schema, expected] of [
      [z.coerce.string().optional(), undefined],
      [z.coerce.string().default("undefined?"), "undefined?"],
      [z.coerce.boolean().default(false), false],
      [z.coerce.number().catch(0), 0],
      [z.unknown().transform((value) => value ?? 1), 1],
      [v.optional(v.string(), "a"), "a"],
    ]
  ) assertEquals(revive(holder(schema), {}).a, expected);
});

Deno.test("a path into a schema's map or set has the key, or else the position", () => {
  const map = v.map(v.any(), v.number());
  for (
    const [schema, a, path, words] of [
      [z.map(z.any(), z.number()), new Map([["k", "x"]]), ["a", "k"], "a.k"],
      [map, new Map([["k", "x"]]), ["a", "k"], "a.k"],
      [map, new Map([[1, 1], [null, "x"]]), ["a", 1], "a[1]"],
      [map, new Map([[{}, "x"]]), ["a", 0], "a[0]"],
      [v.set(v.number()), new Set([1, "x"]), ["a", 1], "a[1]"],
    ]
  ) assertEquals(failure(schema, a, `${words} for Holder: "x".`).path, path);
});

Deno.test("an error quotes no value whose key names a secret", () => {
  class Login extends Wholeable({ apiKey: member.of(Number) }) {}
  const whole = (value) => ({
    issues: [{ message: `was ${JSON.stringify(value)}` }],
  });
  for (
    const [type, a, words] of [
      [
        z.object({ password: z.string().min(9) }),
        { password: "hunter2" },
        "Too small",
      ],
      [v.object({ password: v.pipe(v.string(), v.email()) }), {
        password: "hunter2",
      }, "a.password"],
      [
        v.object({ secrets: v.array(v.number()) }),
        { secrets: ["hunter2"] },
        "secrets[0]",
      ],
      [{ "~standard": { validate: whole } }, { token: "hunter2" }, "its check"],
      [[Login], [{ apiKey: "hunter2" }], "[FILTERED]. Use a number"],
    ]
  ) assertFalse(inspect(failure(type, a, words)).includes("hunter2"), words);
});

Deno.test("errors and the logger agree on which keys name a secret", () => {
  const keys =
    "PGPASSWORD db_pass passwordDigest x-api-key refreshTokens cardNumber auth cvv oauth author tokenizer id";
  for (const key of keys.split(" ")) {
    const { message } = failure(z.record(z.string(), z.number()), {
      [key]: "hunter2",
    });
    assertEquals(
      message.includes("hunter2"),
      sharedRecord("Seen", { data: { [key]: "hunter2" } }).data[key] ===
        "hunter2",
      key,
    );
  }
});

Deno.test("a class's name has the right article", () => {
  for (
    const words of [
      "an Order",
      "a Money",
      "a User",
      "an Upload",
      "a URLSet",
      "an SKU",
      "a Euro",
    ]
  ) {
    const name = words.split(" ")[1];
    const Class = Object.defineProperty(holder(String), "name", {
      value: name,
    });
    assertThrows(() => revive(Class, 1), TypeError, `Use ${words} or`);
  }
});
