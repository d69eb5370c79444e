import { inspect } from "./inspect.ts";
import { isObject } from "./kinds.ts";

/** Words a complaint: what was wrong, its value, and what is allowed. */
export function invalid(what: string, value: unknown, allowed: string): string {
  const shown = inspect(value);
  const short = shown.length > 200 ? `${shown.slice(0, 200)}…` : shown;
  return `Invalid ${what}: ${short}. Use ${allowed}.`;
}

/** Throws unless `options` is an object with none but the allowed keys. */
export function checkOptions(
  owner: string,
  options: unknown,
  allowed: readonly string[],
): void {
  if (!isObject(options) || Array.isArray(options)) {
    throw new TypeError(invalid(`${owner} options`, options, "an object"));
  }
  const unknown = Object.keys(options).find((key) => !allowed.includes(key));
  if (unknown === undefined) return;
  throw new TypeError(
    `Unknown ${owner} option: ${inspect(unknown)}. ` +
      `Use any of: ${allowed.join(", ")}.`,
  );
}
