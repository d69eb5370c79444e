import {
  assert,
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import { Registry, SimpleFormatter, Tone } from "../../../mod.ts";
import { captureConsole, consoleSink } from "../../../src/adapters/mod.ts";
import { Terminal } from "../../color/xterm.js";
import fc from "../../fast_check.js";
import {
  capture,
  DENO,
  folderTest,
  IMPORTS,
  lines,
  onTerminal,
  output,
  ROOT,
  run,
  runScript,
  script,
  SEED,
  shared,
  shell,
} from "../../helpers.js";

/** What one call writes on a terminal of this width. */
function shown(columns, options, ...args) {
  let text = "";
  output({
    io: { isTTY: true, columns, write: (more) => text += more },
    formatter: "cli",
    ...options,
  }, ...args);
  return text;
}

const cli = (...args) =>
  output({
    formatter: "cli",
    level: "info",
    maskSecrets: true,
    reservedPrefix: "_",
    nulls: true,
  }, ...args);

Deno.test("what does not fit moves below the line, with all that follows it", () => {
  const fields = {
    no: 7,
    url: "https://example.com/a/long/path/to/it",
    ok: true,
    ids: [100, 200, 300, 400, 500, 600, 700, 800],
    note: "many words that need two lines to fit",
  };
  assertEquals(lines(shown(32, {}, "Saved", fields)), [
    "Saved  no=7",
    "    url=",
    "      │ https://example.com/a/long/path/to/it",
    "    ok=true",
    "    ids=[",
    "      100, 200, 300, 400, 500,",
    "      600, 700, 800",
    "    ]",
    "    note=",
    "      │ many words that need two",
    "      │ lines to fit",
  ]);
  assertEquals(lines(shown(20, {}, [{ name: "Ann" }, { name: "Bob" }])), [
    "",
    "    [",
    "      {",
    '        name: "Ann"',
    "      }",
    "      {",
    '        name: "Bob"',
    "      }",
    "    ]",
  ]);
});

Deno.test("fields keep their order at every width", () => {
  const fields = {
    method: "GET",
    requestId: "8c7be752-e3ee-4085-bccc-6836d86f0ad4",
    user: { id: 7 },
    path: "/orders/7",
    sql: "SELECT 1\nFROM t",
    status: 200,
    ms: 1.874,
  };
  const error = Object.assign(new Error("No"), { stack: "Error: No" }, fields);
  for (let columns = 10; columns <= 200; columns++) {
    for (const value of [fields, error]) {
      assertEquals(
        shown(columns, { formatter: "pretty" }, "GET /orders/7 200", value)
          .match(/\w+(?==)/g),
        Object.keys(fields),
      );
    }
  }
});

Deno.test("a wide message is broken between words, and indented as the fields are", () => {
  const message =
    "The payment provider did not answer in time, so it is queued";
  assertEquals(lines(shown(28, {}, message, { n: 1 })), [
    "The payment provider did not",
    "    answer in time, so it is",
    "    queued",
    "    n=1",
  ]);
  assertEquals(lines(shown(20, {}, "one two three four five\nsix", { n: 1 })), [
    "one two three four",
    "    five",
    "  six  n=1",
  ]);
  const url = "https://example.com/a/long/path";
  assertEquals(lines(shown(20, {}, `See ${url} now\n${url}`)), [
    "See",
    `    ${url}`,
    "    now",
    `  ${url}`,
  ]);
  assertEquals(lines(shown(12, {}, "注文を保存できませんでした")), [
    "注文を保存で",
    "    きません",
    "    でした",
  ]);
  assertEquals(
    output({ formatter: "cli" }, message.repeat(9)),
    message.repeat(9) + "\n",
  );
});

Deno.test("a broken message keeps its colours, and its indent has none", () => {
  const tone = new Tone({ enabled: true });
  const message = `one ${tone.encode("two three", "on_red")} four`;
  assertEquals(tone.decode(shown(10, { color: true }, message)), [
    ["one "],
    ["two", "on_red"],
    ["\n    "],
    ["three", "on_red"],
    ["\n    four\n"],
  ]);
});

Deno.test("an error's message is broken between words, and its frames are not", () => {
  const message = "The payment provider did not answer in time";
  const frame = "    at charge (file:///srv/shop/payments/provider.ts:12:3)";
  const stack = `Error: ${message}\n${frame}`;
  const error = Object.assign(new Error(message), { stack });
  assertEquals(
    lines(shown(44, { formatter: "pretty" }, "Failed", error)).slice(1),
    [
      "  Error: The payment provider did not answer",
      "    in time",
      `  ${frame}`,
    ],
  );
});

Deno.test("a terminal never has to wrap a message, and no character of it is lost", async () => {
  const tone = new Tone({ enabled: true });
  const piece = fc.constantFrom(
    ...["word ", "Größe", " ", " ".repeat(30), "\t", "\n", "日本語", "\u00a0"],
    ...["e\u0301", tone.encode("red text ", "on_red"), "\x1b[4m"],
  );
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom("pretty", "cli"),
      fc.integer({ min: 20, max: 90 }),
      fc.array(piece, { maxLength: 40, size: "max" }),
      async (formatter, cols, pieces) => {
        const args = [{ formatter, color: true }, pieces.join(""), { n: 1 }];
        const text = shown(cols, ...args);
        const terminal = new Terminal({
          cols,
          convertEol: true,
          allowProposedApi: true,
        });
        await new Promise((resolve) => terminal.write(text, resolve));
        const { baseY, cursorY } = terminal.buffer.active;
        terminal.dispose();
        assertEquals(baseY + cursorY, lines(text).length, text);
        const plain = tone.strip(text);
        assert(!/\n(?! {2}|$)/.test(plain), text);
        assertEquals(
          plain.replace(/\s/g, ""),
          tone.strip(output(...args)).replace(/\s/g, ""),
        );
      },
    ),
    { ...SEED, numRuns: 200 },
  );
});

