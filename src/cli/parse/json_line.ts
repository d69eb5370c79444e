import { type Bag, isObject, put } from "../../internal/objects.ts";

const QUOTE = 34, SPACE = 32;
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],]/g;

/** `JSON.parse` would round a 64-bit id, so its digits are kept as a string. */
function keepDigits(text: string): string {
  return text.replace(
    /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g,
    (token) =>
      /^-?[1-9]\d{15,}$/.test(token) && !Number.isSafeInteger(Number(token))
        ? `"${token}"`
        : token,
  );
}

/** Python writes these bare. As strings, they are what our own JSON has. */
function quoteNonFinite(text: string): string {
  return text.replace(
    /"[^"\\]*(?:\\.[^"\\]*)*(?:"|\\?$)|(NaN|-?Infinity)(?=\s*[,\]}])/gs,
    (token, bare) => bare ? `"${bare}"` : token,
  );
}

/** Counts the keys at every depth. It is NaN if a number may have been rounded. */
function countKeys(value: unknown): number {
  if (!isObject(value)) {
    const rounded = typeof value === "number" &&
      Math.abs(value) > Number.MAX_SAFE_INTEGER;
    return rounded ? NaN : 0;
  }
  let count = 0;
  // Apart, as `for in` is slow once it has seen a list.
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length; i++) count += countKeys(value[i]);
  } else for (const key in value) count += 1 + countKeys((value as Bag)[key]);
  return count;
}

/** Counts the colons that may end a key. It is NaN if the JSON is spaced out. */
function countColons(line: string): number {
  let count = 0;
  for (let at = 0; (at = line.indexOf(":", at + 1)) > 0;) {
    const before = line.charCodeAt(at - 1);
    if (before === QUOTE) count++;
    else if (before <= SPACE && line.charCodeAt(at - 2) === QUOTE) return NaN;
  }
  return count;
}

/** Adds a pair to the first of the objects that lacks its key. */
export function addPair(objects: Bag[], key: string, value: unknown): void {
  // From the end, as a key that is repeated often is in all but the last few.
  let index = objects.length;
  while (index > 0 && !Object.hasOwn(objects[index - 1], key)) index--;
  put(objects[index] ??= {}, key, value);
}

/** Reads valid JSON one pair at a time, as `JSON.parse` keeps only the last of a key. */
function byPairs(line: string): Bag[] {
  const objects: Bag[] = [{}];
  let [depth, start] = [0, 0];
  for (const { 0: token, index } of line.matchAll(TOKEN)) {
    if (depth === 1 && (token === "," || token === "}")) {
      for (
        const pair of Object.entries(
          JSON.parse(`{${line.slice(start, index)}}`),
        )
      ) addPair(objects, ...pair);
    }
    if (token === "{" || token === "[") depth++;
    else if (token === "}" || token === "]") depth--;
    if (depth === 1 && (token === "," || token === "{")) start = index + 1;
  }
  return objects;
}

function parseNonFinite(line: string): Bag[] | undefined {
  if (!/NaN|Infinity/.test(line)) return undefined;
  try {
    const quoted = quoteNonFinite(line);
    return quoted === line ? undefined : parseJson(quoted);
  } catch {
    // A string in it is too long for the pattern.
    return undefined;
  }
}

/** A JSON object. Keys that come again are in further objects, in their order. */
export function parseJson(line: string): Bag[] | undefined {
  if (line.charCodeAt(0) !== 123 && !/^\s*\{/.test(line)) return undefined;
  let parsed: Bag;
  try {
    parsed = JSON.parse(line);
  } catch {
    return parseNonFinite(line);
  }
  try {
    return countKeys(parsed) === countColons(line)
      ? [parsed]
      : byPairs(keepDigits(line));
  } catch {
    // It is too deep or too long to be read a second time.
    return [parsed];
  }
}
