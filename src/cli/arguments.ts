import { LEVELS } from "../entry/levels.ts";
import { inspect } from "../internal/inspect.ts";

/** Kept equal to deno.json's by a test: importing that would need a permission. */
export const VERSION = "0.1.0";

export const HELP =
  `Prints JSON log lines, from Tincture or pino, for people to read.

Usage: app | deno run jsr:@tincture/tincture/cli [options]
       deno run --allow-read jsr:@tincture/tincture/cli [options] FILE...

Options:
  -f, --formatter NAME  pretty (default), emoji, color, simple, detail, rack,
                        json or property
  -t, --template TEXT   a template, such as '%<level:dynamic>s %<message>s'
  -l, --level LEVEL     the lowest level to print (default: all of them):
                        ${LEVELS.join(", ")}
  -h, --help            print this help
  -V, --version         print the version

With no FILE, or with -, it reads standard input. A line that is not a record is
printed as text. FORCE_COLOR=1 keeps colour in a pipe, and NO_COLOR=1 drops it.
`;

export interface Arguments {
  formatter?: string;
  template?: string;
  level?: string;
  help?: true;
  version?: true;
  readonly files: string[];
}

const FLAGS = [
  ["-f", "formatter"],
  ["-t", "template"],
  ["-l", "level"],
  ["-h", "help"],
  ["-V", "version"],
] as const;

export function parseArguments(args: readonly string[]): Arguments {
  const parsed: Arguments = { files: [] };
  const queue = [...args];
  for (let word; (word = queue.shift()) !== undefined;) {
    if (word === "--") parsed.files.push(...queue.splice(0));
    else if (word === "-" || !word.startsWith("-")) parsed.files.push(word);
    else {
      const [flag, attached] = word.split(/=(.*)/s);
      const name = FLAGS.find(([short, long]) =>
        flag === short || flag === `--${long}`
      )?.[1];
      if (!name) {
        const known = FLAGS.map(([, long]) => `--${long}`).join(", ");
        throw new TypeError(
          `Unknown flag: ${inspect(flag)}. Use any of: ${known}.`,
        );
      }
      if (name === "help" || name === "version") parsed[name] = true;
      else if ((parsed[name] = attached ?? queue.shift()) === undefined) {
        throw new TypeError(
          `The flag ${flag} has no value. Use ${flag} ${name.toUpperCase()}.`,
        );
      }
    }
  }
  return parsed;
}
