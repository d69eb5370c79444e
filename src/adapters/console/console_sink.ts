import type { LoggedError } from "../../logger/serialization/value.ts";
import { errorKey } from "../../logger/entries/entry.ts";
import { allFields } from "../../logger/formatters/record.ts";
import { METHODS, original } from "../../logger/writers/console_writer.ts";
import type { EntrySink } from "../../logger/writers/io.ts";

/**
 * An `io` for a browser's developer tools. The console method of each record's level
 * gets the message, and the masked fields as an object that can be expanded.
 *
 * @example
 * ```ts
 * import { configure, getLogger } from "@tincture/tincture";
 * import { consoleSink } from "@tincture/tincture/adapters";
 *
 * configure({ io: consoleSink() });
 * getLogger("shop").info("Saved", { cart: { items: 3 } });
 * ```
 */
export function consoleSink(): EntrySink {
  return {
    emit(entry) {
      const { level, message } = entry;
      const fields = allFields(entry);
      const args: unknown[] = message === undefined ? [] : [message];
      if (Object.keys(fields).length > 0) args.push(fields);
      // Inside an object a stack is one quoted line, and its places are no links.
      const key = errorKey(fields);
      if (key !== undefined) {
        args.push(`\n${(fields[key] as LoggedError).stack}`);
      }
      // A console reads its first text as a format. Chromium also reads what `%s`
      // puts there, so a `%d` in that would use up the fields.
      if (typeof message === "string" && message.includes("%")) {
        if (args.length > 1) args[0] = message.replaceAll("%", "%%");
        else args.unshift("%s");
      }
      original(console[METHODS[level]]).apply(console, args);
    },
  };
}
