import { invalid } from "../../internal/invalid.ts";
import {
  dayOfYear,
  thursday,
  wallOf,
  week,
  weekday,
  zoneName,
  zoneOffset,
} from "./calendar.ts";
import { MAX_WIDTH } from "../../internal/max_width.ts";

/** Reads a time, which most take off the `wall` as calendar.ts has it. */
type Read<T> = (wall: Date, date: Date, utc: boolean) => T;
type Part = Read<string>;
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

const year = (wall: Date) => wall.getUTCFullYear();
const day = (wall: Date) => wall.getUTCDate();
const hour = (wall: Date) => wall.getUTCHours();
const hourOfTwelve = (wall: Date) => hour(wall) % 12 || 12;
const dayName = (wall: Date) => DAYS[wall.getUTCDay()];
const monthName = (wall: Date) => MONTHS[wall.getUTCMonth()];
const lastTwo = (value: number) => (value % 100 + 100) % 100;

/** How to read each number, and its usual width and padding, if not 2 and zeros. */
const NUMBERS: Record<string, [Read<number>, width?: number, fill?: string]> = {
  Y: [year, 4],
  C: [(wall) => Math.floor(year(wall) / 100)],
  y: [(wall) => lastTwo(year(wall))],
  m: [(wall) => wall.getUTCMonth() + 1],
  d: [day],
  e: [day, 2, " "],
  j: [(wall) => dayOfYear(wall) + 1, 3],
  H: [hour],
  k: [hour, 2, " "],
  I: [hourOfTwelve],
  l: [hourOfTwelve, 2, " "],
  M: [(wall) => wall.getUTCMinutes()],
  S: [(wall) => wall.getUTCSeconds()],
  s: [(_, date) => Math.floor(date.getTime() / 1000), 1],
  u: [(wall) => weekday(wall, 1) + 1, 1],
  w: [(wall) => weekday(wall, 0), 1],
  G: [(wall) => year(thursday(wall)), 4],
  g: [(wall) => lastTwo(year(thursday(wall)))],
  V: [(wall) => Math.floor(dayOfYear(thursday(wall)) / 7) + 1],
  U: [(wall) => week(wall, 0)],
  W: [(wall) => week(wall, 1)],
};

/** Words, and the directives that are short for others. */
const WORDS: Record<string, Part | string> = {
  A: dayName,
  a: (wall) => dayName(wall).slice(0, 3),
  B: monthName,
  b: (wall) => monthName(wall).slice(0, 3),
  p: (wall) => hour(wall) < 12 ? "AM" : "PM",
  P: (wall) => hour(wall) < 12 ? "am" : "pm",
  Z: (_, date, utc) => zoneName(date, utc),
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
  return (_, date, utc) => {
    const offset = zoneOffset(date, utc);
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
  return (_, date, utc) => write(date, utc).start;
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
  return (...time) => {
    const text = read(...time).padStart(width, fill);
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
  const [read, usualWidth = 2, usualFill = "0"] = NUMBERS[letter];
  return (...time) => {
    const value = read(...time);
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

function compile(format: string): (date: Date, utc: boolean) => Second {
  const parts = Array.from(format.matchAll(DIRECTIVE), directive);
  return (date, utc) => {
    const wall = wallOf(date, utc);
    const second: Second = { start: "", rest: [] };
    for (const part of parts) {
      if ("fraction" in part) second.rest.push({ ...part, after: "" });
      else if (second.rest.length > 0) {
        second.rest.at(-1)!.after += part(wall, date, utc);
      } else second.start += part(wall, date, utc);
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
      second = write(date, utc);
      [began, offset] = [time - date.getUTCMilliseconds(), minutes];
    }
    let text = second.start;
    for (const { fraction, after } of second.rest) {
      text += fraction(time - began) + after;
    }
    return text;
  };
}
