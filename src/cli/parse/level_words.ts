import { Memo } from "../../internal/memo.ts";
import { isObject } from "../../internal/objects.ts";
import { findRank, RANK } from "../../logger/levels/levels.ts";

/** By our levels, the words of winston, syslog, Go, Java and .NET that we do not have. */
const WORDS = [
  /^(?:http|fine|finer|finest|dbg|dbug|trc)$/,
  /^(?:notice|information|informational|default|inf)$/,
  /^wrn$/,
  /^(?:err|eror|severe|dpanic)$/,
  /^(?:crit|alert|emerg|emergency|panic|ftl)$/,
];
/** syslog's numbers, from emergency at 0 to debug at 7. */
const SYSLOG = [4, 4, 4, 3, 2, 1, 1, 0];
/** Google Cloud's hundreds, from debug at 100 to emergency at 800. */
const GOOGLE_CLOUD = [0, 1, 1, 2, 3, 4, 4, 4];
/** By our levels, their initials. Debug's may have a depth, as in D2. */
const INITIALS = [/^(?:[TV]|D\d?)$/, /^[IN]$/, /^W$/, /^E$/, /^[FC]$/];

const words = /* @__PURE__ */ new Memo((given): number | false => {
  const word = given.trim().toLowerCase();
  // These set a threshold, and no record has them.
  if (word === "off" || word === "silent") return false;
  // Our options take 0 to 5, but no record of ours has them.
  if (/^\d$/.test(word)) return false;
  // Go's slog counts in fours from a name, as in INFO+2.
  const [, name, offset] = /^(debug|info|warn|error)([+-]\d+)$/.exec(word) ??
    [];
  if (name) {
    return Math.min(
      Math.max(findRank(name)! + Math.floor(Number(offset) / 4), RANK.DEBUG),
      RANK.FATAL,
    );
  }
  const rank = findRank(word) ?? WORDS.findIndex((each) => each.test(word));
  return rank >= 0 && rank;
});

/** The level that a value names, if it is a word. */
export function rankOfWord(value: unknown): number | undefined {
  const rank = typeof value === "string" && words.get(value);
  return rank === false ? undefined : rank;
}

/** As `rankOfWord`, for one letter, which is too little to trust under any key. */
export function rankOfInitial(value: unknown): number | undefined {
  const rank = typeof value === "string"
    ? INITIALS.findIndex((each) => each.test(value))
    : -1;
  return rank < 0 ? undefined : rank;
}

/** OpenTelemetry counts four to a level, from trace at 1 to fatal at 24. */
export function rankOfSeverityNumber(value: unknown): number | undefined {
  return typeof value === "number" && value >= 1 && value <= 24
    ? Math.max(Math.ceil(value / 4) - 2, RANK.DEBUG)
    : undefined;
}

/** The level that a word stands for, or a number on a scale that its key is known for. */
export function rankOf(
  value: unknown,
  key: string = "level",
): number | undefined {
  if (key === "PRIORITY" || key === "severity") {
    const text = isObject(value) ? "" : String(value);
    if (/^[0-7]$/.test(text)) return SYSLOG[Number(text)];
    if (key === "severity" && /^[1-8]00$/.test(text)) {
      return GOOGLE_CLOUD[Number(text[0]) - 1];
    }
    // OpenTelemetry's numbers, for one, would pass for pino's.
    if (!/^[1-6]0$/.test(text)) return rankOfWord(value);
  }
  if (typeof value !== "number") {
    return rankOfWord(value) ??
      (typeof value === "string" && /^\d\d$/.test(value)
        ? rankOf(Number(value))
        : undefined);
  }
  // pino counts in tens, from trace at 10 to fatal at 60, and users add their own.
  // Those who count in hundreds disagree: 400 is an error, a warning or less.
  if (value < 10 || value >= 100) return undefined;
  return Math.min(Math.max(Math.floor(value / 10) - 2, RANK.DEBUG), RANK.FATAL);
}
