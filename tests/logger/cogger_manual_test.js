// The examples of Cogger's manuals (0.11, 0.22 and 0.24), section by section.
import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import {
  ColorFormatter,
  EmojiFormatter,
  JsonFormatter,
  LEVELS,
  Logger,
  PropertyFormatter,
  Registry,
  SimpleFormatter,
  StringIO,
  Template,
} from "../../mod.ts";
import {
  AT,
  capture,
  contents,
  folderTest,
  inZone,
  lines,
  output,
  record,
  runScript,
} from "../helpers.js";

const LOCAL = "2024-06-16 15:09:38 -0600";
const paint = (code, text) => `\x1b[${code}m${text}\x1b[0m`;

Deno.test("usage: each level logs a message, or a block's", () => {
  const { logger, take } = capture();
  for (const message of ["Demo", () => "Demo"]) {
    for (const method of [...LEVELS, "any"]) logger[method](message);
    logger.add(1, message);
    assertEquals(
      lines(take()),
      ["🔎", "🟢", "⚠️", "🛑", "🔥", "⚫️", "⚫️", "🟢"].map((emoji) =>
        `${emoji} [demo] Demo`
      ),
    );
  }
  assertEquals(LEVELS, ["debug", "info", "warn", "error", "fatal", "unknown"]);
});

folderTest(
  "initialization: every attribute can be given and read back",
  (folder) => {
    const options = {
      id: "demo",
      io: `${folder}/demo.log`,
      level: "debug",
      tags: ["DEMO", "DB"],
      mode: false,
      age: 5,
      size: 1000,
      suffix: "%Y",
    };
    using logger = new Logger({ ...options, formatter: "json" });
    for (const [name, value] of Object.entries(options)) {
      assertEquals(
        logger[name],
        value,
      );
    }
    logger.debug("Demo");
    assertEquals(JSON.parse(logger.reread()).tags, ["DEMO", "DB"]);
  },
);

folderTest("environment: LOG_LEVEL sets the default level", async (folder) => {
  const code = `const found = [];
    for (const level of ["debug", "WARN", "Error", "fatal", "UNKNOWN", ""]) {
      Deno.env.set("LOG_LEVEL", level);
      found.push(new Logger().level);
    }
    Deno.env.set("LOG_LEVEL", "loud");
    console.log(found.join(), new Logger({ level: "debug" }).level);
    new Logger();`;
  const { stdout, stderr } = await runScript(folder, code, [
    "--allow-env=LOG_LEVEL",
  ]);
  assertEquals(stdout, "debug,warn,error,fatal,unknown,info debug\n");
  assert(stderr.includes('Invalid LOG_LEVEL: "loud". Use debug, info'), stderr);
  assertEquals(
    (await runScript(folder, "console.log(new Logger().level)", [], {
      LOG_LEVEL: "debug",
    })).stdout,
    "info\n",
  );
});

Deno.test("mutations: close, reopen, level and formatter", () => {
  const { logger, take } = capture();
  logger.close();
  assertStrictEquals(logger.reopen(), logger);
  LEVELS.forEach((name, number) => {
    logger.level = number;
    assertEquals(logger.level, name);
  });
  logger.level = "WARNING";
  logger.formatter = new SimpleFormatter();
  logger.info("Hidden");
  logger.warn("Demo");
  assertEquals(take(), "[demo] Demo\n");
});

