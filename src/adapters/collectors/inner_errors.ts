// Collectors show an error's stack field alone, so the errors inside it go there too.

import { stringify } from "../../logger/encoding/json.ts";
import {
  type Fields,
  isLoggedError,
  type LoggedError,
  type Value,
} from "../../logger/serialization/value.ts";
import { headline } from "../../logger/templates/inline.ts";

const INDENT = "    ";

function describe(value: Value): string {
  if (!isLoggedError(value)) {
    return typeof value === "string" ? value : stringify(value);
  }
  // Firefox's and Safari's stacks have no heading.
  const heading = value.stack.includes(value.message)
    ? ""
    : `${headline(value)}\n`;
  return heading + wholeStack(value);
}

/** An `AggregateError`'s errors, and a `SuppressedError`'s two, by their paths. */
function members(error: Fields): [path: string, value: Value][] {
  const list: readonly Value[] = Array.isArray(error.errors)
    ? error.errors
    : [];
  const all: [string, Value][] = [
    ...list.map((item, i): [string, Value] => [`errors[${i}]`, item]),
    ["error", error.error],
    ["suppressed", error.suppressed],
  ];
  // Another error's `errors` may be data, such as a validator's findings.
  return all.filter(([, value], i) =>
    isLoggedError(value) || i < list.length && error.name === "AggregateError"
  );
}

/** The lines that follow an error's own stack: its members indented, then its causes. */
export function innerErrorsText(error: Fields): string {
  const text = members(error)
    .map(([path, value]) => `\n${path}: ${describe(value)}`)
    .join("").replaceAll("\n", `\n${INDENT}`);
  const cause = error.cause ?? undefined;
  return cause === undefined ? text : `${text}\nCaused by: ${describe(cause)}`;
}

/** An error's stack, and then those of the errors inside it. */
export function wholeStack(error: LoggedError): string {
  return error.stack + innerErrorsText(error);
}
