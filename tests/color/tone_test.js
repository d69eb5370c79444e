import {
  assertEquals,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { assertColor, Tone, ToneError } from "../../mod.ts";
import { folderTest, onTerminal, runScript, script } from "../helpers.js";

const tone = new Tone({ enabled: true }).addAlias(
  "success",
  "black",
  "on_green",
);

Deno.test("anything can be encoded, with styles or aliases", () => {
  assertEquals(
    tone.encode("Done", "success", "bold"),
    "\x1b[30;42;1mDone\x1b[0m",
  );
  assertEquals(
    tone.encode({ toString: () => "it" }, "green"),
    "\x1b[32mit\x1b[0m",
  );
  assertEquals([tone.encode(0, "red"), tone.encode(undefined, "red")], [
    "\x1b[31m0\x1b[0m",
    "",
  ]);
  assertEquals(tone.style("bold", "yellow")("a"), "\x1b[1;33ma\x1b[0m");
});

Deno.test("a disabled tone writes no colour, but checks styles and decodes", () => {
  const plain = new Tone({ enabled: false });
  assertEquals([plain.encode("a", "red"), plain.style("red")("a")], ["a", "a"]);
  assertThrows(() => plain.encode("a", "rde"), ToneError, '"rde"');
  assertEquals(plain.decode("\x1b[31ma"), [["a", "red"]]);
});

Deno.test("codes and names can be looked up, and a miss is undefined", () => {
  assertEquals([
    Object.keys(tone.defaults).length,
    tone.defaults.on_bright_purple,
  ], [40, 105]);
  assertEquals(tone.findCodes("red", "green", "bogus", "constructor"), [
    31,
    32,
    undefined,
    undefined,
  ]);
  assertEquals(tone.findSymbols(31, 34, 666), ["red", "blue", undefined]);
  assertEquals([tone.findCode("clear"), tone.findSymbol(32)], [0, "green"]);
});

Deno.test("aliases can be read back, and replaced on purpose", () => {
  assertEquals(tone.aliases, { success: ["black", "on_green"] });
  assertEquals([tone.getAlias("success"), tone.getAlias("green")], [[
    "black",
    "on_green",
  ], "green"]);
  const other = new Tone({ enabled: true }).addAlias("ok", "green").setAlias(
    "ok",
    "bold",
    "ok",
  );
  other.aliases.ok.push("red");
  assertEquals(
    Deno.inspect(other),
    '#<Tone @enabled=true, @depth=undefined, @aliases={ ok: ["bold", "green"] }>',
  );
});

Deno.test("each mistake is a ToneError that names the key", () => {
  const mistakes = [
    [() => tone.addAlias("bogus"), 'must have styles: "bogus"'],
    [() => tone.addAlias("bogus", null), 'must have styles: "bogus"'],
    [() => tone.addAlias("red", "red"), 'default: "red"'],
    [
      () => tone.addAlias("bogus", "invalid"),
      'Invalid style ("invalid") for key ("bogus")',
    ],
    [() => tone.addAlias("success", "red"), 'already exists): "success"'],
    [() => tone.getAlias(null), "Invalid alias or default: null"],
    [() => tone.getAlias("bogus"), '"bogus"'],
    [() => tone.style("ansi_256"), '"ansi_256"'],
    [() => tone.encode("a", "#ff88"), '"#ff88"'],
    [() => new Tone({ depth: 16 }), "depth: 16"],
  ];
  for (const [action, words] of mistakes) {
    assertThrows(action, ToneError, words);
  }
});

Deno.test("an unknown style's error suggests the nearest name, if one is near", () => {
  const suggestion = (action) =>
    /Did you mean "(.*)"\? Use /.exec(assertThrows(action, ToneError).message)
      ?.[1];
  const cases = {
    gren: "green",
    rde: "red",
    bodl: "bold",
    RED: "red",
    undreline: "underline",
    sucess: "success",
    "on-red": "on_red",
    bgRed: "on_red",
    bgGren: "on_green",
    redBright: "bright_red",
    brightRed: "bright_red",
    bgBrightRed: "on_bright_red",
    bgMagentaBright: "on_bright_magenta",
    bgGray: "on_gray",
    reset: "clear",
    ansi208: "ansi_208",
    ansi_256: undefined,
    orange: undefined,
    pink: undefined,
    "": undefined,
  };
  for (const [name, meant] of Object.entries(cases)) {
    assertEquals(suggestion(() => tone.encode("a", name)), meant, name);
    assertEquals(suggestion(() => tone.addAlias("new", name)), meant, name);
  }
});

Deno.test("false is ignored as a style, and is text as a value", () => {
  assertEquals(
    [tone.encode(false, false, "red"), tone.style(false)("a")],
    ["\x1b[31mfalse\x1b[0m", "a"],
  );
  assertEquals(new Tone().addAlias("ok", false, "red").aliases, {
    ok: ["red"],
  });
  assertThrows(() => tone.addAlias("none", false), ToneError, "have styles");
  for (const style of [true, 0, ""]) {
    assertThrows(() => tone.style(style), ToneError);
  }
});

Deno.test("further colours are mapped to the depth, or written as given", () => {
  const codes = (depth) =>
    ["ansi_208", "on_ansi_9", "#ff8800", "on_#000"].map((style) =>
      new Tone({ enabled: true, depth }).encode("x", style).slice(2, -6)
    );
  assertEquals(codes(undefined), [
    "38;5;208",
    "48;5;9",
    "38;2;255;136;0",
    "48;2;0;0;0",
  ]);
  assertEquals(codes(24), codes(undefined));
  assertEquals(codes(8), ["38;5;208", "48;5;9", "38;5;208", "48;5;16"]);
  assertEquals(codes(4), ["33", "101", "33", "40"]);
});

Deno.test("the outer style comes back after any inner reset", () => {
  const outer = (text) => tone.decode(tone.encode(text, "bold", "red"));
  assertEquals(outer(`a${tone.encode("b", "blue")}c`), [["a", "bold", "red"], [
    "b",
    "bold",
    "blue",
  ], ["c", "bold", "red"]]);
  assertEquals(outer("\x1b[34;4mb\x1b[39mc").at(-1), [
    "c",
    "bold",
    "underline",
    "red",
  ]);
  assertEquals(outer("\x1b[0;34mb"), [["b", "bold", "blue"]]);
  assertEquals(outer("\x1b[38;5;0mb\x1b[mc"), [["b", "bold", "ansi_0"], [
    "c",
    "bold",
    "red",
  ]]);
});

Deno.test("assertColor takes aliases, and shows both sides when it fails", () => {
  assertStrictEquals(
    assertColor(tone.encode("a", "success", "#F80"), tone, [
      "a",
      "success",
      "#F80",
    ]),
    undefined,
  );
  const error = assertThrows(
    () => assertColor("\x1b[37mtest\x1b[0m\n", tone, ["text", "blue"]),
    Error,
  );
  assertStringIncludes(
    error.message,
    '["text", "blue"]\n\nbut actually is:\n["test", "white"],\n["\\n"]',
  );
});

folderTest(
  "the environment decides on colour, and nothing prompts",
  async (folder) => {
    const code =
      "const { enabled, depth } = new Tone(); console.log(`${enabled} ${depth}`);";
    const cases = [
      ["", {}, "true undefined"],
      ["", { FORCE_COLOR: "0" }, "false undefined"],
      ["", { FORCE_COLOR: "false" }, "false undefined"],
      ["", { NO_COLOR: "" }, "true undefined"],
      ["", { NO_COLOR: "1" }, "false undefined"],
      ["", { NO_COLOR: "1", FORCE_COLOR: "1" }, "true 4"],
      ["--allow-env", { FORCE_COLOR: "2", COLORTERM: "truecolor" }, "true 8"],
      ["", { FORCE_COLOR: "3" }, "true 24"],
      ["", { FORCE_COLOR: "yes" }, "true undefined"],
      ["--allow-env", { TERM: "dumb", COLORTERM: "truecolor" }, "false 24"],
      ["--allow-env", { TERM: "xterm-256color" }, "true 8"],
    ];
    const path = script(folder, code);
    for (const [flags, env, expected] of cases) {
      assertEquals(
        await onTerminal(`$DENO run ${flags} ${path}`, { env }),
        `${expected}\n`,
        JSON.stringify(env),
      );
    }
    assertEquals(
      (await runScript(folder, code, [])).stdout,
      "false undefined\n",
    );
    assertEquals(
      (await runScript(folder, code, [], { FORCE_COLOR: "1" })).stdout,
      "true 4\n",
    );
  },
);
