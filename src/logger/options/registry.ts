import { Aliases } from "../../color/aliases.ts";
import type { Style } from "../../color/styles.ts";
import type { FormatterClass } from "../formatters/formatter.ts";
import { JsonFormatter } from "../formatters/json.ts";
import { PropertyFormatter } from "../formatters/property.ts";
import {
  ColorFormatter,
  EmojiFormatter,
  PRETTY,
  SimpleFormatter,
} from "../formatters/text.ts";
import { cached } from "../../internal/cached.ts";
import { inspect } from "../../internal/inspect.ts";
import { invalidError } from "../../internal/invalid.ts";
import { toObject } from "../../internal/objects.ts";
import { checkFilter, type Filter } from "../masking/filter.ts";
import { MIN_SECRET_LENGTH } from "../masking/text_search/known_secrets.ts";
import { realm } from "../global_state/realm.ts";
import { checkTemplate } from "../templates/layout.ts";

/**
 * A formatter's class, and the template that it was registered with.
 *
 * @example
 * ```ts
 * import { registry, type Registration } from "@tincture/tincture";
 *
 * const detail: Registration = registry.getFormatter("detail");
 * ```
 */
export type Registration = [
  Class: FormatterClass,
  template: string | undefined,
];

const DETAIL = "[%<id>s] [%<level>s] [%<at>s] %<message>s";
const RACK =
  "[%<id>s] [%<level>s] [%<at>s] %<verb>s %<status>s %<duration>s %<ip>s %<path>s %<length>s %<params>s";

/** Each level's emoji and styles. */
const THEME: Record<string, [emoji: string, ...styles: Style[]]> = {
  debug: ["🔎", "white"],
  info: ["🟢", "green"],
  warn: ["\u26a0\ufe0f", "yellow"],
  error: ["🛑", "red"],
  fatal: ["🔥", "bold", "white", "on_red"],
  any: ["\u26ab\ufe0f", "dim", "bright_white"],
};

/** Outside the class, so that no getter or inspection can give one back. */
const secrets = new WeakMap<Registry, Set<string>>();

/** The shared registry keeps its secrets, as its filters, where all copies see them. */
export function secretsOf(owner: Registry): Set<string> {
  return owner === registry
    ? realm().secrets()
    : cached(secrets, owner, () => new Set());
}

function checkName(kind: string, name: unknown): string {
  if (typeof name === "string" && name !== "" && name !== "dynamic") {
    return name;
  }
  throw invalidError(`${kind} name`, name, 'any word but "dynamic"');
}

function registered<T>(kind: string, known: Map<string, T>, name: string): T {
  const found = known.get(name);
  if (found !== undefined) return found;
  throw new RangeError(
    `Unregistered ${kind}: ${inspect(name)}. Use one of: ${
      [...known.keys()].join(", ")
    }.`,
  );
}

/**
 * Holds the aliases, emojis, filters and formatters that loggers use. A change
 * reaches the loggers that already exist.
 *
 * @example
 * ```ts
 * import { Logger, Registry } from "@tincture/tincture";
 *
 * const registry = new Registry().addEmoji("warn", "🟡").addFilter("password");
 * new Logger({ registry }).warn("Demo");
 * ```
 */