Deno.test("moved values are coloured by type, and wide characters count twice", () => {
  const text = shown(40, { color: true }, "x".repeat(39), {
    a: { s: "t", n: 1, z: null },
  });
  assertEquals(new Tone().decode(text).filter((each) => each.length > 1), [
    ["a=", "dim"],
    ['"t"', "green"],
    ["1", "purple"],
    ["null", "bold"],
  ]);
  assertEquals([
    shown(12, {}, "m", { a: "日本語" }),
    shown(12, {}, "mmm", { a: "日本語" }),
  ], ["m  a=日本語\n", "mmm\n    a=日本語\n"]);
});

Deno.test("an error's own fields are laid out too", () => {
  const error = Object.assign(new Error("No"), {
    stack: "Error: No",
    config: { url: "/orders", method: "POST", timeout: 1000 },
  });
  assertStringIncludes(
    shown(50, { formatter: "pretty" }, error),
    '  Error: No\n      config={\n        url: "/orders"\n',
  );
});

Deno.test("no value can forge a record's line, none is lost, and a record that fits is as in a pipe", () => {
  const text = fc.array(
    fc.constantFrom(
      "word",
      " ",
      "\n",
      "\r",
      "\r\n",
      "\u2028",
      "\x1b[2K",
      "\x85",
      "error: forged",
      "日",
    ),
    { maxLength: 12 },
  ).map((each) => each.join(""));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      text,
      fc.constant(123456),
      fc.array(tie("value"), { maxLength: 4 }),
      fc.dictionary(text, tie("value"), { maxKeys: 3 }),
    ),
  }));
  fc.assert(
    fc.property(
      fc.constantFrom("pretty", "cli"),
      fc.integer({ min: 1, max: 140 }),
      fc.dictionary(text, value, { maxKeys: 4 }),
      (formatter, columns, fields) => {
        const [terminal, piped] = [
          shown(columns, { formatter }, "Saved", fields),
          output({ formatter }, "Saved", fields),
        ];
        if (
          piped.length + piped.split("日").length - 2 <= columns &&
          !JSON.stringify(Object.values(fields)).includes("\\n")
        ) assertEquals(terminal, piped);
        assert(
          lines(terminal).slice(1).every((line) => line.startsWith("    ")),
          terminal,
        );
        assert(!/[\0-\t\v-\x1f\x7f-\x9f\u2028]/.test(terminal));
        for (const mark of ["word", "123456", "日"]) {
          assertEquals(
            terminal.replace(/[\s│]/g, "").split(mark).length,
            piped.split(mark).length,
          );
        }
      },
    ),
    SEED,
  );
});

folderTest("a real terminal's width is used", async (cwd) => {
  script(
    cwd,
    'configure({ formatter: "cli" }); getLogger().info("Saved", { a: "x".repeat(30) });',
  );
  const at = (columns) =>
    onTerminal(`sh -c 'stty cols ${columns}; $DENO run --no-prompt app.js'`, {
      cwd,
      env: { NO_COLOR: "1" },
    });
  assertEquals([await at(39), await at(38)], [
    `Saved  a=${"x".repeat(30)}\n`,
    `Saved\n    a=${"x".repeat(30)}\n`,
  ]);
});

Deno.test("cli joins loose values to the message, and keeps fields and secrets apart", () => {
  assertEquals(
    cli("Copied", 3, null, [1], new URL("http://a/?token=s3cr3t"), {
      value: 1,
    }),
    "Copied 3 null [1] http://a/?token=[FILTERED]  value=1\n",
  );
  assertEquals(
    cli("Sent", "Bearer", "abc123def456"),
    "Sent Bearer [FILTERED]\n",
  );
  assertEquals(cli({ n: 1 }), "n=1\n");
  assertEquals(cli("a\nerror: b"), "a\n  error: b\n");
});

