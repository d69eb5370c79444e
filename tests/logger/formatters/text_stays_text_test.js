import { assert, assertEquals, assertFalse, assertMatch } from "@std/assert";
import logfmt from "npm:logfmt@1.4.0";
import {
  ColorFormatter,
  JsonFormatter,
  SimpleFormatter,
  Tone,
} from "../../../mod.ts";
import fc from "../../fast_check.js";
import { AT, FORMATTERS, lines, output, record, SEED } from "../../helpers.js";

const CONTROL = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029]/;
const unit = fc.constantFrom(
  ...'"\\\n\r\t\x00\x1b\x7f\x85\x9b\u2028 =%{}[]aé',
  "😀",
  "\ud800",
  "\x1b[31m",
  "%<id>s",
);
const text = fc.string({ unit });
const key = fc.oneof(
  text,
  fc.constantFrom("__proto__", "toJSON", "constructor"),
);
const fields = fc.dictionary(key, text, { maxKeys: 5 }).map((object) => ({
  ...object,
}));

Deno.test("a JSON record is one line that parses back", () => {
  fc.assert(
    fc.property(text, fields, text, (message, given, tag) => {
      const written = output(
        { formatter: "json", id: tag, tags: [tag] },
        message,
        { ...given, nested: [given] },
      );
      assertEquals(lines(written).length, 1);
      assert(!CONTROL.test(written) && written.isWellFormed());
      const expected = {
        id: tag,
        level: "INFO",
        at: AT,
        message,
        tags: [tag],
        ...given,
        nested: [given],
      };
      assertEquals(
        JSON.stringify(JSON.parse(written)),
        JSON.stringify(expected),
      );
    }),
    SEED,
  );
});

Deno.test("a property record is one line that another logfmt parser reads", () => {
  // That parser drops the backslash of an escape without reading it.
  const escaped = new RegExp(`[\\t\\n\\p{Surrogate}]|${CONTROL.source}`, "gu");
  const asParsed = (value) =>
    value.replace(
      escaped,
      (
        each,
      ) => ({ "\n": "n", "\r": "r", "\t": "t" }[each] ??
        `u${each.charCodeAt(0).toString(16).padStart(4, "0")}`),
    );
  // It also misreads a value whose last character is escaped.
  const value = text.map((each) => `${each}.`);
  fc.assert(
    fc.property(
      value,
      fc.dictionary(text, value, { maxKeys: 5 }),
      (message, given) => {
        const written = output({ formatter: "property" }, message, given);
        assert(lines(written).length === 1 && !CONTROL.test(written));
        const parsed = Object.entries(logfmt.parse(written.slice(0, -1)));
        assertEquals(
          parsed.map((
            [name, each],
          ) => [name === "%" ? "" : unescape(name), each]),
          Object.entries({
            id: "demo",
            level: "INFO",
            at: AT,
            message,
            ...given,
          }).map(([name, each]) => [name, asParsed(each)]),
        );
      },
    ),
    SEED,
  );
});

Deno.test("property quotes only what it has to", () => {
  assertEquals(
    output({ formatter: "property", tags: ["A"] }, "a b", {
      n: 1,
      empty: "",
      "x=y": 'q"',
      none: null,
      list: [1],
    }),
    `id=demo level=INFO at=${AT} message="a b" tags="[\\"A\\"]" n=1 empty="" x%3Dy="q\\"" list=[1]\n`,
  );
});

Deno.test("in text, no value passes for a record or reaches the terminal raw", () => {
  const formatter = fc.constantFrom(
    ...FORMATTERS,
    new SimpleFormatter("> %<v>s %<v>c %<v>p %.3<v>s %<v>d %<tags>s"),
  );
  fc.assert(
    fc.property(
      formatter,
      text,
      fields,
      text,
      (formatter, message, given, v) => {
        const error = Object.assign(new Error(v, { cause: v }), {
          name: message,
          [`k${v}`]: v,
        });
        const written = output(
          { formatter, id: v, tags: [v, given] },
          message,
          { ...given, v, path: v, [`e${v}`]: error },
        );
        assertFalse(CONTROL.test(written), written);
        for (const line of lines(written).slice(1)) assertMatch(line, /^ {2}/);
      },
    ),
    SEED,
  );
});

Deno.test("control characters are shown escaped, and tabs kept", () => {
  assertEquals(
    output({ formatter: "simple" }, "a\r\nb\t\x07\x1b[2J\u2028"),
    "[demo] a\\r\n  b\t\\x07\\x1b[2J\\u2028\n",
  );
});

Deno.test("colour codes count in the message alone", () => {
  const formatter = new ColorFormatter("<green>%<message>s|</green>%<v>s");
  const call = ["a\x1b[1mb\x1b[0mc\x1b[4md", {
    v: "\x1b[1m",
    tags: ["\x1b[1m"],
  }];
  assertEquals(output({ formatter }, ...call), "[\\x1b[1m] abcd|\\x1b[1m\n");
  assertEquals(new Tone().decode(output({ formatter, color: true }, ...call)), [
    ["[\\x1b[1m] a", "green"],
    ["b", "green", "bold"],
    ["c", "green"],
    ["d", "green", "underline"],
    ["|", "green"],
    ["\\x1b[1m\n"],
  ]);
});

Deno.test("width and precision neither count nor cut a message's colour codes", () => {
  const formatter = new SimpleFormatter("%-4.2<message>s|");
  assertEquals(
    output({ formatter, color: true }, "\x1b[1mabc"),
    "\x1b[1mab\x1b[0m  |\n",
  );
});

Deno.test("keys stay unique, and what collides is kept under a prefix", () => {
  const given = {
    id: 1,
    level: 2,
    at: 3,
    _id: 4,
    message: "field",
    tags: [{ id: 5, message: 6, tags: 7 }],
  };
  const written = output({ formatter: "json" }, "M", given);
  assertEquals(written, JSON.stringify(JSON.parse(written)) + "\n");
  assertEquals(JSON.parse(written), {
    id: "demo",
    level: "INFO",
    at: AT,
    message: "M",
    _message: "field",
    _tags: 7,
    _id: 4,
  });
  assertEquals(
    record({ reservedPrefix: "_" }, { id: 1, level: 2, at: 3, _id: 4 }),
    { _id: 4, __id: 1, _level: 2, _at: 3 },
  );
});

Deno.test("values that a subclass adds to an entry are written as JSON.stringify would", () => {
  const extra = {
    user: { pw: 1, toJSON: () => "ann" },
    stats: { ratio: NaN, none: undefined },
    on: [new Date(0)],
    n: NaN,
  };
  class Adding extends JsonFormatter {
    format(entry, context) {
      return super.format({ ...entry, fields: { extra, ...extra } }, context);
    }
  }
  const { extra: nested, ...record } = JSON.parse(
    output({ formatter: new Adding() }),
  );
  const expected = JSON.parse(JSON.stringify(extra));
  assertEquals([nested, record], [expected, { ...record, ...expected }]);
});
