import { assert, assertEquals, assertFalse, assertMatch } from "@std/assert";
import { datadog, ecs, googleCloud } from "../../../src/adapters/mod.ts";
import fc from "../../fast_check.js";
import {
  capture,
  FORMATTERS,
  lines,
  output,
  record,
  SEED,
} from "../../helpers.js";

const bytes = (text) => new TextEncoder().encode(text).length;
const CUT = /\[Truncated\]$/;

Deno.test("the largest values are cut first, and the small ones stay whole", () => {
  const rows = Array.from(
    { length: 5000 },
    (_, id) => ({ id, name: `Item ${id}` }),
  );
  const fields = {
    body: "x".repeat(2e6),
    user: 7,
    request: { html: "y".repeat(9e4), method: "GET" },
    rows,
    note: "z".repeat(500),
  };
  const line = output(
    { formatter: "json", maxRecordSize: 8192 },
    "Saved",
    fields,
  );
  assert(bytes(line) <= 8192 && bytes(line) > 7500, `${bytes(line)} bytes`);
  const cut = JSON.parse(line);
  assertEquals([
    cut.message,
    cut.user,
    cut.note,
    cut.request.method,
    Object.keys(cut).slice(4),
  ], ["Saved", 7, fields.note, "GET", Object.keys(fields)]);
  for (const value of [cut.body, cut.request.html, cut.rows.at(-1)]) {
    assertMatch(value, CUT);
  }
  assertEquals(cut.rows.slice(0, 20), rows.slice(0, 20));
});

Deno.test("the message and the error keep their start beside thousands of fields", () => {
  const fields = Object.fromEntries(
    Array.from({ length: 3000 }, (_, n) => [`field${n}`, n]),
  );
  const error = new TypeError("Declined by the bank ".repeat(999));
  const cut = record(
    { maxRecordSize: 1024 },
    "Charge failed again ".repeat(999),
    fields,
    error,
    { trace_id: "t" },
  );
  assertMatch(cut.message, /^(Charge failed again ){4}.*\[Truncated\]$/);
  assertMatch(cut.error.message, /^Declined by the bank.*\[Truncated\]$/);
  assertEquals([cut.trace_id, cut.error.name, cut.field0, cut["…"]], [
    "t",
    "TypeError",
    0,
    "[Truncated]",
  ]);
});

Deno.test("a sink's entry is cut too, and so is a formatter's own long text", () => {
  const entries = [];
  capture({ io: { emit: (entry) => entries.push(entry) }, maxRecordSize: 1024 })
    .logger.info("é".repeat(5000));
  assert(bytes(JSON.stringify(entries[0])) <= 1024);
  assertMatch(entries[0].message, /^é{300,}\[Truncated\]$/);
  const text = output({
    formatter: { format: () => "日".repeat(5000) },
    maxRecordSize: 1024,
  }, "a");
  assert(bytes(text) <= 1024);
  assertMatch(text, /^日+\[Truncated\]\n$/);
});

const SECRET = "QZQZQZQZ";
const PIECES = [
  "a",
  "word ",
  "é",
  "日",
  "🟢",
  "\n",
  "\0",
  '"',
  "\x1b[31m",
  "\ud800",
  `password=${SECRET} `,
  `https://u:${SECRET}@h/ `,
];
const text = fc.tuple(
  fc.constantFrom(...PIECES),
  fc.constantFrom(0, 1, 9, 200, 1500),
  fc.constantFrom(...PIECES),
).map(([piece, count, end]) => piece.repeat(count) + " " + end);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    text,
    fc.integer(),
    fc.constant({ token: SECRET }),
    text.map((message) => new Error(message, { cause: new Error(message) })),
    fc.tuple(fc.constantFrom(3, 400), fc.constantFrom(1, "row", { id: 1 })).map(
      ([length, item]) => Array(length).fill(item),
    ),
    fc.array(tie("value"), { maxLength: 4 }),
    fc.dictionary(
      fc.oneof(fc.constantFrom("a", "b", "tags", "error", "…"), text),
      tie("value"),
      { maxKeys: 5 },
    ),
  ),
}));
const JSON_FORMATS = ["json", googleCloud(), ecs(), datadog()];

Deno.test("in each format, any record fits its cap, is well-formed, and shows no secret", () => {
  const formatter = fc.constantFrom(...FORMATTERS, ...JSON_FORMATS);
  const cap = fc.oneof(
    fc.constant(1024),
    fc.integer({ min: 1024, max: 20_000 }),
  );
  fc.assert(
    fc.property(
      formatter,
      cap,
      fc.boolean(),
      text,
      fc.array(value, { maxLength: 3 }),
      (formatter, maxRecordSize, color, message, args) => {
        const options = {
          formatter,
          color,
          maskSecrets: true,
          reservedPrefix: "_",
        };
        const whole = output(options, `Start${message}`, ...args);
        const line = output(
          { ...options, maxRecordSize },
          `Start${message}`,
          ...args,
        );
        if (bytes(whole) <= maxRecordSize) return assertEquals(line, whole);
        assert(
          bytes(line) <= maxRecordSize && line.endsWith("\n") &&
            line.includes("[Truncated]"),
          line,
        );
        assert(line.includes("Start") || !whole.includes("Start"), line);
        assertFalse(line.includes("QZ") && !whole.includes("QZ"), line);
        assertFalse(!line.isWellFormed() && whole.isWellFormed());
        const [first, ...rest] = lines(line);
        if (JSON_FORMATS.includes(formatter)) {
          assertEquals([JSON.parse(first).message.slice(0, 5), rest], [
            "Start",
            [],
          ]);
        } else if (formatter === "property") {
          assertEquals([
            first.replace(
              /[^\s="]+=(?:"(?:[^"\\]|\\.)*"|[^\s="]+)(?: |$)/gy,
              "",
            ),
            rest,
          ], ["", []]);
        } else {for (const each of rest) {
            assertMatch(each, /^(?:\x1b\[[\d;]*m)* {2}/);
          }}
      },
    ),
    { ...SEED, numRuns: 300 },
  );
});
