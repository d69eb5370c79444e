// Runs on Deno and on Node.
import fs from "node:fs";
import { configure, getLogger, Logger } from "../../mod.ts";
import { accessRace } from "./access_race.js";
import { createConsola, logtape, pino } from "./peers.js";
import { check } from "./race.js";
import {
  bindings,
  failure,
  longMessages,
  MESSAGES,
  nested,
  one,
  rows,
  service,
  usual,
} from "./records.js";

/** Counts what it is given, and keeps the last. */
function counter() {
  return {
    count: 0,
    last: "",
    write(text) {
      this.count++;
      this.last = text;
    },
  };
}

function verifyCounters(counters, words) {
  return (total) => {
    for (const { count, last } of counters) {
      check(
        count === total && last.includes(words),
        `${count} of ${total}: ${last}`,
      );
    }
  };
}

function verifyFolder(folder) {
  return (total) => {
    let lines = 0;
    for (const name of fs.readdirSync(folder)) {
      const bytes = fs.readFileSync(`${folder}/${name}`);
      JSON.parse(bytes.subarray(0, bytes.indexOf(10)));
      for (let at = -1; (at = bytes.indexOf(10, at + 1)) >= 0;) lines++;
    }
    fs.rmSync(folder, { recursive: true });
    check(lines === total, `${lines} of ${total} lines in ${folder}`);
  };
}

function ours(logger, fields, verify, messages = MESSAGES) {
  const run = (count) => {
    for (let i = 0; i < count; i++) {
      logger.info(messages[i % messages.length], fields(i));
    }
    logger.flush();
  };
  return { name: "Tincture", run, verify };
}

function theirs(logger, fields, verify, flush, messages = MESSAGES) {
  const run = (count) => {
    for (let i = 0; i < count; i++) {
      logger.info(fields(i), messages[i % messages.length]);
    }
    flush?.();
  };
  return { name: "pino", run, verify };
}

const json = (options) =>
  new Logger({ id: "shop", level: "info", formatter: "json", ...options });
const peer = (io, options) =>
  pino({
    base: { id: "shop" },
    timestamp: pino.stdTimeFunctions.isoTime,
    ...options,
  }, io);

function toFile(
  name,
  count,
  scratch,
  { options, destination, make = json, pinoOptions } = {},
) {
  const sides = () => {
    const [a, b] = [
      fs.mkdtempSync(`${scratch}/a`),
      fs.mkdtempSync(`${scratch}/b`),
    ];
    const file = pino.destination({
      dest: `${b}/app.log`,
      sync: true,
      ...destination,
    });
    return [
      ours(make({ io: `${a}/app.log`, ...options }), usual, verifyFolder(a)),
      theirs(
        peer(file, pinoOptions),
        usual,
        verifyFolder(b),
        () => file.flushSync(),
      ),
    ];
  };
  return { name, count, sides };
}

function discarded(
  name,
  fields,
  words,
  {
    options,
    pinoOptions,
    adapt = (logger) => logger,
    count = 60_000,
    make = json,
    messages,
  } = {},
) {
  const sides = () => {
    const [a, b] = [counter(), counter()];
    return [
      ours(
        adapt(make({ io: a, ...options })),
        fields,
        verifyCounters([a], words),
        messages,
      ),
      theirs(
        adapt(peer(b, pinoOptions)),
        fields,
        verifyCounters([b], words),
        undefined,
        messages,
      ),
    ];
  };
  return { name, count, sides };
}

/**
 * The second race through here is the harder one: its loop has seen another
 * logger, and a level has been lowered, so V8 cannot compile the call away.
 */
function levelOff(lowered) {
  const [a, b] = [counter(), counter()];
  const [logger, other] = [json({ io: a }), peer(b)];
  for (const level of lowered ? ["debug", "info"] : []) {
    logger.level = other.level = level;
  }
  const run = (count) => {
    for (let i = 0; i < count; i++) logger.debug("Saved", { user: i });
  };
  const runOther = (count) => {
    for (let i = 0; i < count; i++) other.debug({ user: i }, "Saved");
  };
  return [
    {
      name: "Tincture",
      run,
      verify: () => check(a.count === 0, "a record was written"),
    },
    {
      name: "pino",
      run: runOther,
      verify: () => check(b.count === 0, "a record was written"),
    },
  ];
}

function threeStreams() {
  const [a, b] = [0, 1].map(() => [counter(), counter(), counter()]);
  const logger = json({ io: a[0] }).addStream({ io: a[1] }).addStream({
    io: a[2],
  });
  const other = peer(pino.multistream(b.map((stream) => ({ stream }))));
  return [
    ours(logger, usual, verifyCounters(a, "report.pdf")),
    theirs(other, usual, verifyCounters(b, "report.pdf")),
  ];
}

