// Runs on Deno and on Node.
import { Buffer } from "node:buffer";
import fs from "node:fs";
import { Logger } from "../../mod.ts";
import { createConsola, logtape, pino } from "./peers.js";
import { check } from "./race.js";

const MESSAGES = [
  "Saved",
  "Request finished",
  "Cache miss",
  "Job queued",
  "User signed in",
  "Retrying upload",
];

/** Six shapes: more than V8 will specialise a call site for. */
function usual(i) {
  switch (i % 6) {
    case 0:
      return { user: i, path: "/api/orders", ok: true };
    case 1:
      return { verb: "GET", status: 200, ms: i };
    case 2:
      return { key: "session:abc", size: i, hit: false };
    case 3:
      return { queue: "mail", job: i, attempt: 1 };
    case 4:
      return { login: "jayne", password: "hunter2", tries: i };
    default:
      return { file: "report.pdf", bytes: i, region: "eu-west" };
  }
}

const nested = (i) => ({
  request: usual(i),
  user: { id: i, roles: ["admin", "ops"], team: { name: "acme" } },
});
const error = new Error("Payment refused");
const failure = (i) => ({ err: error, order: i });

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

function ours(logger, fields, verify) {
  const run = (count) => {
    for (let i = 0; i < count; i++) logger.info(MESSAGES[i % 6], fields(i));
    logger.flush();
  };
  return { name: "Tincture", run, verify };
}

function theirs(logger, fields, verify, flush) {
  const run = (count) => {
    for (let i = 0; i < count; i++) logger.info(fields(i), MESSAGES[i % 6]);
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

function toFile(name, count, scratch, options, pinoOptions) {
  const sides = () => {
    const [a, b] = [
      fs.mkdtempSync(`${scratch}/a`),
      fs.mkdtempSync(`${scratch}/b`),
    ];
    const file = pino.destination({
      dest: `${b}/app.log`,
      sync: true,
      ...pinoOptions,
    });
    return [
      ours(json({ io: `${a}/app.log`, ...options }), usual, verifyFolder(a)),
      theirs(peer(file), usual, verifyFolder(b), () => file.flushSync()),
    ];
  };
  return { name, count, sides };
}

function discarded(
  name,
  fields,
  words,
  { options, pinoOptions, adapt = (logger) => logger, count = 60_000 } = {},
) {
  const sides = () => {
    const [a, b] = [counter(), counter()];
    return [
      ours(
        adapt(json({ io: a, ...options })),
        fields,
        verifyCounters([a], words),
      ),
      theirs(adapt(peer(b, pinoOptions)), fields, verifyCounters([b], words)),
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

/** What no logger can beat: one write of a ready line. */
function bareWrite(scratch) {
  const [a, b] = [
    fs.mkdtempSync(`${scratch}/a`),
    fs.mkdtempSync(`${scratch}/b`),
  ];
  const sample = counter();
  json({ io: sample }).info(MESSAGES[0], usual(0));
  const bytes = Buffer.from(sample.last);
  const file = globalThis.Deno?.openSync(`${b}/app.log`, {
    append: true,
    create: true,
  });
  const fd = file ? undefined : fs.openSync(`${b}/app.log`, "a");
  const run = (count) => {
    for (let i = 0; i < count; i++) {
      file ? file.writeSync(bytes) : fs.writeSync(fd, bytes);
    }
  };
  return [ours(json({ io: `${a}/app.log` }), usual, verifyFolder(a)), {
    name: "a bare write",
    run,
    verify: verifyFolder(b),
  }];
}

export function loggerRaces(scratch) {
  return [
    toFile("JSON to a file, one write a record", 18_000, scratch),
    toFile("JSON to a file, buffered", 60_000, scratch, { buffer: true }, {
      minLength: 8192,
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
    { name: "Three streams", count: 60_000, sides: threeStreams },
    toFile("A rotating file against a plain one", 18_000, scratch, {
      age: 1000,
    }),
    { name: "The default formatter, in colour", count: 6000, sides: forPeople },
    {
      name: "JSON to a file against the write alone",
      count: 18_000,
      sides: () => bareWrite(scratch),
    },
    {
      name: "A level that is off, with two loggers",
      count: 10_000_000,
      sides: () => levelOff(true),
    },
  ];
}
