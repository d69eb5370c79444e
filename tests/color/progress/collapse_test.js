import { assert, assertEquals, assertThrows } from "@std/assert";
import unicode from "npm:@xterm/addon-unicode11@0.9.0";
import { collapseProgress, Tone } from "../../../mod.ts";
import fc from "../../fast_check.js";
import { SEED } from "../../helpers.js";
import { stylesOf, Terminal } from "../xterm.js";
// What real programs wrote to a pseudo-terminal of 80 columns, under `script`.
// log-update, ora and cli-progress are npm's packages, each driven by a short script.
import RECORDED from "./recorded.json" with { type: "json" };

const tone = new Tone({ enabled: true });
const terminal = new Terminal({
  cols: 400,
  rows: 60,
  convertEol: true,
  allowProposedApi: true,
});
terminal.loadAddon(new unicode.Unicode11Addon());
terminal.unicode.activeVersion = "11";

/** Each character that xterm shows, with its row, column and styles. */
async function screen(text) {
  await new Promise((resolve) => terminal.write(`\x1bc${text}`, resolve));
  const { active } = terminal.buffer;
  const shown = [];
  for (let y = 0; y < active.length; y++) {
    const line = active.getLine(y);
    const width = 2 * line.translateToString(true).length;
    for (let x = 0; x < Math.min(width, line.length); x++) {
      const cell = line.getCell(x);
      // A space in no style looks like a cell that was never written.
      const looks = [cell.getChars(), ...stylesOf(cell)];
      if (looks[0] !== "" && String(looks) !== " ") shown.push([y, x, looks]);
    }
  }
  return shown;
}

async function assertAsOnTerminal(text) {
  const collapsed = collapseProgress(text);
  const withoutColors = collapsed.replace(/\x1b\[[\d;]*m/g, "");
  assert(!/[\0-\x08\v-\x1f]/.test(withoutColors), "a control is left");
  const expected = await screen(text);
  assertEquals(await screen(collapsed), expected);
  // Nothing is left that a later character only hides.
  assertEquals(
    tone.strip(collapsed).replace(/\s/g, ""),
    expected.map(([, , [character]]) => character.trim()).join(""),
  );
  assertEquals(collapseProgress(collapsed), collapsed);
}

function assertCollapses(cases) {
  for (const [text, expected] of Object.entries(cases)) {
    assertEquals(collapseProgress(text), expected, JSON.stringify(text));
  }
}

Deno.test("only the last frame is left, and what it did not cover", () => {
  assertCollapses({
    "10%\r50%\r\x1b[2Kdone\n": "done\n",
    "loading\rok": "okading",
    "a\r\nb\r\r\nc\r": "a\nb\nc",
    "|\b/\b-\b\b\bx": "x",
    "abc\x1b[2Kd": "   d",
    "abcd\x1b[2G\x1b[1K": "  cd",
    "a 1%\nb 1%\n\x1b[2Aa 9%\n\n": "a 9%\nb 1%\n",
    "a\n\x1bMb\n": "b\n",
    "a\nb\nc\x1b[2F\x1b[Jd\n": "d\n",
    "\x1b[9Aa\x1b[9Db": "b",
    "日本\x1b[2Gx": " x本",
    "e\x1b[1m\u0301\x1b[mb\x1b[2Gc": "e\u0301c",
  });
});

Deno.test("after a status is redrawn above, output goes on at the saved cursor", () => {
  assertCollapses({
    "0%\na\nb\n\x1b7\x1b[3A9%\x1b8c\nd\ne\n": "9%\na\nb\nc\nd\ne\n",
    "at \x1b[s10%\x1b[u20%\x1b[u30%": "at 30%",
    "a\x1b8b": "ab",
  });
});

Deno.test("a cleared screen and a move to a row lose no text", () => {
  assertCollapses({
    "a\n\x1b[2J\x1b[Hb\n": "a\nb\n",
    "a\x1b7\x1b[24;1fb\x1b8c": "abc",
    "a\x1b[?25l\x1b[?2K\x1b]0;title\x07\x07b\x1b[": "ab",
  });
});

Deno.test("text with no progress in it decodes as before, with its tabs and blanks", () => {
  const piece = fc.constantFrom(
    ...["a", " ", "\t", "\n", "日", "👩‍💻", "\u0301", "\ufeff", "\ud800"],
    ...["\x1b[1mb", "\x1b[41mc", "\x1b[38;5;208md", "\x1b[me"],
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => {
      const text = pieces.join("");
      assertEquals(tone.decode(collapseProgress(text)), tone.decode(text));
    }),
    SEED,
  );
});

