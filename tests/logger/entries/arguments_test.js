import {
  assert,
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import { Writable } from "node:stream";
import { runInNewContext } from "node:vm";
import fc from "../../fast_check.js";
import {
  capture,
  folderTest,
  lines,
  output,
  pause,
  record,
  runScript,
  SEED,
  shared,
  sharedRecord,
  SLOW,
} from "../../helpers.js";

const messages = (errors) => errors.map(({ message }) => message);

Deno.test("any number of arguments is kept, in any order", () => {
  const [one, two, three] = ["one", "two", "three"].map((each) =>
    new Error(each)
  );
  const { error, errors, ...rest } = record(
    {},
    one,
    { a: 1 },
    "M",
    2,
    two,
    [3],
    () => ({ b: 4 }),
    three,
    "x",
  );
  assertEquals([rest, error.message, messages(errors)], [
    { message: "M", a: 1, b: 4, value: [2, [3], "x"] },
    "one",
    ["two", "three"],
  ]);
  assertEquals(record({}, one, two).message, "one");
  assertEquals(sharedRecord("Cannot open:", "a.toml"), {
    message: "Cannot open:",
    value: "a.toml",
  });
  assertEquals(sharedRecord("M", null, { value: 1, message: null }), {
    message: "M",
    value: null,
    _value: 1,
    _message: null,
  });
});

Deno.test("with a prefix, two values of one call never overwrite each other", () => {
  assertEquals(
    sharedRecord({ a: 1, same: 0 }, { a: 2, same: 0 }, { a: 3, _a: 4 }),
    { a: 3, same: 0, _a: 4, _a2: 1, _a3: 2 },
  );
  assertEquals(sharedRecord("Post", { tags: [{ name: "a" }, { name: "b" }] }), {
    message: "Post",
    name: "b",
    _name: "a",
  });
  assertEquals(
    sharedRecord({ name: "field", tags: [{ name: "pair", level: 1 }] }),
    { name: "field", _name: "pair", _level: 1 },
  );
  assertEquals(record({}, { a: 1 }, { a: 2 }), { a: 2 });
  using out = shared();
  out.log.child({ a: 1, b: 1 }).info({ a: 2 }, { b: 2 });
  assertMatch(out.take(), /"a":2,"b":2\}/);
});

Deno.test("a tagged template is a message, and a message is never a format string", () => {
  const said = (texts, ...values) =>
    record({ filters: ["pin"] }, texts, ...values);
  assertEquals(said`Saved ${3}`, { message: "Saved 3" });
  assertEquals(
    said`${{ pin: 1 }}, ${[1n]}, ${null} ${undefined} in C:\users`.message,
    '{"pin":"[FILTERED]"}, ["1"], null undefined in C:\\users',
  );
  const { message, error } = said`Failed: ${new RangeError("far")}`;
  assertEquals([message, error.name], [
    "Failed: RangeError: far",
    "RangeError",
  ]);
  assertEquals(record({}, "%s", "a"), { message: "%s", value: "a" });
  assertEquals(record({}, ["a", "b"], 1), { message: ["a", "b"], value: 1 });
});

Deno.test("one huge value costs a record nothing else", SLOW, () => {
  const huge = [
    new Uint8Array(100_000),
    Array.from({ length: 60_000 }, (_, id) => ({ id, tags: [id] })),
    Array(300).fill(Array(1000).fill(0)),
    Object.fromEntries(Array.from({ length: 110_000 }, (_, i) => [`k${i}`, i])),
  ];
  for (const body of huge) {
    const failure = Object.assign(
      new Error("disk full", { cause: new Error("why") }),
      { body, code: 28 },
    );
    const found = record(
      {},
      { body, request: { body, path: "/a" }, user: { id: 7 } },
      failure,
      "M",
      [1],
    );
    assertEquals(
      [
        found.message,
        found.request.path,
        found.user,
        found.value,
        found.error.stack,
        found.error.code,
        found.error.cause.message,
      ],
      ["M", "/a", { id: 7 }, [1], failure.stack, 28, "why"],
    );
  }
  assertEquals(
    record({}, huge[3], new Error("disk full")).error.message,
    "disk full",
  );
});

