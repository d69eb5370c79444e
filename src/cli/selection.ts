import { inspect } from "../internal/inspect.ts";
import { RANK, toRank } from "../logger/levels/levels.ts";
import type { Arguments } from "./arguments.ts";
import { belowLevel } from "./parse/level_prefilter.ts";
import type { Envelope, LogRecord } from "./parse/log_record.ts";
import {
  KEYS_EXAMPLE,
  type NamedKeys,
  parseKeys,
  UnseenKeys,
} from "./parse/named_keys.ts";
import { compareMoments, type Moment, parseMoment } from "./parse/time.ts";
import { type Condition, parseCondition, UnseenPaths } from "./where.ts";

export function countLines(count: number): string {
  return count === 1 ? "1 line" : `${count} lines`;
}

/** Which lines the flags ask for. */
export class Selection {
  /** Whether a line that is no record goes with the record before it. */
  readonly groups: boolean;
  readonly keys: NamedKeys | undefined;
  readonly #unseen: UnseenKeys;
  readonly #lowest: number;
  readonly #isBelow: (line: string) => boolean;
  readonly #conditions: Condition[];
  readonly #unseenPaths: UnseenPaths;
  readonly #span: [since: Moment, until: Moment] | undefined;
  #unjudged = 0;
  readonly #lacking = new Set<"level" | "time">();
  #uncompared = 0;
  readonly #doubtful = new Set<string>();

  constructor({ level, where, since, until, keys }: Arguments) {
    this.keys = parseKeys(keys);
    this.#unseen = new UnseenKeys(this.keys);
    this.#lowest = toRank(level ?? RANK.DEBUG, "--level");
    this.#conditions = where.map(parseCondition);
    this.#unseenPaths = new UnseenPaths(this.#conditions);
    this.#span = since === undefined && until === undefined ? undefined : [
      since === undefined
        ? { ms: -Infinity, ns: 0 }
        : parseMoment("--since", since),
      until === undefined
        ? { ms: Infinity, ns: 0 }
        : parseMoment("--until", until),
    ];
    this.groups = where.length > 0 || this.#span !== undefined;
    this.#isBelow = belowLevel(this.keys?.level ? RANK.DEBUG : this.#lowest);
  }

  /** What there is to tell so far. Each kind of warning keeps its place. */
  get warnings(): (string | undefined)[] {
    const lacking = [...this.#lacking].sort().join(" or ");
    const doubtful = [...this.#doubtful].map((each) => inspect(each))
      .join(" or ");
    return [
      this.#unseen.warning,
      this.#unseenPaths.warning,
      lacking &&
      `The filter could not judge ${
        countLines(this.#unjudged)
      } with no ${lacking} that can be read. Name the keys with --keys, such as --keys ${KEYS_EXAMPLE}.`,
      doubtful &&
      `The filter could not judge ${
        countLines(this.#uncompared)
      } with a value that ${doubtful} cannot compare. Write the value as the log does, with its unit, or search the text with ~.`,
    ];
  }

  /** Holds for many of the lines that `admits` would refuse, without a parse. */
  rulesOut(line: string): boolean {
    return !this.#unseen.any && this.#isBelow(line);
  }

  /**
   * With no level, a record passes `--level`. With no time, which is NaN, it has
   * the `lastTime` that was known. Either is counted, unless it fails anyway.
   */
  admits(
    record: LogRecord,
    envelope: Envelope,
    time: Moment,
    lastTime: Moment,
  ): boolean {
    if (this.#unseen.any) this.#unseen.see(record);
    this.#unseenPaths.see(record, envelope);
    const { rank } = record;
    if (rank !== undefined && rank < this.#lowest) return false;
    const untimed = this.#span !== undefined && Number.isNaN(time.ms);
    if (!untimed && !this.#spans(time)) return false;
    let undecided: Condition | undefined;
    for (const condition of this.#conditions) {
      const holds = condition.holds(record, envelope);
      if (holds === false) return false;
      if (holds === undefined) undecided ??= condition;
    }
    if (undecided?.byRank === false) {
      this.#doubtful.add(undecided.expression);
      this.#uncompared++;
      return false;
    }
    const unranked = undecided !== undefined ||
      rank === undefined && this.#lowest > RANK.DEBUG;
    if (unranked) this.#lacking.add("level");
    if (untimed) this.#lacking.add("time");
    if (unranked || untimed) this.#unjudged++;
    return !undecided && (!untimed || this.#spans(lastTime));
  }

  #spans(time: Moment): boolean {
    const span = this.#span;
    return !span ||
      compareMoments(time, span[0]) >= 0 && compareMoments(time, span[1]) <= 0;
  }
}
