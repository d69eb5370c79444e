import { renameKeys } from "../entries/keys.ts";
import { checkKeep } from "../files/retention/keep.ts";
import { invalidError } from "../../internal/invalid.ts";
import { findRank } from "../levels/levels.ts";
import { checkFilter } from "../masking/filter.ts";
import { strftime } from "../time/strftime.ts";
import type { StreamOptions } from "./options.ts";
import { Registry, registry } from "./registry.ts";

/** The options that have no default. */
type Optional =
  | "io"
  | "color"
  | "datetimeFormat"
  | "reservedPrefix"
  | "clock"
  | "transform"
  | "throttle"
  | "onError";

/** A stream's options, checked and with their defaults. */
export type Settings = Readonly<
  & {
    [Name in Exclude<keyof StreamOptions, Optional | "level">]-?: Exclude<
      StreamOptions[Name],
      undefined
    >;
  }
  & { [Name in Optional]: StreamOptions[Name] }
>;

/** An option's default and, unless it is checked where it is used, its rule. */
type Option<T> = [
  usual: T,
  test?: (value: unknown) => boolean,
  allowed?: string,
];

const BYTES = "a whole number of bytes";
const isCount = (value: unknown) =>
  Number.isSafeInteger(value) && Number(value) >= 0;
const isLimit = (value: unknown) => isCount(value) || value === Infinity;
const isText = (value: unknown): value is string =>
  typeof value === "string" && value !== "";
const isBoolean = (value: unknown) => typeof value === "boolean";
const isArray = (value: unknown) => Array.isArray(value);

const NONE = /* @__PURE__ */ Object.freeze({});
const FLAG: Option<boolean> = [false, isBoolean, "true or false"];
const KEYS: Option<[]> = [[], isArray, "an array of key names and patterns"];
const FUNCTION: Option<undefined> = [
  undefined,
  (value) => typeof value === "function",
  "a function",
];

const OPTIONS: { [Name in keyof Settings]: Option<Settings[Name]> } = {
  io: [undefined],
  formatter: ["emoji"],
  tags: [[], isArray, "an array"],
  age: [
    0,
    (value) =>
      isCount(value) ||
      ["daily", "weekly", "monthly"].includes(value as string),
    'a number of files, "daily", "weekly" or "monthly"',
  ],
  size: [1_048_576, isCount, BYTES],
  suffix: [
    "%Y-%m-%d",
    (value) =>
      isText(value) && !/[/\\\0]/.test(strftime(value, true)(new Date(0))),
    "a strftime format that gives no slash",
  ],
  keep: [NONE],
  compress: FLAG,
  maxSize: [Infinity, isLimit, BYTES],
  mode: FLAG,
  color: [undefined, isBoolean, "true or false"],
  filters: KEYS,
  safeKeys: KEYS,
  datetimeFormat: [undefined, isText, "a strftime format"],
  buffer: FLAG,
  reservedPrefix: [undefined, isText, 'a prefix such as "_"'],
  keys: [NONE],
  nulls: FLAG,
  maskSecrets: FLAG,
  caller: FLAG,
  traceIds: FLAG,
  transform: FUNCTION,
  throttle: [
    undefined,
    (value) => {
      const { limit, seconds, level, ...others } = Object(value);
      return isLimit(limit) && Number.isFinite(seconds) && seconds > 0 &&
        (level === undefined || findRank(level) !== undefined) &&
        Object.keys(others).length === 0;
    },
    "{ limit, seconds, level? }: a whole number, a time above 0, and a level",
  ],
  maxRecordSize: [
    Infinity,
    (value) => isLimit(value) && Number(value) >= 1024,
    "a whole number of bytes, at least 1024",
  ],
  clock: FUNCTION,
  registry: [registry, (value) => value instanceof Registry, "a Registry"],
  onError: FUNCTION,
};

export function defaultSettings(): Settings {
  return Object.fromEntries(
    Object.entries(OPTIONS).map(([name, [usual]]) => [name, usual]),
  ) as Settings;
}

/** The names of a stream's options. */
export function optionNames(): string[] {
  return ["level", ...Object.keys(OPTIONS)];
}

/** Checks the options, and lays them over the settings. Filters and safe keys add up. */
export function withOptions(
  settings: Settings,
  options: Omit<StreamOptions, "level">,
): Settings {
  const given = Object.entries(options).filter(([, value]) =>
    value !== undefined
  );
  for (const [name, value] of given) {
    const [, test, allowed] = OPTIONS[name as keyof Settings];
    if (test && !test(value)) {
      throw invalidError(name, value, allowed!);
    }
  }
  const { tags, keys, keep, throttle } = options;
  const added = (name: "filters" | "safeKeys", what: string) =>
    options[name] &&
    {
      [name]: [
        ...settings[name],
        ...options[name].map((each) => checkFilter(each, what)),
      ],
    };
  return {
    ...settings,
    ...Object.fromEntries(given),
    ...keys !== undefined && { keys: renameKeys(settings.keys, keys) },
    ...keep !== undefined && { keep: checkKeep(keep) },
    ...tags && { tags: [...tags] },
    ...throttle && { throttle: Object.freeze({ ...throttle }) },
    ...added("filters", "filter"),
    ...added("safeKeys", "safe key"),
  };
}

/** A clock that fails is reported with the first record. */
export function timeOf({ clock = Date.now }: Settings): number {
  try {
    return new Date(clock()).getTime() || Date.now();
  } catch {
    return Date.now();
  }
}