Deno.test(
  "texts that no line could hold are cut, and the rest of the record stays",
  SLOW,
  () => {
    const text = "x".repeat(40_000_000);
    const { texts, ...rest } = record({}, {
      texts: Array(20).fill(text),
      user: 7,
    }, "M");
    assertEquals([texts[0].length, texts[1].slice(-12), rest], [
      text.length,
      "x[Truncated]",
      { message: "M", user: 7 },
    ]);
  },
);

Deno.test("platform objects and errors show the facts behind their getters", () => {
  class Coded extends Error {
    #code = "E_CODE";
    get code() {
      return this.#code;
    }
  }
  class Private {
    shown = 1;
    get hidden() {
      return 2;
    }
  }
  const form = (value) => record({}, { value }).value;
  assertEquals(form(new CloseEvent("close", { code: 1006, reason: "gone" })), {
    type: "close",
    wasClean: false,
    code: 1006,
    reason: "gone",
  });
  const failed = record(
    {},
    "Socket failed",
    new ErrorEvent("error", { message: "Refused", error: new Error("Inner") }),
  );
  assertEquals([failed.type, failed._message, failed.error.message], [
    "error",
    "Refused",
    "Inner",
  ]);
  assertEquals(form(new CustomEvent("saved", { detail: { id: 7 } })), {
    type: "saved",
    detail: { id: 7 },
  });
  assertEquals(form(new MessageEvent("message", { data: "hi" })).data, "hi");
  assertEquals(form(new Event("open")), { type: "open" });
  assertEquals(form(AbortSignal.abort("why")), {
    aborted: true,
    reason: "why",
  });
  assertEquals(form(new URLPattern({ pathname: "/a" })).pathname, "/a");
  assertEquals([
    form(new Coded()).code,
    form(new DOMException("", "AbortError")).code,
  ], ["E_CODE", 20]);
  assertEquals(
    form(Object.defineProperty(new Error(), "code", { get: () => 5 })).code,
    5,
  );
  assertEquals(form(new Private()), { shown: 1 });
});

folderTest(
  "children and contexts can be nested without end, in a small heap",
  SLOW,
  async (folder) => {
    const { stdout, stderr } = await runScript(
      folder,
      `const root = new Logger({ formatter: new SimpleFormatter("%<message>s %<fields>s") });
    let log = root.child({ tags: ["A"], first: 1 });
    for (let i = 0; i < 100_000; i++) (log = log.child({ i, first: undefined })).isEnabled("info");
    root.level = "debug";
    log.debug("child", { tags: "B" });
    root.withContext({}, () => { for (let i = 0; i < 100_000; i++) root.addContext({ i }); root.info("added"); });
    const nest = (i) => root.withContext({ i }, () => i < 30_000 ? queueMicrotask(() => nest(i + 1)) : root.info("nested"));
    nest(0);`,
      ["--v8-flags=--max-old-space-size=60"],
    );
    assertEquals(lines(stdout), [
      "[A] [B] child first=1 i=99999",
      "added i=99999",
      "nested i=30000",
    ], stderr);
  },
);

Deno.test("a long line of children logs what a short one would", () => {
  const layer = fc.dictionary(
    fc.constantFrom("a", "b", "7", "tags", "message"),
    fc.constantFrom(1, "x", null, undefined, [2], { a: 3 }),
  );
  fc.assert(
    fc.property(
      fc.array(
        fc.oneof(
          layer,
          layer.map((each) => new Map(Object.entries(each))),
        ),
        { minLength: 15, maxLength: 60 },
      ),
      (layers) => {
        const { logger, take } = capture({ formatter: "json" });
        layers.reduce((log, fields) => log.child(fields), logger).info();
        assertEquals(take(), output({ formatter: "json" }, ...layers));
      },
    ),
    { ...SEED, numRuns: 100 },
  );
});

const echoing = {
  "an async write": (write) => ({ write }),
  "an async emit": (write) => ({ emit: ({ message }) => write(message) }),
  "a WritableStream": (write) =>
    new WritableStream({
      write: (bytes) => write(new TextDecoder().decode(bytes)),
    }),
  "a Node writable": (write) =>
    new Writable({
      write: (chunk, _, done) => write(String(chunk)).then(done),
    }),
};