Deno.test("colours and links stay with their characters, and end with the text", () => {
  assertCollapses({
    "\x1b[31mabc\r\x1b[32md": "\x1b[32md\x1b[0m\x1b[31mbc\x1b[0m",
  });
  const link = tone.link("manual", "https://example.com/");
  assertEquals(
    tone.toHtml(collapseProgress(`${link}\rM\n${link}\r\x1b[Kgone`)),
    'M<a href="https://example.com/" rel="noreferrer">anual</a>\ngone',
  );
});

Deno.test("random output is left as a real terminal leaves it", async () => {
  const move = fc.tuple(
    fc.constantFrom("", 0, 1, 2, 3, 7),
    fc.constantFrom(..."ACDFG`"),
  ).map(([count, letter]) => `\x1b[${count}${letter}`);
  const text = fc.constantFrom(
    "a",
    "bcd",
    "50% ",
    "日本",
    "✅",
    "⠙",
    "e\u0301",
  );
  const piece = fc.oneof(
    { weight: 4, arbitrary: text },
    { weight: 2, arbitrary: move },
    fc.constantFrom("\r", "\n", "\r\n", "\b", "\t", "\x1b[B", "\x1b[E"),
    fc.constantFrom("\x1b7", "\x1b8", "\x1b[s", "\x1b[u"),
    fc.constantFrom("K", "0K", "1K", "2K", "J").map((code) => `\x1b[${code}`),
    fc.constantFrom("", 1, 22, 31, "4;32", 44, "38;5;208", "48;2;1;2;3")
      .map((code) => `\x1b[${code}m`),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(piece, { minLength: 5, maxLength: 45, size: "max" }),
      (pieces) => assertAsOnTerminal(`\x1b7${pieces.join("")}`),
    ),
    { ...SEED, numRuns: 300 },
  );
});

Deno.test("real programs' output is left as a real terminal leaves it", async () => {
  for (const text of Object.values(RECORDED)) await assertAsOnTerminal(text);
  assertEquals(
    tone.strip(collapseProgress(RECORDED["log-update"])),
    "Building\n✔ api\n✔ web\n✔ 日本語\nBuilt\n",
  );
});

Deno.test("no move makes the result far longer than the input, or loses its text", () => {
  const [many, far] = [5000, "9".repeat(400)];
  const address = `https://example.com/${"a".repeat(many)}`;
  for (
    const text of [
      `\x1b[${far}Cx\x1b[${far}Bx`,
      "\x1b[999Gx\n".repeat(many),
      "x\x1b[B".repeat(many),
      "\x1b[999Bx".repeat(many),
      tone.link("ab".repeat(many), address) + "\r" + "x\x1b[C".repeat(many),
      `\x1b[${"0".repeat(many)}1m${"ab".repeat(many)}\x1b[m\r` +
      "x\x1b[C".repeat(many),
    ]
  ) {
    const collapsed = collapseProgress(text);
    assert(collapsed.length < 1100 + 10 * text.length, text.slice(0, 20));
    assertEquals(
      tone.strip(collapsed).split("x").length,
      tone.strip(text).split("x").length,
    );
  }
  assertEquals(
    collapseProgress("Starting cron\x1b[72G[ OK ]\n".repeat(many)),
    `${"Starting cron".padEnd(71)}[ OK ]\n`.repeat(many),
  );
});

Deno.test("nothing is empty, and bytes are an error", () => {
  assertEquals([null, undefined, ""].map(collapseProgress), ["", "", ""]);
  assertThrows(
    () => collapseProgress(new Uint8Array([97])),
    TypeError,
    "TextDecoder",
  );
});