Deno.test("templates: keys, directives and elements, under level's older name too", () =>
  inZone("America/Denver", () => {
    const words = ["INFO", LOCAL, "demo", "Demo"];
    for (const level of ["level", "severity"]) {
      const shown = (template) =>
        output({ color: true, formatter: new ColorFormatter(template) }, "Demo")
          .trimEnd();
      const keys = (...styles) =>
        [level, "at", "id", "message"].map((key, i) =>
          `%<${key}${styles[i] ? `:${styles[i]}` : ""}>s`
        ).join(" ");
      const painted = (...codes) =>
        words.map((word, i) => paint(codes[i], word)).join(" ");
      assertEquals(shown(keys()), words.join(" "));
      for (
        const [name, code] of [["dynamic", 32], ["green", 32], ["purple", 35]]
      ) {
        assertEquals(
          shown(`<${name}>${keys()}</${name}>`),
          paint(code, words.join(" ")),
        );
      }
      assertEquals(
        shown(keys("dynamic", "dynamic", "dynamic", "dynamic")),
        painted(32, 32, 32, 32),
      );
      assertEquals(
        shown(keys("purple", "yellow", "cyan", "green")),
        painted(35, 33, 36, 32),
      );
      assertEquals(
        shown(keys("dynamic", "yellow", "dynamic", "green")),
        painted(32, 33, 32, 32),
      );
      assertEquals(
        shown(
          `[%<id:purple>s] <dynamic>[%<${level}>s] [%<at>s]</dynamic> %<message:cyan>s`,
        ),
        `[${paint(35, "demo")}] ${paint(32, `[INFO] [${LOCAL}]`)} ${
          paint(36, "Demo")
        }`,
      );
    }
  }));

Deno.test("templates: a message is a key, and the default keys cannot be overridden", () => {
  const formatter = new SimpleFormatter(
    "%<id>s %<level>s %<message>s|%<verb>s %<path>s",
  );
  assertEquals(
    output({ formatter }, { message: "demo" }),
    output({ formatter }, "demo"),
  );
  assertEquals(
    output({ formatter }, {
      verb: "GET",
      path: "/",
      id: "bad",
      level: "bogus",
      at: 1,
    }),
    "demo INFO |GET /\n",
  );
});

Deno.test("emojis: they can be listed, added, replaced and fixed", () => {
  const registry = new Registry();
  assertEquals(registry.emojis, {
    debug: "🔎",
    info: "🟢",
    warn: "⚠️",
    error: "🛑",
    fatal: "🔥",
    any: "⚫️",
  });
  const { logger, take } = capture({ registry });
  registry.addEmoji("tada", "🎉").addEmoji("favorite", "❇️").addEmoji(
    "warn",
    "🟡",
  );
  logger.warn("Demo");
  for (
    const formatter of [
      new EmojiFormatter("%<emoji:tada>s %<message:dynamic>s"),
      new ColorFormatter("%<emoji:any>s %<message:dynamic>s"),
    ]
  ) {
    logger.formatter = formatter;
    logger.info("Demo");
    logger.warn("Demo");
  }
  assertEquals(lines(take()), [
    "🟡 [demo] Demo",
    "🎉 Demo",
    "🎉 Demo",
    "⚫️ Demo",
    "⚫️ Demo",
  ]);
  assertEquals(registry.getEmoji("favorite"), "❇️");
});

Deno.test("aliases: they can be listed, added, replaced and used in templates", () => {
  const registry = new Registry();
  assertEquals(registry.aliases, {
    debug: ["white"],
    info: ["green"],
    warn: ["yellow"],
    error: ["red"],
    fatal: ["bold", "white", "on_red"],
    any: ["dim", "bright_white"],
  });
  registry.addAlias("haze", "bold", "white", "on_purple").addAlias(
    "mystery",
    "white",
    "on_purple",
  );
  const formatter = new ColorFormatter(
    "<mystery>%<message>s</mystery>%<message:haze>s",
  );
  const { logger, take } = capture({ registry, formatter, color: true });
  logger.info("a");
  registry.addAlias("haze", "dim");
  logger.info("b");
  assertEquals(lines(take()), [
    paint("37;45", "a") + paint("1;37;45", "a"),
    paint("37;45", "b") + paint(2, "b"),
  ]);
});

