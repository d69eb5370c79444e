import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { styles, Tone } from "../../mod.ts";
import fc from "../fast_check.js";
import {
  DENO,
  folderTest,
  MOD,
  onTerminal,
  ROOT,
  SEED,
  succeed,
} from "../helpers.js";

const tone = new Tone({ enabled: true });
const NAMES = [
  ...Object.keys(tone.defaults),
  ...["magenta", "bright_magenta", "gray", "grey"].flatMap((
    name,
  ) => [name, `on_${name}`]),
];

Deno.test("there is a function for each named style and further spelling", () => {
  assertEquals(Object.keys(styles(tone)).sort(), NAMES.toSorted());
  assertEquals(styles(tone).bold.on_red("a"), "\x1b[1;41ma\x1b[0m");
});

Deno.test("a chain writes what tone.style does for the same names", () => {
  const tones = [
    tone,
    new Tone({ enabled: true, close: "each" }),
    new Tone({ enabled: false }),
    new Tone({ enabled: true, depth: 8 }).addAlias("gray", "#808080"),
  ].map((each) => [each, styles(each)]);
  fc.assert(
    fc.property(
      fc.constantFrom(...tones),
      fc.array(fc.constantFrom(...NAMES), { minLength: 1, maxLength: 4 }),
      fc.constantFrom("a", "", "a\nb", "a\x1b[34mb\x1b[0mc", 0, null, [1]),
      ([tone, all], names, value) => {
        const chain = names.reduce((chain, name) => chain[name], all);
        const plain = tone.style(...names);
        assertEquals(
          [chain(value), chain`<${value}>`],
          [plain(value), plain`<${value}>`],
        );
      },
    ),
    SEED,
  );
});

Deno.test("a chain is looked up once, and is an ordinary function", () => {
  const { bold, red, dim } = styles(tone);
  assertStrictEquals(bold.red, bold.red);
  assertEquals(["a", "b"].map(red), [red("a"), red("b")]);
  assertEquals(bold.red.bind(null, "a")(), bold.red.call(null, "a"));
  assertEquals(Object.freeze(dim).red("a"), "\x1b[2;31ma\x1b[0m");
  assertEquals(tone.style("bold").red, undefined);
});

Deno.test("what is not a tone is an error", () => {
  for (const given of [null, "red", { enabled: true }]) {
    assertThrows(() => styles(given), TypeError, "an instance of Tone");
  }
});

folderTest("without a tone, colour is detected", async (cwd) => {
  Deno.writeTextFileSync(
    `${cwd}/app.js`,
    `import { styles } from "${MOD}"; console.log(styles().red("a"));`,
  );
  assertEquals(
    await Promise.all([
      onTerminal("$DENO run app.js", { cwd }),
      succeed(DENO, ["run", "app.js"], { cwd }),
    ]),
    ["\x1b[31ma\x1b[0m\n", "a\n"],
  );
});

Deno.test("a misspelt style and a second argument do not compile", async () => {
  await succeed(DENO, ["check", "tests/color/typed.ts"], { cwd: ROOT });
});
