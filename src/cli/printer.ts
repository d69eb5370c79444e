import { NAMES, RANK, toRank } from "../entry/levels.ts";
import { destination } from "../logger/destination.ts";
import { registry } from "../logger/registry.ts";
import { Settings } from "../logger/settings.ts";
import { Styling } from "../logger/styling.ts";
import { escapeMessage } from "../text/escape.ts";
import type { Arguments } from "./arguments.ts";
import { EntryReader } from "./read_entry.ts";

/** Gives the function that turns a line of input into its output, if any. */
export function printer(options: Arguments): (line: string) => string {
  const lowest = toRank(options.level ?? RANK.DEBUG, "--level");
  const [Class, template] = registry.getFormatter(
    options.formatter ?? "pretty",
  );
  const formatter = new Class(options.template ?? template);
  const styling = new Styling(
    new Settings({ formatter }),
    destination(undefined),
  );
  const open = styling.context.tone.enabled ? "" : undefined;
  const reader = new EntryReader();
  return (line) => {
    const entry = reader.read(line);
    if (!entry) return escapeMessage(line, open) + "\n";
    return NAMES.indexOf(entry.level) >= lowest ? styling.format(entry) : "";
  };
}