Deno.test("formatters: they can be listed, registered and looked up", () => {
  const registry = new Registry().addFormatter(
    "basic",
    SimpleFormatter,
    "%<level>s %<message>s",
  );
  assertEquals(Object.keys(registry.formatters), [
    "color",
    "detail",
    "emoji",
    "json",
    "pretty",
    "property",
    "rack",
    "simple",
    "basic",
  ]);
  assertEquals(registry.getFormatter("basic"), [
    SimpleFormatter,
    "%<level>s %<message>s",
  ]);
  assertEquals(registry.formatters.color, [ColorFormatter, undefined]);
  assertThrows(
    () => registry.getFormatter("bogus"),
    RangeError,
    'Unregistered formatter: "bogus"',
  );
  assertEquals(output({ registry, formatter: "basic" }, "Demo"), "INFO Demo\n");
  assertEquals(
    [
      ColorFormatter,
      EmojiFormatter,
      JsonFormatter,
      PropertyFormatter,
      SimpleFormatter,
    ].map((Class) => Class.TEMPLATE),
    [
      "<dynamic>[%<id>s]</dynamic> %<message:dynamic>s",
      "%<emoji:dynamic>s <dynamic>[%<id>s]</dynamic> %<message:dynamic>s",
      undefined,
      undefined,
      "[%<id>s] %<message>s",
    ],
  );
  assertEquals([registry.templates.simple, registry.templates.basic], [
    SimpleFormatter.TEMPLATE,
    "%<level>s %<message>s",
  ]);
  for (const formatter of ["emoji", new EmojiFormatter()]) {
    assertEquals(output({ formatter }, "Demo"), output({}, "Demo"));
  }
});

Deno.test("formatters: JSON has a default order, a custom order and tags", () => {
  const request = { verb: "GET", path: "/" };
  assertEquals(
    output({ formatter: "json" }, request),
    `{"id":"demo","level":"INFO","at":"${AT}","verb":"GET","path":"/"}\n`,
  );
  for (const level of ["level", "severity"]) {
    assertEquals(
      output(
        { formatter: new JsonFormatter(`%<${level}>s %<verb>s`) },
        request,
      ),
      `{"level":"INFO","verb":"GET","id":"demo","at":"${AT}","path":"/"}\n`,
    );
  }
  assertEquals(
    output({ formatter: new PropertyFormatter("%<verb>s") }, request),
    `verb=GET id=demo level=INFO at=${AT} path=/\n`,
  );
  assertEquals(record({}, { message: "Demo" }), record({}, "Demo"));
  assertEquals(
    record({}, "Demo", {
      tags: ["WEB", "PRIMARY", { service: "api", demo: true }],
    }),
    { message: "Demo", tags: ["WEB", "PRIMARY"], service: "api", demo: true },
  );
});

Deno.test("formatters: the look of Ruby's own logger, and a custom class", () =>
  inZone("America/Denver", () => {
    const native = new SimpleFormatter(
      "%<level>s, [%<at>s]  %<level>s -- %<id>s: %<message>s",
    );
    assertEquals(
      output({ formatter: native }, "Demo"),
      `INFO, [${LOCAL}]  INFO -- demo: Demo\n`,
    );
    class MyFormatter {
      static TEMPLATE = "%<message>s";
      constructor(template = MyFormatter.TEMPLATE) {
        this.template = new Template(template);
      }
      format(entry, context) {
        return `${this.template.render(entry, context)}\n`;
      }
    }
    const registry = new Registry().addFormatter("mine", MyFormatter);
    assertEquals(output({ registry, formatter: "mine" }, "Demo"), "Demo\n");
  }));

Deno.test("tags: global, local and both, of any kind", () => {
  const mixed = ["ONE", Symbol("two"), 3, { four: "FOUR" }, () => "FIVE"];
  const expected = "🟢 [demo] [ONE] [two] [3] [FIVE] [four=FOUR] Demo\n";
  assertEquals(
    output({ tags: ["WEB", "EXAMPLE"] }, "Demo"),
    "🟢 [demo] [WEB] [EXAMPLE] Demo\n",
  );
  assertEquals([
    output({ tags: mixed }, "Demo"),
    output({}, "Demo", { tags: mixed }),
  ], [expected, expected]);
  assertEquals(
    output({ tags: ["ONE", "two"] }, "Demo", { tags: [3, () => "FOUR"] }),
    "🟢 [demo] [ONE] [two] [3] [FOUR] Demo\n",
  );
  assertEquals(record({ tags: [() => ({ pid: 1 }), { team: "acme" }] }), {
    pid: 1,
    team: "acme",
  });
});

