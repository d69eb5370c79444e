import { assert, assertEquals, assertThrows } from "@std/assert";
import {
  ColorFormatter,
  JsonFormatter,
  Registry,
  SimpleFormatter,
  Tone,
} from "../../../mod.ts";
import fc from "../../fast_check.js";
import {
  capture,
  inZone,
  lines,
  output,
  SEED,
  succeed,
} from "../../helpers.js";

const simple = (template, ...args) =>
  output({ formatter: new SimpleFormatter(template) }, ...args);
const colored = (template, ...args) =>
  new Tone().decode(
    output({ formatter: new ColorFormatter(template), color: true }, ...args)
      .slice(0, -1),
  );

Deno.test("a malformed template is an error that shows the place", () => {
  const mistakes = {
    "%{name}": "%{",
    "%1$s": "%1$",
    "%*<a>d": "%*",
    "%s": "names no key",
    "100%": "%%",
    "%<a>": "unfinished",
    "%<a>q": "unknown specifier",
    "%<a": "well-formed name",
    "%<a><b>s": "two names",
    "%10001<a>s": "over 10000",
    "%.10001<a>f": "over 10000",
    "%<a(%T)>s": "only on at",
    "<red>a": "<red> is unclosed",
    "<red><bold>a</red></bold>": "<bold> is unclosed",
    "a</red>": "closes nothing",
  };
  for (const [template, words] of Object.entries(mistakes)) {
    for (const Class of [ColorFormatter, SimpleFormatter]) {
      assertThrows(() => new Class(template), SyntaxError, words);
    }
  }
  assertThrows(() => new JsonFormatter("%{name}"), SyntaxError, "%{");
});

Deno.test("an unknown style or emoji fails when the logger is made", () => {
  const mistakes = {
    "%<id:rde>s": '"rde"',
    "<rde>a</rde>": '"rde"',
    "%<emoji:tada>s": '"tada"',
    "<warn>a": "unclosed",
  };
  for (const [template, words] of Object.entries(mistakes)) {
    assertThrows(
      () => capture({ formatter: new ColorFormatter(template) }),
      SyntaxError,
      words,
    );
  }
});

Deno.test("elements and directives nest, with any colour", () => {
  assertEquals(
    colored(
      "<bold>a<dynamic>b%<message:on_#ff8800>sc</dynamic><ansi_208>d</ansi_208></bold>e",
      "M",
    ),
    [
      ["a", "bold"],
      ["b", "bold", "green"],
      ["M", "bold", "green", "on_#ff8800"],
      ["c", "bold", "green"],
      ["d", "bold", "ansi_208"],
      ["e"],
    ],
  );
});

Deno.test("the simple formatter writes no colour, and leaves other tags as text", () => {
  const formatter = new SimpleFormatter(
    "<red>%<level:dynamic>s</red> <b>%<message>s</b>",
  );
  assertEquals(output({ formatter, color: true }, "M"), "INFO <b>M</b>\n");
});

Deno.test("a missing key is empty, and a misfit is written as text", () => {
  assertEquals(simple("[%<a>d|%3<constructor>s|%<b>p]", {}), "[|   |]\n");
  const fields = {
    a: "[FILTERED]",
    b: true,
    c: [1],
    d: -1,
    e: -Infinity,
    f: 2n ** 70n,
  };
  assertEquals(
    simple("%.2<a>f %6<b>d %<c>x %<d>c %<e>f %<e>d %<f>x", fields),
    "[FILTERED]   true [1] -1 -Inf -Infinity 400000000000000000\n",
  );
  assertEquals(
    simple("%<a>p", { a: "#{x}\n\x1b\x01" }),
    '"\\#{x}\\n\\e\\u0001"\n',
  );
});

Deno.test("fields shows what the template has not, and pairs are keys", () => {
  const fields = {
    a: 1,
    b: "x y",
    c: null,
    d: { e: [1] },
    tags: ["T", { p: 2, q: 3 }],
  };
  assertEquals(
    simple("%<a>s %<p>d %<fields>s", "M", fields),
    '1 2 q=3 b="x y" d={"e":[1]}\n',
  );
  assertEquals(
    simple("%<message>s %<tags>s %<fields>s", "M", { a: 1, tags: [{ p: 2 }] }),
    "M [p=2] a=1\n",
  );
});

Deno.test("at takes a format of its own, which datetimeFormat overrides", () =>
  inZone("America/Denver", () => {
    const formatter = new SimpleFormatter("%<at(%T.%L)>s");
    assertEquals(output({ formatter }), "15:09:38.896\n");
    const datetimeFormat = "%Z %v %::z %10A %#p %6N %g %Ey %Q";
    assertEquals(
      output({ formatter, datetimeFormat }),
      "MDT 16-JUN-2024 -06:00:00     Sunday pm 896000 24 24 %Q\n",
    );
    assertEquals(
      JSON.parse(output({ formatter: "json", datetimeFormat: "%R %Z" })).at,
      "21:09 UTC",
    );
  }));

Deno.test("floats are rounded as C's printf rounds them", async () => {
  const spec = fc.tuple(
    fc.constantFrom("", "+", "012", "-9"),
    fc.nat(20),
    fc.constantFrom(..."efgEG"),
  )
    .map(([flags, precision, type]) => `%${flags}.${precision}${type}`);
  const value = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer().map((n) => n / 16),
  )
    .filter((number) => number !== 0);
  const cases = fc.sample(fc.tuple(spec, value), SEED);
  const input = cases.map(([format, number]) => `${format} ${number}\n`).join(
    "",
  );
  const expected = lines(
    await succeed("perl", ["-ane", 'printf "|$F[0]|\\n", $F[1]'], { input }),
  );
  const found = cases.map(([format, v]) =>
    simple(`|${format.replace("%", "%<v>")}|`, { v }).slice(0, -1)
  );
  assertEquals(found, expected);
});

Deno.test("any template is either refused clearly or renders one record", () => {
  const piece = fc.constantFrom(
    ..."%<>/:.-+#0 9sdfxcp{$(é",
    ...[
      "%<v>",
      "%<message>s",
      "%<emoji",
      ":dynamic>",
      "<red>",
      "</red>",
      "%%",
      "%<fields>s",
      "%<at(%",
      "%.3",
    ],
  );
  let accepted = 0;
  fc.assert(
    fc.property(
      fc.array(piece, { maxLength: 8 }),
      fc.anything(),
      (pieces, v) => {
        let made;
        try {
          made = capture({
            formatter: new ColorFormatter(pieces.join("")),
            color: true,
            registry: new Registry(),
          });
        } catch (error) {
          return error instanceof SyntaxError &&
            error.message.startsWith("Invalid template");
        }
        accepted++;
        made.logger.info("M", { v });
        assertEquals([made.errors, lines(made.take()).length], [[], 1]);
      },
    ),
    { ...SEED, numRuns: 3000 },
  );
  assert(accepted > 500);
});
