// Whatever the options, each record that a stream is given is written once and in order,
// or is counted by the throttle, dropped by the transform, or reported.
import { assert, assertEquals } from "@std/assert";
import { open } from "node:fs/promises";
import { Writable } from "node:stream";
import { configure, getLogger, LEVELS, setLevel } from "../../../mod.ts";
import { ecs } from "../../../src/adapters/mod.ts";
import fc from "../../fast_check.js";
import { folderTest, lines, NOW, pause, SEED } from "../../helpers.js";

const decode = (bytes) => new TextDecoder().decode(bytes);
const entryLine = (entry) => JSON.stringify(entry) + "\n";

/** Lets some turns of the microtask queue pass, a different number each time. */
function slowly(take) {
  let calls = 0;
  return async (text) => {
    for (let turns = ++calls * 7 % 11; turns > 0; turns--) await null;
    take(text);
  };
}

/** Each kind of `io`, which hands its text to `take`. */
const KINDS = {
  write: (take) => ({ write: take }),
  "async write": (take) => ({
    write: (text) => (take(text), slowly(String)()),
  }),
  writeSync: (take) => ({
    writeSync: (bytes) => (take(decode(bytes)), bytes.length),
  }),
  emit: (take) => ({ emit: (entry) => take(entryLine(entry)) }),
  "async emit": (take) => ({
    emit: (entry) => (take(entryLine(entry)), slowly(String)()),
  }),
  console: (take) =>
    Object.fromEntries(
      ["debug", "info", "warn", "error", "log"].map((
        name,
      ) => [name, (line) => take(line + "\n")]),
    ),
  WritableStream: (take) =>
    new WritableStream({ write: slowly((bytes) => take(decode(bytes))) }),
  "Node writable"(take) {
    const write = slowly((chunk) => take(String(chunk)));
    return new Writable({ write: (chunk, _, done) => write(chunk).then(done) });
  },
  connection: (take) => ({
    write: (bytes) => slowly(take)(decode(bytes)).then(() => bytes.length),
    closeWrite() {},
  }),
  path: (_, path) => path,
  FileHandle: (_, path) => open(path, "a"),
};

class PaymentError extends Error {}

const FORMATTERS = {
  ...Object.fromEntries(
    ["json", "property", "pretty", "simple"].map((name) => [name, name]),
  ),
  ecs: ecs(),
  custom: { format: entryLine },
};

