// Each shortcut on the hot path must write just what the long way does.
import { assertEquals } from "@std/assert";
import { JsonFormatter, Logger, Registry, StringIO } from "../../../mod.ts";
import fc from "../../fast_check.js";
import { AT, capture, lines, NOW, output, SEED } from "../../helpers.js";

const AWKWARD = [
  '"',
  "\\",
  "\n",
  "\x7f",
  "\x00",
  "\x1b",
  "\x85",
  "\x9f",
  "ö",
  "\u2028",
  "→",
  "\ud800",
  "🟢",
];
/** Around each length at which another search or writer takes over. */
const LENGTHS = [0, 15, 16, 95, 96, 254, 256, 1023, 1025, 4000, 90_000];

const text = fc.oneof(
  fc.string(),
  fc.constantFrom("token=s3cr3t", "known-secret"),
  fc.tuple(
    fc.constantFrom(...LENGTHS),
    fc.constantFrom("", "ö", "→"),
    fc.constantFrom("", ...AWKWARD),
  )
    .map(([length, start, end]) => start + "a".repeat(length) + end),
);
const key = fc.constantFrom(
  ..."a b c d e password id level time message error value _a 7 __proto__ constructor known-secret"
    .split(" "),
);
const scalar = fc.oneof(
  text,
  fc.integer(),
  fc.double(),
  fc.boolean(),
  fc.constantFrom(null, undefined, 1n),
);
const objectOf = (value) =>
  fc.array(fc.tuple(key, value), { maxLength: 12 }).map(Object.fromEntries);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    scalar,
    fc.array(tie("value"), { maxLength: 7 }),
    objectOf(tie("value")),
  ),
}));
const layers = (each) => fc.array(objectOf(each), { maxLength: 4 });
const options = fc.record({
  formatter: fc.constantFrom("json", "property", "pretty"),
  filters: fc.subarray(["password", "a.b", "*.c"]),
  reservedPrefix: fc.constantFrom(undefined, "_"),
  keys: fc.constantFrom({}, { id: "logger", at: "time" }),
  maskSecrets: fc.boolean(),
});
const RUNS = { ...SEED, numRuns: 300 };

Deno.test("a child writes the same once its fields are prepared, also after the registry changes", () => {
  fc.assert(
    fc.property(
      options,
      fc.boolean(),
      layers(scalar),
      layers(scalar),
      (given, nulls, bound, args) => {
        const registry = new Registry();
        const { logger, take, errors } = capture({ ...given, nulls, registry });
        const make = () =>
          bound.reduce((parent, fields) => parent.child(fields), logger);
        const line = (child) => (child.info("m", ...args), take());
        const used = make();
        for (
          const change of [
            () => {},
            () => registry.addFilter("b"),
            () => registry.addSecret("known-secret"),
          ]
        ) {
          change();
          const fresh = line(make());
          for (let i = 0; i < 3; i++) assertEquals(line(used), fresh);
        }
        assertEquals(errors, []);
      },
    ),
    RUNS,
  );
});

Deno.test("fields that are kept as a list are written as they are from an object", () => {
  fc.assert(
    fc.property(options, layers(scalar), (given, args) => {
      // An index has to go first, so it needs the object. Being null, it is not written.
      assertEquals(
        output(given, "m", ...args),
        output(given, "m", { 0: null }, ...args),
      );
    }),
    RUNS,
  );
});

Deno.test("a JSON line is its entry as the runtime writes it, whatever its sizes", () => {
  fc.assert(
    fc.property(text, fc.array(value, { maxLength: 3 }), (message, values) => {
      const entries = [];
      const { logger, take } = capture({
        formatter: "json",
        nulls: true,
        filters: ["password"],
      });
      logger.addStream({ io: { emit: (entry) => entries.push(entry) } });
      logger.info(
        message,
        Object.fromEntries(values.map((each, i) => [`k${i}`, each])),
      );
      const expected = JSON.stringify({
        id: "demo",
        level: "INFO",
        at: AT,
        message,
        ...entries[0].fields,
      })
        .replace(
          /[\x7f-\x9f\u2028\u2029]/g,
          (raw) => `\\u${raw.charCodeAt(0).toString(16).padStart(4, "0")}`,
        );
      assertEquals(take(), `${expected}\n`);
    }),
    RUNS,
  );
});