export class Registry {
  readonly #aliases = new Aliases();
  readonly #emojis = new Map<string, string>();
  readonly #ownFilters = new Set<Filter>();
  readonly #formatters = new Map<string, Registration>([
    ["color", [ColorFormatter, undefined]],
    ["detail", [SimpleFormatter, DETAIL]],
    ["emoji", [EmojiFormatter, undefined]],
    ["json", [JsonFormatter, undefined]],
    ["pretty", [ColorFormatter, PRETTY]],
    ["property", [PropertyFormatter, undefined]],
    ["rack", [SimpleFormatter, RACK]],
    ["simple", [SimpleFormatter, undefined]],
  ]);

  /** Starts with the levels' colours and emojis, and the built-in formatters. */
  constructor() {
    for (const [name, [emoji, ...styles]] of Object.entries(THEME)) {
      this.#emojis.set(name, emoji);
      this.#aliases.set(name, styles);
    }
  }

  /**
   * Adds or replaces a colour alias. The levels' colours are aliases too.
   *
   * @example
   * ```ts
   * import { Registry } from "@tincture/tincture";
   *
   * new Registry().addAlias("haze", "bold", "white", "on_purple");
   * ```
   */
  addAlias(name: string, ...styles: Style[]): this {
    this.#aliases.set(checkName("alias", name), styles);
    return this.#changed();
  }

  /**
   * Adds or replaces an emoji.
   *
   * @example
   * ```ts
   * import { Registry } from "@tincture/tincture";
   *
   * new Registry().addEmoji("tada", "🎉");
   * ```
   */
  addEmoji(name: string, emoji: string): this {
    if (typeof emoji !== "string") {
      throw invalidError("emoji", emoji, "a string");
    }
    this.#emojis.set(checkName("emoji", name), emoji);
    return this.#changed();
  }

  /**
   * Masks these keys at any depth, or the values at these paths.
   *
   * @example
   * ```ts
   * import { Registry } from "@tincture/tincture";
   *
   * new Registry().addFilter("password").addFilter(/token$/i);
   * ```
   */
  addFilter(filter: Filter, ...more: Filter[]): this {
    const checked = [filter, ...more].map((each) =>
      checkFilter(each, "filter")
    );
    for (const each of checked) this.#filters.add(each);
    return this.#changed();
  }

  /**
   * Masks this very text wherever it appears, also JSON-escaped or URL-encoded.
   * It ignores `undefined`, so it takes a variable that may be unset.
   *
   * @example
   * ```ts
   * import { Logger, Registry } from "@tincture/tincture";
   *
   * const registry = new Registry().addSecret("hunter2");
   * new Logger({ registry }).info("AUTH hunter2"); // AUTH [FILTERED]
   * ```
   */
  addSecret(value: string | undefined): this {
    if (value === undefined) return this;
    if (typeof value !== "string" || value.length < MIN_SECRET_LENGTH) {
      // The one message that does not name its value.
      const given = typeof value === "string"
        ? `${value.length} characters`
        : value === null
        ? "null"
        : `a value of type ${typeof value}`;
      throw new TypeError(
        `Invalid secret: ${given}. Use a string of at least ${MIN_SECRET_LENGTH} characters, as a shorter one would mask ordinary text.`,
      );
    }
    secretsOf(this).add(value);
    return this.#changed();
  }

  /**
   * Adds or replaces a formatter. Without a template, the class uses its own.
   *
   * @example
   * ```ts
   * import { Registry, SimpleFormatter } from "@tincture/tincture";
   *
   * new Registry().addFormatter("basic", SimpleFormatter, "%<level>s %<message>s");
   * ```
   */
  addFormatter(name: string, Class: FormatterClass, template?: string): this {
    if (typeof Class !== "function" || !Class.prototype) {
      throw invalidError(
        "formatter class",
        Class,
        "a class with a format method",
      );
    }
    if (template !== undefined) checkTemplate(template);
    this.#formatters.set(checkName("formatter", name), [Class, template]);
    return this.#changed();
  }

  /**
   * A registered emoji. An unknown name is a `RangeError`.
   *
   * @example
   * ```ts
   * import { registry } from "@tincture/tincture";
   *
   * registry.getEmoji("info"); // "🟢"
   * ```
   */
  getEmoji(name: string): string {
    return registered("emoji", this.#emojis, name);
  }

  /**
   * A registered class and its template. An unknown name is a `RangeError`.
   *
   * @example
   * ```ts
   * import { registry } from "@tincture/tincture";
   *
   * const [Class, template] = registry.getFormatter("detail");
   * new Class(template);
   * ```
   */
  getFormatter(name: string): Registration {
    return [...registered("formatter", this.#formatters, name)];
  }

  /** A copy of the aliases. */
  get aliases(): Record<string, Style[]> {
    return this.#aliases.toObject();
  }

  /** A copy of the emojis. */
  get emojis(): Record<string, string> {
    return Object.fromEntries(this.#emojis);
  }

  /** A copy of the filters. */
  get filters(): Set<Filter> {
    return new Set(this.#filters);
  }

  /** A copy of the formatters. */
  get formatters(): Record<string, Registration> {
    return toObject(this.#formatters, (each) => [...each]);
  }

  /** The template that each formatter uses. */
  get templates(): Record<string, string | undefined> {
    return toObject(
      this.#formatters,
      ([Class, template]) => template ?? Class.TEMPLATE,
    );
  }

  /** All that a logger gets from this registry, for display. */
  get defaults(): Pick<
    Registry,
    "aliases" | "emojis" | "filters" | "formatters"
  > {
    const { aliases, emojis, filters, formatters } = this;
    return { aliases, emojis, filters, formatters };
  }

  get #filters(): Set<Filter> {
    return this === registry ? realm().filters : this.#ownFilters;
  }

  #changed(): this {
    realm().revision++;
    return this;
  }
}

/**
 * The registry that loggers use unless they are given another. Its filters and
 * secrets reach the loggers of every copy of the package.
 *
 * @example
 * ```ts
 * import { Logger, registry } from "@tincture/tincture";
 *
 * registry.addFilter("password");
 * new Logger({ formatter: "json" }).info({ password: "secret" });
 * ```
 */
export const registry: Registry = /* @__PURE__ */ new Registry();