Deno.test("filters: none at first, then masked", () => {
  const registry = new Registry();
  assertEquals(registry.filters, new Set());
  assertEquals(
    registry.addFilter("login").addFilter("email").filters,
    new Set(["login", "email"]),
  );
  assertEquals(record({ registry }, { login: "jayne", name: "Jayne" }), {
    login: "[FILTERED]",
    name: "Jayne",
  });
});

folderTest("streams: one call reaches several outputs", (folder) => {
  const { logger, take } = capture();
  logger.addStream({ io: `${folder}/tmp/demo.log` }).addStream({ io: null })
    .addStream({ io: `${folder}/tmp/json.log`, formatter: "json" }).info(
      "Demo.",
    );
  logger.close();
  assertEquals(take(), "🟢 [demo] Demo.\n");
  assertEquals(contents(`${folder}/tmp`), {
    "demo.log": ["🟢 [demo] Demo."],
    "json.log": [`{"id":"demo","level":"INFO","at":"${AT}","message":"Demo."}`],
  });
});

Deno.test("streams: one output can have several formats", () =>
  inZone("America/Denver", () => {
    const { logger, take } = capture();
    for (const formatter of ["color", "detail", "rack", "simple"]) {
      logger.addStream({ formatter });
    }
    logger.info("Demo", { verb: "GET" });
    assertEquals(lines(take()), [
      "🟢 [demo] Demo",
      "[demo] Demo",
      `[demo] [INFO] [${LOCAL}] Demo`,
      `[demo] [INFO] [${LOCAL}] GET`,
      "[demo] Demo",
    ]);
  }));

folderTest(
  "abort: it logs, if given anything, and exits with 1",
  async (folder) => {
    const calls = {
      'abort("Danger!")': "🛑 [app] Danger!\n",
      'abort(() => "Danger!")': "🛑 [app] Danger!\n",
      'abort({ message: "Danger!" })': "🛑 [app] Danger!\n",
      "abort()": "",
      'panic("Danger!")': "🔥 [app] Danger!\n",
    };
    for (const [call, expected] of Object.entries(calls)) {
      const { code, stdout } = await runScript(
        folder,
        `const { abort, panic } = new Logger(); ${call}; console.log("On");`,
        [],
      );
      assertEquals([code, stdout], [1, expected]);
    }
  },
);

Deno.test("defaults and inspection", () => {
  const registry = new Registry();
  const { aliases, emojis, filters, formatters } = registry;
  assertEquals(registry.defaults, { aliases, emojis, filters, formatters });
  const logger = new Logger({ id: "console", level: "info" });
  assertEquals(
    Deno.inspect(logger),
    "#<Logger @id=console, @io=Stdout, @level=info, @formatter=EmojiFormatter, @tags=[], " +
      '@mode=false, @age=0, @size=1048576, @suffix="%Y-%m-%d", @buffer=false>',
  );
  assert(
    logger.io === Deno.stdout && logger.formatter instanceof EmojiFormatter,
  );
  assertEquals(LEVELS.map((level) => logger.isEnabled(level)), [
    false,
    true,
    true,
    true,
    true,
    true,
  ]);
});

Deno.test("testing: reread gives what the first stream holds", () => {
  const logger = new Logger({ id: "demo", level: "info", io: new StringIO() })
    .addStream({ io: new StringIO(), formatter: "json" });
  logger.info(() => "Test.");
  assertEquals([logger.reread(), logger.reread()], [
    "🟢 [demo] Test.\n",
    "🟢 [demo] Test.\n",
  ]);
  assertEquals(new Logger().reread(), "");
});
