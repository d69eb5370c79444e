import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import {
  JsonFormatter,
  Logger,
  Registry,
  SimpleFormatter,
  StringIO,
} from "../../mod.ts";
import { capture, folderTest, lines, NOW, output, pause } from "../helpers.js";

const formatter = new SimpleFormatter("%<id>s %<message>s %<fields>s");

Deno.test("a bad option fails at construction, by name", () => {
  const mistakes = [
    [{ level: "loud" }, 'level: "loud". Use debug'],
    [{ level: 6 }, "level: 6"],
    [{ formatter: "fancy" }, '"fancy". Use one of: color'],
    [{ formatter: JsonFormatter }, "formatter: [Function: JsonFormatter]"],
    [{ formater: "json" }, '"formater". Use any of'],
    [{ io: 1 }, "io: 1"],
    [{ io: "" }, 'path: ""'],
    [{ io: new URL("http://localhost/a") }, "http://localhost/a"],
    [{ io: "/dev/null/app.log" }, '"/dev/null/app.log"'],
    [{ tags: "WEB" }, 'tags: "WEB"'],
    [{ filters: [1] }, "filter: 1"],
    [{ age: "hourly" }, 'age: "hourly"'],
    [{ age: -1 }, "age: -1"],
    [{ size: "1MB" }, 'size: "1MB"'],
    [{ suffix: "%D" }, 'suffix: "%D"'],
    [{ datetimeFormat: "%99999Y", formatter: "json" }, "%99999Y"],
    [{ buffer: 1 }, "buffer: 1"],
    [{ clock: 1 }, "clock: 1"],
    [{ registry: {} }, "registry: {}"],
  ];
  for (const [options, words] of mistakes) {
    assertThrows(() => new Logger(options), Error, words);
    assertThrows(() => new Logger().addStream(options), Error, words);
  }
  assertThrows(() => new Logger({ id: 1 }), TypeError, "id: 1");
  assertThrows(() => new Logger().addStream({ id: "a" }), TypeError, '"id"');
  assertThrows(
    () => new Logger().child({}, { levle: 1 }),
    TypeError,
    '"levle"',
  );
});

folderTest("a bad option leaves no file behind", (folder) => {
  assertThrows(() => new Logger({ io: `${folder}/a.log`, formatter: "fancy" }));
  assertEquals([...Deno.readDirSync(folder)], []);
});

Deno.test("a bad level or formatter cannot be set, and the old one stays", () => {
  const { logger, take } = capture();
  assertThrows(() => logger.level = "loud", RangeError, "loud");
  assertThrows(() => logger.formatter = "fancy", RangeError, "fancy");
  logger.debug("a");
  assertEquals(take(), "🔎 [demo] a\n");
});

Deno.test("lazy messages and tags run once for a record, and only when it is wanted", () => {
  let calls = 0;
  const count = () => ++calls;
  const { logger, take } = capture({
    level: "info",
    tags: [count],
    formatter: "simple",
  });
  logger.addStream({ filters: ["a"] }).addStream({});
  logger.debug(count);
  logger.info(() => count());
  assertEquals([calls, lines(take())], [2, Array(3).fill("[demo] [1] 2")]);
});

Deno.test("a stream follows the logger's level unless it has its own", () => {
  const [following, fixed] = [new StringIO(), new StringIO()];
  const { logger, take } = capture({ level: "error", formatter });
  logger.addStream({ io: following }).addStream({
    io: fixed,
    level: "info",
    tags: ["F"],
  });
  assertEquals([logger.isEnabled("info"), logger.isEnabled("debug")], [
    true,
    false,
  ]);
  logger.info("a");
  logger.level = "debug";
  logger.debug("b");
  assertEquals([take(), following.string, fixed.string], [
    "demo b\n",
    "demo b\n",
    "demo [F] a\n",
  ]);
});

