import { assert, assertEquals } from "@std/assert";
import * as colors from "@std/fmt/colors";
import { Chalk } from "npm:chalk@6.0.1";
import { Tone } from "../../../mod.ts";
import fc from "../../fast_check.js";
import { folderTest, run, SEED, SLOW } from "../../helpers.js";
import { EFFECTS, stylesOf, Terminal } from "../xterm.js";

const tone = new Tone({ enabled: true });

Deno.test("every spelling of a colour code is read", () => {
  const cases = {
    "\x1b[1m\x1b[31ma\x1b[22mb\x1b[39mc": [["a", "bold", "red"], ["b", "red"], [
      "c",
    ]],
    "\x1b[01;034ma\x1b[mb\x1b[1;;4mc": [["a", "bold", "blue"], ["b"], [
      "c",
      "underline",
    ]],
    "\x1b[31;1;32ma\x1b[1mb": [["ab", "bold", "green"]],
    "\x1b[38;5;208;48;2;1;2;3ma": [["a", "ansi_208", "on_#010203"]],
    "\x1b[38:5:208m\x1b[48:2::1:2:3ma\x1b[38:2:4:5:6mb": [[
      "a",
      "ansi_208",
      "on_#010203",
    ], ["b", "on_#010203", "#040506"]],
    "\x1b[4:3;58;5;1ma\x1b[4:0mb": [["a", "underline"], ["b"]],
    "\x1b[38;5;999;1ma\x1b[>4;2mb\x9b0mc": [["ab", "bold"], ["c"]],
    "": [],
  };
  for (const [text, segments] of Object.entries(cases)) {
    assertEquals(tone.decode(text), segments);
  }
});

Deno.test("other escapes are dropped and their text is kept", () => {
  const text =
    "\x1b[2J\x1b[?25la\x1b]8;;http://localhost\x1b\\link\x1b]8;;\x07\x1b(B\x1b7b\x1bPq#0\x1b\\";
  assertEquals([tone.decode(text), tone.strip(text)], [[["alinkb"]], "alinkb"]);
  assertEquals(tone.strip("a\x1b]0;unfinished\nb\x1b[31"), "a\nb");
});

// At this size a quadratic reader would not finish.
Deno.test(
  "huge or broken sequences neither throw nor leave state behind",
  SLOW,
  () => {
    for (
      const piece of [
        "\x1b",
        "\x1b[",
        "\x1b]",
        "\x1b]x\n",
        "1;",
        "9",
        "38;",
        "38:",
        " ",
        "\x9d",
        "\x9d\n",
        "\x1b[1m",
      ]
    ) {
      for (
        const [start, end] of [["\x1b[", ""], ["\x1b[", "m"], ["\x1b]", ""]]
      ) {
        const text = start + piece.repeat(1_000_000 / piece.length) + end;
        assertEquals(
          tone.decode(text).map(([each]) => each).join(""),
          tone.strip(text),
        );
        assert(tone.encode(text, "red").endsWith("\x1b[0m"));
        assertEquals(tone.decode("a"), [["a"]]);
      }
    }
    assertEquals(tone.decode(`\x1b[${"1;".repeat(1_000_000)}31ma`), [[
      "a",
      "bold",
      "red",
    ]]);
  },
);

folderTest("the real output of git, grep and ls is read", async (cwd) => {
  Deno.writeTextFileSync(`${cwd}/a`, "one\nold\n");
  Deno.writeTextFileSync(`${cwd}/b`, "one\nnew\n");
  Deno.mkdirSync(`${cwd}/folder`);
  const env = {
    GIT_CONFIG_GLOBAL: "/dev/null",
    GREP_COLORS: "",
    LS_COLORS: "di=01;34",
  };
  const check = async (command, args, ...expected) => {
    const colored = await run(command, args.toSpliced(1, 0, "--color=always"), {
      cwd,
      env,
    });
    const plain = await run(command, args.toSpliced(1, 0, "--color=never"), {
      cwd,
      env,
    });
    assertEquals(tone.strip(colored.stdout), plain.stdout);
    const found = tone.decode(colored.stdout).map(String);
    for (const segment of expected) {
      assert(found.includes(String(segment)), `${segment} in ${found}`);
    }
  };
  await check("git", ["diff", "--no-index", "a", "b"], ["-old", "red"], [
    "new",
    "green",
  ], ["--- a/a", "bold"]);
  await check("grep", ["-n", "ol", "a"], ["2", "green"], ["ol", "bold", "red"]);
  await check("ls", [], ["folder", "bold", "blue"]);
});

