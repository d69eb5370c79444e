import { inspect } from "../internal/inspect.ts";
import { hasCode, reason } from "../runtime/errors.ts";
import { fileSystem } from "../runtime/files.ts";
import { host } from "../runtime/host.ts";
import type { ReadHandle } from "../runtime/types.ts";
import { escapeText } from "../text/escape.ts";
import { standardWriter } from "../writers/standard_writer.ts";
import { HELP, parseArguments, VERSION } from "./arguments.ts";
import { textOf } from "./decoding.ts";
import { LineSplitter } from "./lines.ts";
import { printer } from "./printer.ts";

const FAILURE = 1;
const BAD_USAGE = 2;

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
  start(args: readonly string[]): number {
    try {
      const options = parseArguments(args);
      if (options.help) this.#stdout.write(HELP);
      else if (options.version) this.#stdout.write(`${VERSION}\n`);
      else {
        const print = printer(options);
        const files = options.files.length > 0 ? options.files : ["-"];
        for (const file of files) if (!this.#stopped) this.#show(file, print);
      }
    } catch (error) {
      this.#complain(reason(error));
      return BAD_USAGE;
    }
    return this.#status;
  }

  #show(file: string, print: (line: string) => string): void {
    const name = file === "-" ? "standard input" : inspect(file);
    const splitter = new LineSplitter((message) =>
      this.#complain(`In ${name}: ${message}`)
    );
    const write = (text: string) =>
      this.#stdout.write(splitter.push(text).map(print).join(""));
    let input: ReadHandle | undefined;
    try {
      input = file === "-" ? host().stdin! : fileSystem().open(file);
      for (
        const text of textOf(
          input,
          (message) => this.#warn(`In ${name}: ${message}`),
        )
      ) {
        write(text);
        if (this.#stopped) return;
      }
      write("\n");
    } catch (error) {
      this.#complain(`Cannot read ${name}: ${reason(error)}`);
    } finally {
      input?.close();
    }
  }

  #complain(message: string): void {
    this.#status = FAILURE;
    this.#warn(message);
  }

  #warn(message: string): void {
    this.#stderr.write(`tincture: ${escapeText(message)}\n`);
  }
}
