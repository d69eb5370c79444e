import { invalid } from "../internal/invalid.ts";
import { WallTime } from "./calendar.ts";
import { MAX_WIDTH } from "./width.ts";

type Part = (time: WallTime) => string;
type Fraction = (milliseconds: number) => string;

const DIRECTIVE = /%([-0^_#]*)([1-9]\d*)?(:{0,3})[EO]?([a-zA-Z%+])|%|[^%]+/g;
const DAYS =
  /* @__PURE__ */ "Sunday Monday Tuesday Wednesday Thursday Friday Saturday"
    .split(
      " ",
    );
const MONTHS =
  /* @__PURE__ */ "January February March April May June July August September October November December"
    .split(" ");

const year = ({ wall }: WallTime) => wall.getUTCFullYear();
const hour = ({ wall }: WallTime) => wall.getUTCHours();
const lastTwo = (value: number) => (value % 100 + 100) % 100;

/** How to read each number, its usual width and its usual padding. */
const NUMBERS: Record<string, [(time: WallTime) => number, number, string]> = {
  Y: [year, 4, "0"],
  C: [(time) => Math.floor(year(time) / 100), 2, "0"],
  y: [(time) => lastTwo(year(time)), 2, "0"],
  m: [({ wall }) => wall.getUTCMonth() + 1, 2, "0"],
  d: [({ wall }) => wall.getUTCDate(), 2, "0"],
  e: [({ wall }) => wall.getUTCDate(), 2, " "],
  j: [(time) => time.dayOfYear + 1, 3, "0"],
  H: [hour, 2, "0"],
  k: [hour, 2, " "],
  I: [(time) => hour(time) % 12 || 12, 2, "0"],
  l: [(time) => hour(time) % 12 || 12, 2, " "],
  M: [({ wall }) => wall.getUTCMinutes(), 2, "0"],
  S: [({ wall }) => wall.getUTCSeconds(), 2, "0"],
  s: [({ date }) => Math.floor(date.getTime() / 1000), 1, "0"],
  u: [(time) => time.weekday(1) + 1, 1, "0"],
  w: [(time) => time.weekday(0), 1, "0"],
  G: [(time) => year(time.thursday), 4, "0"],
  g: [(time) => lastTwo(year(time.thursday)), 2, "0"],
  V: [(time) => Math.floor(time.thursday.dayOfYear / 7) + 1, 2, "0"],
  U: [(time) => time.week(0), 2, "0"],
  W: [(time) => time.week(1), 2, "0"],
};

/** Words, and the directives that are short for others. */
const WORDS: Record<string, Part | string> = {
  A: (time) => DAYS[time.weekday(0)],
  a: (time) => DAYS[time.weekday(0)].slice(0, 3),
  B: ({ wall }) => MONTHS[wall.getUTCMonth()],
  b: ({ wall }) => MONTHS[wall.getUTCMonth()].slice(0, 3),
  p: (time) => hour(time) < 12 ? "AM" : "PM",
  P: (time) => hour(time) < 12 ? "am" : "pm",
  Z: (time) => time.zone,
  "%": () => "%",
  n: "\n",
  t: "\t",
  h: "%b",
  c: "%a %b %e %T %Y",
  D: "%m/%d/%y",
  x: "%D",
  F: "%Y-%m-%d",
  T: "%H:%M:%S",
  X: "%T",
  R: "%H:%M",
  r: "%I:%M:%S %p",
  v: "%e-%^b-%Y",
  "+": "%a %b %e %T %Z %Y",
};

function padNumber(
  sign: string,
  size: number,
  width: number,
  fill: string,
): string {
  return fill === "0"
    ? sign + String(size).padStart(width - sign.length, "0")
    : (sign + size).padStart(width, fill);
}

function offset(colons: number, width: number, fill: string): Part {
  return ({ offset }) => {
    const minutes = String(Math.abs(offset) % 60).padStart(2, "0");
    const shortest = minutes === "00" ? "" : `:${minutes}`;
    const tail = [minutes, `:${minutes}`, `:${minutes}:00`, shortest][colons];
    const hours = Math.floor(Math.abs(offset) / 60);
    const room = Math.max(3, width - tail.length);
    return padNumber(offset < 0 ? "-" : "+", hours, room, fill) + tail;
  };
}

/** None of these has a fraction. */
function shorthand(format: string): Part {
  const write = compile(format);
  return (time) => write(time).start;
}

function word(
  letter: string,
  flags: string,
  width: number,
  fill: string,
): Part {
  const found = WORDS[letter];
  const read = typeof found === "string" ? shorthand(found) : found;
  const swapped = flags.includes("#") && "AaBbhPpZ".includes(letter);
  const lower = swapped && "pZ".includes(letter);
  const upper = swapped || flags.includes("^");
  return (time) => {
    const text = read(time).padStart(width, fill);
    return lower ? text.toLowerCase() : upper ? text.toUpperCase() : text;
  };
}

function directive(
  [source, flags, digits, colons, letter]: string[],
): Part | { fraction: Fraction } {
  // As in Ruby, what is not a directive is copied.
  if (!letter || colons && letter !== "z") return () => source;
  const width = digits ? Number(digits) : undefined;
  if (width && width > MAX_WIDTH) {
    throw new RangeError(
      invalid("time format", source, `a width up to ${MAX_WIDTH}`),
    );
  }
  const padding = /[0_](?=[^0_]*$)/.exec(flags)?.[0].replace("_", " ");
  if (letter === "z") return offset(colons.length, width ?? 0, padding ?? "0");
  if (letter === "L" || letter === "N") {
    const places = width ?? (letter === "L" ? 3 : 9);
    const zeros = "0".repeat(Math.max(places - 3, 0));
    return {
      fraction: (milliseconds) =>
        String(1000 + milliseconds).slice(1, places + 1) + zeros,
    };
  }
  const fill = flags.includes("-") ? "" : padding;
  if (letter in WORDS) return word(letter, flags, width ?? 0, fill ?? " ");
  if (!(letter in NUMBERS)) return () => source;
  const [read, usualWidth, usualFill] = NUMBERS[letter];
  return (time) => {
    const value = read(time);
    const sign = value < 0 ? "-" : "";
    return padNumber(
      sign,
      Math.abs(value),
      width ?? usualWidth,
      fill ?? usualFill,
    );
  };
}

/** A format's text for one second: its start, then each fraction with what follows it. */
interface Second {
  start: string;
  readonly rest: { readonly fraction: Fraction; after: string }[];
}

function compile(format: string): (time: WallTime) => Second {
  const parts = Array.from(format.matchAll(DIRECTIVE), directive);
  return (time) => {
    const second: Second = { start: "", rest: [] };
    for (const part of parts) {
      if ("fraction" in part) second.rest.push({ ...part, after: "" });
      else if (second.rest.length > 0) second.rest.at(-1)!.after += part(time);
      else second.start += part(time);
    }
    return second;
  };
}

/** Compiles one of Ruby's `strftime` formats, for the local zone or UTC. */
export function strftime(format: string, utc: boolean): (date: Date) => string {
  const write = compile(format);
  let [began, offset] = [NaN, 0];
  let second: Second;
  return (date) => {
    const time = date.getTime();
    if (Number.isNaN(time)) return String(date);
    const minutes = utc ? 0 : date.getTimezoneOffset();
    if (!(time >= began && time < began + 1000 && minutes === offset)) {
      second = write(new WallTime(date, utc));
      [began, offset] = [time - date.getUTCMilliseconds(), minutes];
    }
    let text = second.start;
    for (const { fraction, after } of second.rest) {
      text += fraction(time - began) + after;
    }
    return text;
  };
}