Deno.test("chalk's output is read", () => {
  const chalk = new Chalk({ level: 3 });
  const text = chalk.bold.red(`a${chalk.hex("#ff8800").bgAnsi256(17)("b")}c`) +
    "d";
  assertEquals(tone.decode(text), [
    ["a", "bold", "red"],
    ["b", "bold", "#ff8800", "on_ansi_17"],
    ["c", "bold", "red"],
    ["d"],
  ]);
});

Deno.test("@std/fmt's output is read", { ignore: Deno.noColor }, () => {
  const text =
    colors.bold(colors.red("a") + colors.bgBlue(colors.rgb8("b", 208))) +
    colors.rgb24("c", 0xff8800);
  assertEquals(tone.decode(text), [["a", "bold", "red"], [
    "b",
    "bold",
    "on_blue",
    "ansi_208",
  ], ["c", "#ff8800"]]);
});

Deno.test("each character has the style that a real terminal gives it", async () => {
  const byte = fc.nat(255);
  const side = fc.constantFrom(38, 48, 58);
  const parameter = fc.oneof(
    { weight: 3, arbitrary: fc.nat(29).map(String) },
    fc.nat(110).filter((code) => ![38, 48, 58].includes(code)).map((code) =>
      `0${code}`
    ),
    fc.constantFrom("", "4:0", "4:3"),
    fc.tuple(side, byte, fc.constantFrom(";", ":")).map(([code, n, glue]) =>
      [code, 5, n].join(glue)
    ),
    fc.tuple(side, byte, byte, byte).chain(([code, ...rgb]) =>
      fc.constantFrom(
        `${code};2;${rgb.join(";")}`,
        `${code}:2::${rgb.join(":")}`,
      )
    ),
  );
  const piece = fc.oneof(
    {
      weight: 3,
      arbitrary: fc.array(parameter, { maxLength: 4 }).map((list) =>
        `\x1b[${list.join(";")}m`
      ),
    },
    {
      weight: 2,
      arbitrary: fc.constantFrom(
        "a",
        "bc",
        "\x1b[K",
        "\x1b]0;title\x07",
        "\x1b[?25l",
      ),
    },
  );
  const terminal = new Terminal({
    cols: 200,
    rows: 1,
    allowProposedApi: true,
  });
  await fc.assert(
    fc.asyncProperty(
      fc.array(piece, { minLength: 10, maxLength: 40 }),
      async (pieces) => {
        const text = pieces.join("");
        await new Promise((resolve) => terminal.write(`\x1bc${text}`, resolve));
        const buffer = terminal.buffer.active;
        const cells = Array.from(
          { length: buffer.cursorX },
          (_, x) => buffer.getLine(0).getCell(x),
        );
        assertEquals(
          tone.decode(text).flatMap(([run, ...styles]) =>
            [...run].map((letter) => [letter, styles.toSorted()])
          ),
          cells.map((cell) => [cell.getChars(), stylesOf(cell)]),
        );
      },
    ),
    SEED,
  );
  terminal.dispose();
});

Deno.test("decode undoes encode, nested or not", () => {
  const optional = (...names) => fc.option(fc.constantFrom(...names));
  const styles = fc.record({
    effects: fc.subarray(Object.keys(EFFECTS)),
    fore: optional("red", "bright_cyan", "ansi_0", "#00ff00"),
    back: optional("on_blue", "on_ansi_208", "on_#000000"),
  });
  const text = fc.string({ minLength: 1 });
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      text,
      fc.tuple(styles, fc.array(tie("tree"), { maxLength: 3 })),
    ),
  }));
  const names = ({ effects, fore, back }) =>
    [...effects, fore, back].filter(Boolean);
  const encode = (node) =>
    typeof node === "string"
      ? node
      : tone.encode(node[1].map(encode).join(""), ...names(node[0]));
  const model = (node, outer) => {
    if (typeof node === "string") {
      return [...node].map((letter) => [letter, names(outer).sort()]);
    }
    const [{ effects, fore, back }, children] = node;
    const inner = {
      effects: new Set([...outer.effects, ...effects]),
      fore: fore ?? outer.fore,
      back: back ?? outer.back,
    };
    return children.flatMap((child) => model(child, inner));
  };
  fc.assert(
    fc.property(text, styles, tree, (word, flat, node) => {
      assertEquals(tone.decode(tone.encode(word, ...names(flat))), [[
        word,
        ...names(flat),
      ]]);
      const found = tone.decode(encode(node)).flatMap(([run, ...each]) =>
        [...run].map((letter) => [letter, each.toSorted()])
      );
      assertEquals(found, model(node, { effects: [] }));
    }),
    SEED,
  );
});
