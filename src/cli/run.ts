import { inspect } from "../internal/inspect.ts";
import { hasCode, reason } from "../runtime/errors.ts";
import { fileSystem } from "../runtime/files/files.ts";
import { host } from "../runtime/host.ts";
import { namedPipe, standardPipe } from "../runtime/pipes.ts";
import { standardInput } from "../runtime/program.ts";
import { escapeText } from "../logger/encoding/escape.ts";
import { standardWriter } from "../logger/writers/standard_writer.ts";
import { type Arguments, HELP, parseArguments, VERSION } from "./arguments.ts";
import { Feed } from "./feed.ts";
import { Follower } from "./input/follower.ts";
import { Interruption } from "./input/interruption.ts";
import { type Complaints, linesOf } from "./input/line_reader.ts";
import { archivesAmong } from "./input/log_names.ts";
import { PipeReader } from "./input/pipe_reader.ts";
import { expandWildcards } from "./input/wildcards.ts";
import { byTime, type Input, inTurn } from "./interleave.ts";
import { lastRecords, parseCount } from "./last_records.ts";
import { Printer } from "./printer.ts";
import { countLines, Selection } from "./selection.ts";

const FAILURE = 1;
const BAD_USAGE = 2;
const POLL_MS = 100;

/** Batches of lines, and undefined whenever what is followed has no more for now. */
type Lines = AsyncIterable<string[] | undefined> | string[][];

function nameOf(file: string): string {
  return file === "-" ? "standard input" : inspect(file);
}

/** What to tell of the inputs that a filter has emptied, as they are only text. */
function textWarning(files: string[], feeds: Feed[]): string | undefined {
  const names = files.filter((_, i) => feeds[i].unread > 0).map(nameOf);
  if (names.length === 0) return undefined;
  const count = feeds.reduce((sum, { unread }) => sum + unread, 0);
  return `The filter dropped ${countLines(count)} of text, as no line of ${
    names.join(" or ")
  } is a record. --where, --since and --until need JSON or logfmt.`;
}

/** One run of the log reader. */
export class Run {
  #status = 0;
  #stopped = false;
  readonly #stderr = standardWriter(host().stderr, () => {});
  readonly #stdout = standardWriter(host().stdout, (error) => {
    this.#stopped = true;
    // The reader has seen enough, as with `| head`.
    if (!hasCode(error, "EPIPE")) {
      this.#complain(`Cannot write: ${reason(error)}`);
    }
  });

  /** Gives the exit status. */
  async start(args: readonly string[]): Promise<number> {
    let output: Iterable<string> | AsyncIterable<string>;
    try {
      output = this.#plan(parseArguments(args));
    } catch (error) {
      this.#complain(reason(error));
      return BAD_USAGE;
    }
    for await (const text of output) {
      if (text) this.#stdout.write(text);
      if (this.#stopped) break;
    }
    await this.#stdout.flush?.();
    return this.#status;
  }

  #plan(options: Arguments): Iterable<string> | AsyncIterable<string> {
    if (options.help) return [HELP];
    if (options.version) return [`${VERSION}\n`];
    const [selection, printer] = [new Selection(options), new Printer(options)];
    const files = options.files.length > 0
      ? options.files.flatMap((name) => expandWildcards(fileSystem(), name))
      : ["-"];
    const count = options.tail === undefined
      ? undefined
      : parseCount(options.tail);
    const feeds = files.map(() => new Feed(selection, printer));
    const interruption = new Interruption((message) => this.#warn(message));
    const pipes = new PipeReader(interruption, options.follow === true);
    const whole = (file: string): Lines => this.#whole(file, pipes);
    const open = options.follow ? this.#following(files, whole) : whole;
    const inputs = files.map((file, i) =>
      this.#read(file, open(file), feeds[i])
    );
    const all = (options.merge ? byTime : inTurn)(inputs, async () => {
      await pipes.wait(POLL_MS);
      return !interruption.isDue;
    });
    return this.#texts(
      count === undefined ? all : lastRecords(all, count),
      () => [...selection.warnings, textWarning(files, feeds)],
    );
  }

  /** Each warning comes at the end, or with `-F` at the first lull after its cause. */
  async *#texts(
    batches: Input,
    warnings: () => (string | undefined)[],
  ): AsyncGenerator<string> {
    const told = new Set<number>();
    const warnOnce = (): void =>
      warnings().forEach((warning, kind) => {
        if (!warning || told.has(kind)) return;
        told.add(kind);
        this.#warn(warning);
      });
    try {
      for await (const batch of batches) {
        if (batch) yield batch.map(({ text }) => text).join("");
        else warnOnce();
      }
    } finally {
      warnOnce();
    }
  }

  async *#read(file: string, batches: Lines, feed: Feed): Input {
    try {
      for await (const lines of batches) yield lines && feed.push(lines);
    } catch (error) {
      this.#cannotRead(file, error);
    }
    yield feed.end();
  }

  async *#whole(file: string, pipes: PipeReader): Lines {
    const complaints = this.#complaintsOf(file);
    const pipe = file === "-" ? standardPipe() : namedPipe(file);
    yield* pipe ? linesOf(pipe, complaints, pipes.bytes(pipe)) : linesOf(
      file === "-" ? standardInput() : fileSystem().open(file),
      complaints,
    );
  }

  /** Opens each file at once, as a rotation may move it while another is read. */
  #following(
    all: string[],
    whole: (file: string) => Lines,
  ): (file: string) => Lines {
    const files = fileSystem();
    // Their names pass from file to file, and their log's follower meets those.
    const archives = archivesAmong(files, all);
    return (file) => {
      const complaints = this.#complaintsOf(file);
      try {
        // A pipe, also a named one, is read to its end.
        if (file === "-" || files.stat(file)?.isFile === false) {
          return whole(file);
        }
        return archives.includes(file)
          ? linesOf(files.open(file), complaints)
          : new Follower(files, file, complaints).lines();
      } catch (error) {
        this.#cannotRead(file, error);
        return [];
      }
    };
  }

  #complaintsOf(file: string): Complaints {
    return {
      warn: (message) => this.#warn(`In ${nameOf(file)}: ${message}`),
      complain: (message) => this.#complain(`In ${nameOf(file)}: ${message}`),
    };
  }

  #cannotRead(file: string, error: unknown): void {
    this.#complain(`Cannot read ${nameOf(file)}: ${reason(error)}`);
  }

  #complain(message: string): void {
    this.#status = FAILURE;
    this.#warn(message);
  }

  #warn(message: string): void {
    this.#stderr.write(`tincture: ${escapeText(message)}\n`);
  }
}