Deno.test("a record owes nothing to the records before it", () => {
  const call = fc.record({
    time: fc.oneof(
      fc.integer({ min: -1500, max: 1500 }),
      fc.integer({ min: NOW - 1500, max: NOW + 1500 }),
    ),
    level: fc.constantFrom("info", "warn"),
    id: fc.constantFrom("a", "b"),
    args: fc.array(
      fc.oneof(
        scalar,
        objectOf(scalar),
        fc.constantFrom(new Error("x"), { tags: ["T"] }),
      ),
      { maxLength: 3 },
    ),
  });
  const format = fc.constantFrom(undefined, "%L %T %6N %%L %s", "%c");
  fc.assert(
    fc.property(
      options,
      format,
      fc.array(call, { maxLength: 6 }),
      (given, datetimeFormat, calls) => {
        let now;
        const make = () =>
          capture({ ...given, datetimeFormat, clock: () => now });
        const used = make();
        for (const { time, level, id, args } of calls) {
          now = time;
          const [a, b] = [used, make()].map((
            { logger, take },
          ) => (logger.child({}, { id })[level](...args), take()));
          assertEquals(a, b);
        }
      },
    ),
    RUNS,
  );
});

Deno.test("each row of a long list is read once, and a filtered key's value never", () => {
  let reads = 0;
  const rows = Array.from({ length: 50 }, () => ({
    get n() {
      return ++reads;
    },
    get password() {
      return ++reads;
    },
  }));
  const written = JSON.parse(
    output({ formatter: "json", filters: ["password"] }, { rows }),
  );
  assertEquals(
    written.rows,
    Array.from(rows, (_, i) => ({ n: i + 1, password: "[FILTERED]" })),
  );
});

Deno.test("a plain query is masked as it is by a logger that has to search it", () => {
  const pair = fc.tuple(
    fc.constantFrom(..."page q token key code sig pass ssn a".split(" ")),
    fc.constantFrom(
      "",
      "2",
      "a,b-c.d",
      "0123456789abcdef",
      `ghp_${"a1".repeat(18)}`,
    ),
  );
  // Any known secret turns the shortcut off.
  const registry = new Registry().addSecret("in-no-query");
  fc.assert(
    fc.property(
      fc.array(pair, { minLength: 1, maxLength: 4 }),
      fc.subarray(["ssn", "params.a"]),
      fc.boolean(),
      (pairs, filters, maskSecrets) => {
        const search = pairs.map((each) => each.join("=")).join("&");
        const line = (more) => {
          const { logger, take } = capture({
            formatter: "json",
            filters,
            maskSecrets,
            ...more,
          });
          logger.child({ params: new URLSearchParams(search) }).info("m");
          return take();
        };
        assertEquals(line(), line({ registry }));
      },
    ),
    RUNS,
  );
});

Deno.test("a formatter that is wrapped after the logger is made gets every field", () => {
  const formatter = new JsonFormatter();
  const { logger, take } = capture({ formatter });
  const format = formatter.format.bind(formatter);
  formatter.format = (entry, context) =>
    format({ ...entry, fields: { ...entry.fields, extra: 3 } }, context);
  logger.child({ a: 1 }).info("m", { b: 2 });
  const { a, b, extra } = JSON.parse(take());
  assertEquals([a, b, extra], [1, 2, 3]);
});

Deno.test("a field that a sink deletes is gone for later streams, with tags or without", () => {
  const io = new StringIO();
  const logger = new Logger({ io: { emit: ({ fields }) => delete fields.ssn } })
    .addStream({ io, formatter: "json" });
  logger.info({ ssn: 1 });
  logger.info({ ssn: 1, tags: ["T"] });
  assertEquals(lines(io.string).map((line) => JSON.parse(line).ssn), [
    undefined,
    undefined,
  ]);
});