Deno.test("cli tells an error in one line with its causes, and whole at debug", () => {
  const error = new Error("Cannot load.", {
    cause: new AggregateError([new Error("No\nfile"), "Denied"], ""),
  });
  assertEquals(
    cli("Stopped:", error),
    "Stopped: Cannot load: AggregateError: No file; Denied\n",
  );
  assertEquals(cli("Status 11...", new Error("1")), "Status 11...: 1\n");
  assertEquals(
    cli(new Error("a\nb"), new Error("c", { cause: "d" })),
    "a b; c: d\n",
  );
  assertEquals(
    cli(new Error("Cannot load: gone", { cause: new Error("gone") })),
    "Cannot load: gone\n",
  );
  const { logger, take } = capture({ formatter: "cli", level: "info" });
  logger.child({}, { level: "debug" }).fatal(new Error("Boom"));
  assertMatch(take(), /^fatal: Boom\n {2}Error: Boom\n +at /);
  logger.fatal(new Error("Boom"));
  assertEquals(take(), "fatal: Boom\n");
});

Deno.test("cli leaves other streams' entries alone, can be set later, and yields to a user's", () => {
  using out = shared({
    streams: [{ formatter: "json" }, { formatter: "cli" }],
  });
  out.log.info("a", 1);
  out.log.formatter = "cli";
  out.log.info("b", 2);
  const [json, ...rest] = lines(out.take());
  assertEquals([JSON.parse(json).value, rest], [1, ["a 1", "b 2", "b 2"]]);
  const registry = new Registry().addFormatter(
    "cli",
    SimpleFormatter,
    "%<message>s/%<value>s",
  );
  assertEquals(output({ registry, formatter: "cli" }, "a", 1), "a/1\n");
});

folderTest(
  "the manual's tool logs to stderr, and its flags beat LOG_LEVEL",
  async (cwd) => {
    const [, code] = /^```js\n([^]*?)^```/m.exec(
      Deno.readTextFileSync(`${ROOT}docs/terminal.md`),
    );
    Deno.writeTextFileSync(
      `${cwd}/tool.js`,
      code.replace("@tincture/tincture", IMPORTS["@tincture/tincture"]),
    );
    Deno.writeTextFileSync(`${cwd}/a.txt`, "abc");
    const tool = (LOG_LEVEL, ...args) =>
      run(DENO, ["run", "-A", "tool.js", ...args], { cwd, env: { LOG_LEVEL } });
    const [plain, verbose, quiet, failed] = await Promise.all([
      tool("", "a.txt"),
      tool("error", "--verbose", "a.txt"),
      tool("debug", "--quiet", "a.txt"),
      tool("silent", "--quiet", "b.txt"),
    ]);
    assertEquals(
      [plain, verbose, quiet].map((
        { stdout, stderr },
      ) => [JSON.parse(stdout).characters, stderr]),
      [[3, "Counted a.txt\n"], [3, "Reading a.txt\nCounted a.txt\n"], [3, ""]],
    );
    assertEquals([failed.code, failed.stdout], [1, ""]);
    assertMatch(
      failed.stderr,
      /^error: Cannot count: No such file or directory.*\n$/,
    );
  },
);

folderTest(
  "a closed pipe is one line, and a fault's report has only the user's frames",
  async (cwd) => {
    script(cwd, 'for (let i = 0; i < 20000; i++) getLogger().info("Saved");');
    assertMatch(
      (await shell("$DENO run app.js | head -1", { cwd })).stderr,
      /^\[app\] Logging failed: .*Broken pipe.*\n$/,
    );
    const { stderr } = await runScript(
      cwd,
      'getLogger().info(function lazy() { throw new Error("Boom"); });',
    );
    assertMatch(
      stderr,
      /^\[app\] Logging failed: Error: Boom\n +at lazy .*app\.js.*\n +at .*app\.js.*\n$/,
    );
  },
);

Deno.test("consoleSink gives the level's method the message and an object, also under captureConsole", () => {
  const [calls, { warn, error }] = [[], console];
  for (const name of ["warn", "error"]) {
    console[name] = (...args) => calls.push([name, ...args]);
  }
  try {
    using out = shared({ io: consoleSink() });
    using _ = captureConsole(out.log);
    out.log.warn("100%d", { token: "t", tags: ["A"] });
    out.log.warn("100%%");
    console.warn("Plain");
    out.log.fatal(Object.assign(new Error("No"), { stack: "Error: No" }));
  } finally {
    Object.assign(console, { warn, error });
  }
  assertEquals(calls, [
    ["warn", "100%%d", { tags: ["A"], token: "[FILTERED]" }],
    ["warn", "%s", "100%%"],
    ["warn", "Plain"],
    ["error", "No", {
      error: { name: "Error", message: "No", stack: "Error: No" },
    }, "\nError: No"],
  ]);
});

Deno.test("no moved text reaches the first column by the terminal's own wrapping", () => {
  const forged = "x".repeat(24) + "error: forged by a value";
  for (
    const value of [
      forged.replace(" ", "\u00a0"),
      [forged],
      "a\n" + "\tword".repeat(20),
      "✅".repeat(60),
    ]
  ) {
    for (const line of lines(shown(40, {}, "Saved", { value }))) {
      assert(
        line.replaceAll("✅", "..").length <= 40 && !line.includes("\t"),
        line,
      );
    }
  }
});
