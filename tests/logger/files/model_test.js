// Random histories of a folder. Whatever happens, the records that survive are the
// newest, each once, in as many archives as the limits allow.
import { assertEquals } from "@std/assert";
import { SimpleFormatter } from "../../../mod.ts";
import fc from "../../fast_check.js";
import { capture, folderTest, SEED } from "../../helpers.js";
import { unpacked } from "./archives.js";

const formatter = new SimpleFormatter("%<message>s");
const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const STRANGERS = [
  "app.log.bak",
  "app.log.20260115",
  "app.log.1768469400",
  "app.log.2024",
  "app.log.007",
  "app.log.2024-06-16.1768469400",
  "app.log.2024-06-16.bak",
  "app.log-20240616",
  "app.logx.0",
];

const between = (min, max) => fc.integer({ min, max });
const step = (name, value) => fc.tuple(fc.constant(name), value);

/** The steps for a log with this suffix, or with none for one that rotates by size. */
function history(suffix) {
  const options = fc.record({
    keep: fc.record({ files: between(1, 5) }),
    compress: fc.boolean(),
    ...suffix
      ? {
        age: fc.constant("daily"),
        suffix: fc.constant(suffix),
        maxSize: fc.constantFrom(1, 9, Infinity),
      }
      : { age: between(2, 7), size: fc.constantFrom(1, 9) },
  });
  // A suffix with no year comes again, so only the times can tell its order.
  const needsTimes = suffix && !suffix.includes("%Y");
  return fc.tuple(
    step("restart", options),
    fc.array(
      fc.oneof(
        { weight: 6, arbitrary: step("write", between(1, 4)) },
        { weight: 3, arbitrary: step("moveClock", between(-20, 50)) },
        step("writeOffBy", fc.constantFrom(-20, 20)),
        step("restart", options),
        ...needsTimes ? [] : [
          step("loseTimes", fc.array(between(-40, 0), { minLength: 3 })),
        ],
      ),
      { minLength: 25, maxLength: 25 },
    ),
  ).map(([first, rest]) => [first, ...rest]);
}

/** A real folder, and what it should hold. */
class Folder {
  #path;
  #logger;
  #errors = [];
  #options;
  #now = new Date(2024, 5, 16, 12).getTime();
  #latest = this.#now;
  #count = 0;
  #lastStray;
  /** The records of each file that should be there, oldest first. */
  #files = [[]];

  constructor(path) {
    this.#path = path;
    Deno.mkdirSync(path);
    for (const name of STRANGERS) {
      Deno.writeTextFileSync(`${path}/${name}`, name);
    }
  }

  async restart(options) {
    await this.close();
    this.#options = options;
    this.#logger = capture({
      io: `${this.#path}/app.log`,
      formatter,
      clock: () => this.#now,
      onError: (error) => this.#errors.push(error),
      ...options,
    }).logger;
    this.#keep(options.keep.files);
  }

  write(count, trims = true) {
    for (let i = 0; i < count; i++) {
      const record = `r${this.#count++}`;
      this.#logger.info(record);
      const live = Deno.readTextFileSync(`${this.#path}/app.log`);
      if (live !== `${record}\n` || this.#count === 1) {
        this.#files.at(-1).push(record);
        continue;
      }
      this.#files.push([record]);
      const { age, keep } = this.#options;
      if (trims) this.#keep(Math.min(keep.files, age - 1 || Infinity));
    }
  }

  writeOffBy(days) {
    // Two in one file are a clock that is wrong, and date the archive by it.
    if (this.#files.at(-1).includes(this.#lastStray)) return;
    this.#lastStray = `r${this.#count}`;
    this.#now += days * DAY;
    // Seen from then, the archives are dated ahead, and so are left alone.
    this.write(1, days > 0 || !this.#options.suffix?.includes("%Y"));
    this.#now -= days * DAY;
  }

  moveClock(hours) {
    this.#now = Math.max(this.#now + hours * HOUR, this.#latest - 20 * HOUR);
    this.#latest = Math.max(this.#latest, this.#now);
  }

  loseTimes(days) {
    Object.keys(unpacked(this.#path, /^app/)).sort().forEach((name, i) => {
      const time = new Date(this.#now + days[i % days.length] * DAY);
      Deno.utimeSync(`${this.#path}/${name}`, time, time);
    });
  }

  check(message) {
    const found = unpacked(this.#path, /^app/);
    for (const name of STRANGERS) {
      assertEquals(found[name], [name], message);
      delete found[name];
    }
    const first = ([record]) => Number(record?.slice(1));
    assertEquals(
      [Object.values(found).sort((a, b) => first(a) - first(b)), this.#errors],
      [this.#files, []],
      `${message}\n${JSON.stringify(found)}`,
    );
  }

  close() {
    return this.#logger?.close();
  }

  #keep(archives) {
    this.#files = this.#files.slice(-1 - archives);
  }
}

for (
  const suffix of [undefined, "%Y-%m-%d", "%Y.%-m.%-d", "%d-%b-%Y", "%d", "%a"]
) {
  folderTest(
    `only the oldest records are ever deleted, and no stranger, rotating by ${
      suffix ?? "size"
    }`,
    async (path) => {
      const numRuns = suffix ? 4 : 10;
      // Side by side, as compression waits for an archive to lie still.
      const results = await Promise.allSettled(
        fc.sample(history(suffix), { ...SEED, numRuns }).map(
          async (steps, run) => {
            const folder = new Folder(`${path}/${run}`);
            try {
              for (const [i, [name, value]] of steps.entries()) {
                await folder[name](value);
                folder.check(JSON.stringify(steps.slice(0, i + 1)));
              }
            } finally {
              await folder.close();
            }
            folder.check("at the end");
          },
        ),
      );
      for (const { reason } of results) if (reason) throw reason;
    },
  );
}