const numberOf = (text) => Number(/#(\d+)#/.exec(text)?.[1]);

const TRANSFORMS = {
  none: undefined,
  changes: (entry) => void (entry.fields.service = "api"),
  drops: (entry) => numberOf(entry.tags) % 3 === 0 ? null : entry,
  throws(entry) {
    if (numberOf(entry.tags) % 3 === 0) throw new Error("Refused");
  },
};

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const oneOf = (table) => fc.constantFrom(...Object.keys(table));
const level = fc.constantFrom(...LEVELS.slice(0, 5));

const options = fc.record({
  buffer: fc.boolean(),
  throttle: maybe(
    fc.record({
      limit: fc.nat(3),
      seconds: fc.constant(1),
      level: maybe(level),
    }),
  ),
  transform: oneOf(TRANSFORMS),
  maxRecordSize: maybe(fc.constant(1024)),
  formatter: oneOf(FORMATTERS),
});
const threeOptions = fc.tuple(options, options, options);
const outputs = fc.array(
  fc.record({ kind: oneOf(KINDS), logs: fc.nat(3).map((n) => n === 3) }),
  { minLength: 1, maxLength: 3 },
);
const step = fc.oneof(
  {
    weight: 12,
    arbitrary: fc.record({
      log: level,
      message: fc.constantFrom("job", "job suppressed"),
      extra: fc.constantFrom("none", "none", "none", "large", "error"),
    }),
  },
  fc.record({ flush: fc.constantFrom("await", "leave") }),
  fc.record({ configure: threeOptions }),
  fc.record({ setLevel: level }),
  fc.record({ wait: fc.constantFrom(1, 60, 1000) }),
);

/** One destination, and the books on it. */
class Output {
  /** The numbers of the records that its transform has let through. */
  given = [];
  refused = 0;
  errors = [];
  #text = "";
  #echoes = 0;

  async open({ kind, logs }, path) {
    this.kind = kind;
    this.path = /path|FileHandle/.test(kind) && path;
    this.io = await KINDS[kind]((text) => {
      this.#text += text;
      if (logs && ++this.#echoes < 5000) getLogger("io").warn("Sent");
    }, path);
    return this;
  }

  stream({ transform, formatter, ...rest }) {
    this.transform = transform;
    return {
      ...rest,
      io: this.io,
      transform: TRANSFORMS[transform],
      formatter: FORMATTERS[formatter],
      onError: (error) => this.errors.push(error.message),
    };
  }

  expect(number) {
    const passes = number % 3 > 0 || /none|changes/.test(this.transform);
    if (passes) this.given.push(number);
    else if (this.transform === "throws") this.refused++;
  }

  balance() {
    const text = this.path ? Deno.readTextFileSync(this.path) : this.#text;
    const records = lines(text).filter((line) => /^\S.*\bjob\b/.test(line));
    const written = records.map(numberOf).filter(Boolean);
    const counted = records.reduce((sum, line) => {
      const count = /suppressed(?:=|":)(\d+)|\[(\d+) suppressed/.exec(line);
      return sum + Number(count?.[1] ?? count?.[2] ?? 0);
    }, 0);
    assertEquals(
      [written, written.length + counted],
      [this.given.filter((each) => written.includes(each)), this.given.length],
      this.kind,
    );
    assertEquals(this.errors.includes("Refused"), this.refused > 0);
    assertEquals(
      this.errors.filter((each) => !/Refused|logs whenever/.test(each)),
      [],
    );
    assert(this.#echoes < 5000, "Its own records never end");
    assert(!text.includes('"type":"Error"'), "An error has lost its class");
  }
}

const EXTRAS = {
  none: undefined,
  large: { body: "é".repeat(3000) },
  error: new PaymentError("x".repeat(2000)),
};

folderTest(
  "the books balance for any set-up and any run of calls",
  async (folder) => {
    let files = 0;
    const log = getLogger("shop");
    async function check(kinds, first, steps) {
      const all = await Promise.all(
        kinds.map((each) => new Output().open(each, `${folder}/${files++}`)),
      );
      let [now, number, lowest] = [NOW, 0];
      const setUp = (options) => {
        const streams = all.map((output, i) => output.stream(options[i]));
        configure({ streams, clock: () => now, level: lowest = "debug" });
      };
      const settle = async () => {
        await log.flush();
        for (const output of all) output.balance();
      };
      setUp(first);
      try {
        for (const step of steps) {
          if (step.log) {
            log[step.log](
              step.message,
              { tags: [`#${++number}#`] },
              EXTRAS[step.extra],
            );
            if (LEVELS.indexOf(step.log) < LEVELS.indexOf(lowest)) continue;
            for (const output of all) output.expect(number);
          } else if (step.configure) setUp(step.configure);
          else if (step.setLevel) setLevel(lowest = step.setLevel);
          else if (step.flush === "await") await settle();
          else if (step.flush) log.flush();
          else await Promise.resolve(now += step.wait);
        }
        await settle();
      } finally {
        // Echoes that are still under way must not reach the next run.
        configure({ io: null });
        await log.flush();
        await pause(0);
        for (const { kind, io } of all) {
          if (kind === "FileHandle") {
            await io.close();
          }
        }
      }
    }
    const steps = fc.array(step, { maxLength: 40, size: "max" });
    await fc.assert(fc.asyncProperty(outputs, threeOptions, steps, check), {
      ...SEED,
      numRuns: 200,
    });
    configure();
  },
);
