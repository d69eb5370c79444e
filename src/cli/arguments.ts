import { inspect } from "../internal/inspect.ts";
import { LEVELS } from "../logger/levels/levels.ts";

/** Kept equal to deno.json's by a test: importing that would need a permission. */
export const VERSION = "0.1.0";

export const HELP = `Prints JSON and logfmt log lines for people to read.

Usage: app | deno run jsr:@tincture/tincture/cli [options]
       deno run --allow-read jsr:@tincture/tincture/cli [options] FILE...
       npx tincture [options] FILE...

Options:
  -f, --formatter NAME  pretty (default), emoji, color, simple, detail, rack,
                        json or property
  -t, --template TEXT   a template, such as '%<level:dynamic>s %<message>s'
  -l, --level LEVEL     the lowest level to print (default: all of them):
                        ${LEVELS.join(", ")}
      --where EXPR      key=value, !=, ~ (contains), <, <=, > or >=, such as
                        'res.status>=500'; repeat it, and all must hold
      --since TIME      an ISO date or time, or an age such as 15m, 2h or 7d
      --until TIME      the same
  -n, --tail N          only the last N records that match
      --keys ROLE=PATH  the keys for level, time, message and logger, where
                        they are unusual, such as 'level=s,time=t.$date'
      --hide KEYS       fields to leave out, such as pid,hostname
      --merge           interleave the files by time
  -F, --follow          go on as the files grow and rotate
  -h, --help            print this help
  -V, --version         print the version

With no FILE, or with -, it reads standard input, which may be gzipped like any
file. A FILE may have * and ?. A line that is not a record is printed as text.
On a pipe, the first Ctrl-C reads on to its end, and a second one quits.
FORCE_COLOR=1 keeps colour in a pipe, and NO_COLOR=1 drops it.
`;

export interface Arguments {
  formatter?: string;
  template?: string;
  level?: string;
  since?: string;
  until?: string;
  tail?: string;
  merge?: true;
  follow?: true;
  help?: true;
  version?: true;
  readonly where: string[];
  readonly keys: string[];
  readonly hide: string[];
  readonly files: string[];
}

const SWITCHES = ["merge", "follow", "help", "version"] as const;
const NAMED = [
  "formatter",
  "template",
  "level",
  "where",
  "since",
  "until",
  "tail",
  "keys",
  "hide",
  ...SWITCHES,
] as const;
const SHORT: Record<string, string> = {
  "-f": "formatter",
  "-t": "template",
  "-l": "level",
  "-n": "tail",
  "-F": "follow",
  "-h": "help",
  "-V": "version",
};

function isSwitch(name: string): name is typeof SWITCHES[number] {
  return SWITCHES.some((each) => each === name);
}

export function parseArguments(args: readonly string[]): Arguments {
  const parsed: Arguments = { where: [], keys: [], hide: [], files: [] };
  const queue = [...args];
  for (let word; (word = queue.shift()) !== undefined;) {
    if (word === "--") parsed.files.push(...queue.splice(0));
    else if (word === "-" || !word.startsWith("-")) parsed.files.push(word);
    else {
      const [flag, attached] = word.split(/=(.*)/s);
      const name = NAMED.find((each) =>
        flag === `--${each}` || SHORT[flag] === each
      );
      if (!name) {
        const known = NAMED.map((each) => `--${each}`).join(", ");
        throw new TypeError(
          `Unknown flag: ${inspect(flag)}. Use any of: ${known}.`,
        );
      }
      if (isSwitch(name)) {
        parsed[name] = true;
        continue;
      }
      const value = attached ?? queue.shift();
      if (value === undefined) {
        throw new TypeError(
          `The flag ${flag} has no value. Use ${flag} ${name.toUpperCase()}.`,
        );
      }
      if (name === "where" || name === "keys" || name === "hide") {
        parsed[name].push(value);
      } else parsed[name] = value;
    }
  }
  return parsed;
}