/** Each library's own coloured line for a plain message. */
function forPeople() {
  const [a, b, c] = [counter(), counter(), counter()];
  const sink = (record) => b.write(logtape.ansiColorFormatter(record));
  logtape.configureSync({
    reset: true,
    sinks: { sink },
    loggers: [{ category: "shop", sinks: ["sink"] }, {
      category: ["logtape", "meta"],
      lowestLevel: "fatal",
    }],
  });
  const loggers = [
    [
      "Tincture",
      new Logger({ id: "shop", level: "info", io: a, color: true }),
      a,
    ],
    ["LogTape", logtape.getLogger("shop"), b],
    [
      "consola",
      createConsola({
        level: 3,
        fancy: true,
        throttle: 0,
        stdout: c,
        formatOptions: { colors: true, date: false },
      }).withTag("shop"),
      c,
    ],
  ];
  return loggers.map(([name, logger, io]) => ({
    name,
    run(count) {
      for (let i = 0; i < count; i++) logger.info(MESSAGES[i % 6]);
    },
    verify: verifyCounters([io], "Retrying upload"),
  }));
}

/** The shared logger with all of its masking, against pino with four paths. */
const MASKING = {
  make: (
    options,
  ) => (configure({ level: "info", ...options }), getLogger("shop")),
  pinoOptions: {
    redact: {
      paths: ["password", "token", "*.password", "*.token"],
      censor: "[FILTERED]",
    },
  },
};

const BUFFERED = {
  options: { buffer: true },
  destination: { minLength: 8192 },
};

const bound = (count) => ({ adapt: (logger) => logger.child(bindings(count)) });

export function loggerRaces(scratch) {
  return [
    toFile("JSON to a file, one write a record", 18_000, scratch),
    toFile("JSON to a file, buffered", 60_000, scratch, BUFFERED),
    toFile(
      "`getLogger` to a file, one write a record",
      18_000,
      scratch,
      MASKING,
    ),
    toFile("`getLogger` to a file, buffered", 60_000, scratch, {
      ...MASKING,
      ...BUFFERED,
    }),
    discarded("JSON, discarded", usual, "report.pdf"),
    // One short of a multiple of six, so that the last record has the password.
    discarded("JSON, discarded, one filter", usual, "[FILTERED]", {
      count: 59_999,
      options: { filters: ["password"] },
      pinoOptions: {
        redact: { paths: ["password", "*.password"], censor: "[FILTERED]" },
      },
    }),
    { name: "A level that is off", count: 10_000_000, sides: levelOff },
    discarded("Nested objects", nested, '"team":{"name":"acme"}', {
      count: 30_000,
    }),
    discarded("An error with its stack", failure, "Payment refused\\n    at", {
      count: 15_000,
    }),
    discarded("A child logger", usual, '"request":"a1"', {
      adapt: (logger) => logger.child({ request: "a1", tenant: 7 }),
    }),
    ...[10, 1000].map((length) =>
      discarded(
        `${length} rows of 4 values, unmasked`,
        rows(length),
        '"rows":[{',
        { count: 300_000 / length },
      )
    ),
    ...[["with filters", json], ["with all masking", MASKING.make]].map((
      [name, make],
    ) =>
      discarded(`100 rows, ${name}`, rows(100), '"rows":[{', {
        count: 3000,
        make,
        options: { filters: ["password", "token"] },
        pinoOptions: {
          redact: {
            paths: ["rows[*].password", "rows[*].token"],
            censor: "[FILTERED]",
          },
        },
      })
    ),
    discarded("A child with 20 fields", one, '"field4":"value-4"', bound(20)),
    discarded(
      "A new child with 5 fields for every 3 records",
      one,
      '"field4":"value-4"',
      {
        count: 30_000,
        adapt(logger) {
          const fields = bindings(5);
          let [child, calls] = [undefined, 0];
          return {
            flush() {},
            info: (a, b) =>
              (calls++ % 3 ? child : child = logger.child(fields)).info(a, b),
          };
        },
      },
    ),
    ...[3600].map((length) =>
      discarded(`A message of ${length / 1000} KB`, one, "Köln", {
        messages: longMessages(length),
        count: Math.min(72_000_000 / length, 40_000),
      })
    ),
    discarded("`getLogger`, a small record", usual, "[FILTERED]", {
      ...MASKING,
      count: 59_999,
    }),
    discarded("A service's log", service, "Payment refused", {
      ...bound(5),
      count: 20_000,
    }),
    discarded("`getLogger`, a service's log", service, "Payment refused", {
      ...MASKING,
      ...bound(5),
      count: 20_000,
    }),
    accessRace("`accessLog`, with no network", ""),
    accessRace("`accessLog`, with a query", "?page=2&sort=date"),
    { name: "Three streams", count: 60_000, sides: threeStreams },
    toFile("A rotating file against a plain one", 18_000, scratch, {
      options: { age: 1000 },
    }),
    { name: "The default formatter, in colour", count: 6000, sides: forPeople },
    {
      name: "A level that is off, with two loggers",
      count: 10_000_000,
      sides: () => levelOff(true),
    },
  ];
}