for (const [kind, make] of Object.entries(echoing)) {
  Deno.test(`${kind} that logs after an await is stopped and reported`, async () => {
    const written = [];
    const io = make(async (text) => {
      await null;
      if (written.push(text) < 2000) logger.info(text.slice(0, 50));
    });
    const { logger, errors } = capture({ io, formatter: "simple" });
    for (const message of ["first", "second"]) {
      logger.info(message);
      await logger.flush();
      assert(
        written.length < 300 &&
          written.includes(
            kind.includes("emit") ? message : `[demo] ${message}\n`,
          ),
        `${written.length}`,
      );
    }
    assertEquals(errors.length, 1);
    assertStringIncludes(errors[0].message, "logs whenever it is written to");
  });

  Deno.test(`${kind} that does not log is never taken for a loop`, async () => {
    let count = 0;
    const { logger, errors } = capture({
      io: make(async () => void (await null, count++)),
    });
    for (let i = 0; i < 3000; i++) {
      logger.info(i);
      await (i % 500 ? null : i % 1000 ? pause(0) : logger.flush());
    }
    await logger.flush();
    assertEquals([count, errors], [3000, []]);
  });
}

Deno.test("through the shared logger, every value of a call is in the output, or a marker is", () => {
  const key = fc.constantFrom(
    "a",
    "_a",
    "id",
    "at",
    "logger",
    "level",
    "time",
    "message",
    "_message",
    "tags",
    "value",
    "error",
    "errors",
    "name",
    "stack",
    "type",
    "cause",
    "fields",
    "7",
    "__proto__",
    "password",
  );
  // A plan is built into a value whose every leaf is a new word or number.
  const { plan } = fc.letrec((tie) => ({
    plan: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(["text"], ["number"], ["bigint"], ["url"]),
      fc.tuple(
        fc.constantFrom("list", "set"),
        fc.array(tie("plan"), { maxLength: 3 }),
      ),
      {
        weight: 3,
        arbitrary: fc.tuple(
          fc.constantFrom("object", "object", "map", "error"),
          fc.uniqueArray(fc.tuple(key, tie("plan")), {
            maxLength: 4,
            selector: ([name]) => name,
          }),
        ),
      },
    ),
  }));
  using out = shared({
    streams: [{ formatter: "json" }, { formatter: "pretty" }],
  });
  fc.assert(
    fc.property(fc.array(plan, { maxLength: 5 }), (plans) => {
      const [shown, hidden] = [[], []];
      let count = 770_000;
      const build = ([kind, parts], leaves) => {
        const leaf = () => (leaves.push(String(++count)), count);
        const pairs = () =>
          parts.map((
            [name, part],
          ) => [name, build(part, name === "password" ? hidden : leaves)]);
        if (kind === "text") return `w${leaf()}`;
        if (kind === "number") return leaf();
        if (kind === "bigint") return BigInt(leaf());
        if (kind === "url") return new URL(`http://localhost/${leaf()}`);
        if (kind === "list" || kind === "set") {
          return kind === "set"
            ? new Set(parts.map((part) => build(part, leaves)))
            : parts.map((part) => build(part, leaves));
        }
        if (kind !== "error") {
          return kind === "map"
            ? new Map(pairs())
            : Object.fromEntries(pairs());
        }
        const own = parts.filter(([name]) =>
          !["message", "stack", "__proto__"].includes(name)
        );
        return Object.assign(
          new Error(`w${leaf()}`),
          Object.fromEntries(
            own.map((
              [name, part],
            ) => [name, build(part, name === "password" ? hidden : leaves)]),
          ),
        );
      };
      out.log.info(...plans.map((each) => build(each, shown)));
      const [json, ...pretty] = lines(out.take());
      for (const text of [json, pretty.join("\n")]) {
        assertEquals(shown.filter((leaf) => !text.includes(leaf)), [], text);
        assertEquals(hidden.filter((leaf) => text.includes(leaf)), [], text);
        assertEquals(
          text.includes("[FILTERED]") || hidden.length === 0,
          true,
          text,
        );
      }
    }),
    { ...SEED, numRuns: 3000 },
  );
  assertEquals(out.errors, []);
});

Deno.test("tag pairs from another realm are pairs", () => {
  const tags = runInNewContext(
    '[{ region: "eu" }, new (class { zone = 1 })()]',
  );
  assertEquals(sharedRecord({ tags }), { region: "eu", zone: 1 });
});
