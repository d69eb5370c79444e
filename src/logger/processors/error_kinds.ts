import { isObject } from "../../internal/objects.ts";
import type { LogRecord } from "../entries/log_record.ts";
import { typeOf } from "../serialization/error_shape.ts";
import {
  isLoggedError,
  type LoggedError,
  type Value,
} from "../serialization/value.ts";

/** A line of V8's stack, or of Firefox's and Safari's. */
const FRAME = /^[ \t]+at .*|^\S*@.*:\d+$/m;

/** What tells one failure from another. A message does not, as it often has an id in it. */
export interface ErrorKind {
  readonly type: Value;
  readonly code: Value | undefined;
  readonly frame: string | undefined;
}

function kindOf(error: LoggedError): ErrorKind {
  const { message, stack, code } = error;
  // A message may quote another stack.
  const start = message.includes("\n") ? stack.indexOf(message) : -1;
  const frames = start < 0 ? stack : stack.slice(start + message.length);
  return { type: typeOf(error), code, frame: FRAME.exec(frames)?.[0] };
}

function findErrors(value: Value | undefined, found: Set<LoggedError>): void {
  if (isLoggedError(value)) found.add(value);
  else if (isObject(value)) {
    for (const item of Object.values(value)) findErrors(item, found);
  }
}

/** The kinds of a record's errors, at any depth, with that of `error` first. */
export function errorKinds(record: LogRecord): ErrorKind[] {
  const fields = record.fields.toObject();
  const errors = new Set<LoggedError>();
  findErrors(fields.error, errors);
  for (const value of Object.values(fields)) findErrors(value, errors);
  return Array.from(errors, kindOf);
}
