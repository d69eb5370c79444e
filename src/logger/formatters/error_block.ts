import {
  isFields,
  isLoggedError,
  type LoggedError,
  type Value,
} from "../serialization/value.ts";
import type { Entry } from "../entries/entry.ts";
import { isObject } from "../../internal/objects.ts";
import { fieldsText, headline, shownFields } from "../templates/inline.ts";
import { escapeText, INDENT } from "../encoding/escape.ts";
import type { Wrapper } from "./wrap.ts";

const STANDARD = ["name", "message", "stack"];
const FRAME = /^\s+at /;

/** How the parts of an error are shown. */
export interface ErrorStyles {
  readonly heading: (text: string) => string;
  readonly quiet: (text: string) => string;
  /** Whether an own field that is null is shown. */
  readonly nulls: boolean;
  /** Set on a terminal, for a message or own fields that do not fit one line. */
  readonly wrapper?: Wrapper | undefined;
}

/** A stack may have no heading, or one from before the error was renamed. */
function stackOf(error: LoggedError): string {
  const { stack, message } = error;
  const heading = headline(error);
  // The message may also be a part of the name, as in `RangeError: Error`.
  if (message && stack.startsWith(heading)) return stack;
  const start = stack.indexOf(message);
  if (start < 0) return `${heading}\n${stack}`;
  const name = heading.split(":", 1)[0];
  if (stack.slice(0, start || undefined).includes(name)) return stack;
  return /^\w+: $/.test(stack.slice(0, start))
    ? heading + stack.slice(start + message.length)
    : `${heading}\n${stack}`;
}

function block(
  error: LoggedError,
  path: string,
  indent: string,
  styles: ErrorStyles,
): string {
  const title = path === "cause"
    ? "Caused by: "
    : path === "error"
    ? ""
    : `${path}: `;
  let text = "";
  for (const line of (title + stackOf(error)).trimEnd().split("\n")) {
    const isFrame = FRAME.test(line);
    const paint = isFrame ? styles.quiet : styles.heading;
    const painted = indent + paint(escapeText(line));
    // A frame stays whole, so that a stack has one line for each call.
    const wrapper = isFrame ? undefined : styles.wrapper;
    text += (wrapper?.text(painted, indent + INDENT) ?? painted) + "\n";
  }
  const hidden = new Set(STANDARD);
  if (error.name === undefined) hidden.add("type");
  if (Array.isArray(error.errors) && error.errors.every(isLoggedError)) {
    hidden.add("errors");
  }
  const own = fieldsText(error, hidden, styles.quiet, styles.nulls);
  const margin = indent + INDENT + INDENT;
  if (styles.wrapper && !styles.wrapper.fits(margin + own)) {
    text += styles.wrapper.fields(
      shownFields(error, hidden, styles.nulls),
      margin,
    );
  } else if (own) text += `${margin}${own}\n`;
  for (const key of Object.keys(error)) {
    // A chain of causes stays level, and other errors step in.
    text += find(
      error[key],
      key,
      key === "cause" ? indent : indent + INDENT,
      styles,
    );
  }
  return text;
}

function find(
  value: Value | undefined,
  path: string,
  indent: string,
  styles: ErrorStyles,
): string {
  if (!isObject(value)) return "";
  if (isLoggedError(value)) return block(value, path, indent, styles);
  let text = "";
  // Apart, as `for in` is slow once it has seen a list.
  if (!isFields(value)) {
    for (let i = 0; i < value.length; i++) {
      if (typeof value[i] === "object") {
        text += find(value[i], `${path}[${i}]`, indent, styles);
      }
    }
    return text;
  }
  for (const key in value) {
    const item = value[key];
    if (typeof item !== "object") continue;
    text += find(item, path ? `${path}.${key}` : key, indent, styles);
  }
  return text;
}

/** Every error in an entry, at any depth, as indented lines. */
export function errorBlocks(entry: Entry, styles: ErrorStyles): string {
  const { fields, message, tags } = entry;
  let text = find(message, "error", INDENT, styles);
  for (let i = 0; i < tags.length; i++) {
    text += find(tags[i], "", INDENT, styles);
  }
  return text + find(fields, "", INDENT, styles);
}