Deno.test("a child adds fields and tags, and may have its own id and level", () => {
  const { logger, take } = capture({ level: "info", tags: ["A"], formatter });
  const fields = { a: 1, b: 1, tags: ["B"] };
  const child = logger.child(fields);
  fields.a = 9;
  const grandchild = child.child({ b: 2 }, { id: "db", level: "debug" });
  child.debug("hidden");
  grandchild.debug("g", { c: 3, tags: ["C"] });
  logger.level = "debug";
  child.debug("c", { a: 2 });
  child.close();
  logger.info("p");
  assertEquals(lines(take()), [
    "db [A] [B] [C] g a=1 b=2 c=3",
    "demo [A] [B] c a=2 b=1",
    "demo [A] p",
  ]);
});

Deno.test("a hundred concurrent contexts each keep their own fields", async () => {
  const { logger, take } = capture({ formatter });
  const other = capture({ formatter });
  const child = logger.child({ c: 1 });
  const results = await Promise.all(
    Array.from(
      { length: 100 },
      (_, n) =>
        logger.withContext({ n, tags: ["R"] }, async () => {
          await pause(n * 7 % 11);
          logger.withContext({ inner: true }, () => child.info(n));
          other.logger.info("other");
          return n;
        }),
    ),
  );
  logger.info("after");
  assertEquals(
    lines(take()).sort(),
    [...results.map((n) => `demo [R] ${n} c=1 n=${n} inner=true`), "demo after"]
      .sort(),
  );
  assertEquals(new Set(lines(other.take())), new Set(["demo other"]));
});

Deno.test("the logging methods work detached, also when a subclass overrides them", async () => {
  class Loud extends Logger {
    warn(message) {
      super.warn(message.toUpperCase());
    }
  }
  const logger = new Loud({
    id: "demo",
    io: new StringIO(),
    level: "info",
    formatter,
  });
  await Promise.reject("a").catch(logger.warn);
  assertEquals(logger.reread(), "demo A\n");
});

Deno.test("a custom formatter gets the entry, and its line is ended", () => {
  let seen;
  const format = (entry) => (seen = entry, "line");
  assertEquals(
    output({ formatter: { format }, tags: [{ p: 1 }, "T"] }, "M", { a: 1 }),
    "line\n",
  );
  assertEquals(seen, {
    id: "demo",
    level: "info",
    at: new Date(NOW),
    message: "M",
    tags: ["T", { p: 1 }],
    fields: { a: 1 },
  });
  class Shouting extends SimpleFormatter {
    format(entry, context) {
      return super.format(entry, context).toUpperCase();
    }
  }
  assertEquals(output({ formatter: new Shouting() }, "a"), "[DEMO] A\n");
});

Deno.test("one formatter serves streams with and without colour", () => {
  const io = new StringIO();
  const { logger, take } = capture({ formatter: "color" });
  logger.addStream({ io, formatter: logger.formatter, color: true }).info("a");
  assertEquals([take(), io.string], [
    "[demo] a\n",
    "\x1b[32m[demo]\x1b[0m \x1b[32ma\x1b[0m\n",
  ]);
});

Deno.test("a replaced formatter reaches loggers that exist, unless it is broken", () => {
  const registry = new Registry();
  const { logger, take, errors } = capture({ registry, formatter: "simple" });
  const before = logger.formatter;
  new Registry().addEmoji("info", "x");
  assertStrictEquals(logger.formatter, before);
  registry.addFormatter("simple", SimpleFormatter, "> %<message>s");
  logger.info("a");
  registry.addFormatter("simple", SimpleFormatter, "%{message}");
  logger.info("b");
  assertEquals(take(), "> a\n> b\n");
  assert(errors.length === 1 && errors[0] instanceof SyntaxError);
});

Deno.test("an instance with a toString is a single tag, and a function may give several", () => {
  class Version {
    major = 1;
    toString() {
      return "v1";
    }
  }
  assertEquals(
    output({ formatter, tags: [new Version(), () => ["A", null, "B"]] }, "M", {
      tags: "C",
    }),
    "demo [v1] [A] [B] [C] M\n",
  );
});

Deno.test("the formatter can be set by its class", () => {
  const { logger, take } = capture();
  logger.formatter = JsonFormatter;
  logger.info("a");
  assertEquals(JSON.parse(take()).message, "a");
});
