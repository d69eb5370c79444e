import { layerOf } from "../../logger/context/layers.ts";
import type { Bag } from "../../internal/objects.ts";
import { RANK } from "../../logger/levels/levels.ts";
import { type Log, logThrough } from "../../logger/log_through.ts";
import type { Logger } from "../../logger/logger.ts";
import { PinoArguments, type Serializers } from "./pino_arguments.ts";
import { addPinoInternals } from "./pino_http.ts";
import type { PinoChildOptions, PinoLogger, PinoMethod } from "./pino_types.ts";

const NUMBERS = {
  trace: 10,
  debug: 20,
  info: 30,
  warn: 40,
  error: 50,
  fatal: 60,
};

/** Fastify looks here for the serializers that a route's are added to. */
const SERIALIZERS = /* @__PURE__ */ Symbol.for("pino.serializers");

function labels(): Record<number, string> {
  return Object.fromEntries(
    Object.entries(NUMBERS).map(([name, number]) => [number, name]),
  );
}

/** A level by its name, if it was given by pino's number. */
function named(level: string | number): string | number {
  if (typeof level !== "number") return level;
  return level === Infinity ? "silent" : labels()[level] ?? level;
}

/** pino's `child` ignores these too, but someone may trust them to hide data. */
function warnOfIgnored(logger: Logger, { hooks, enabled }: Bag): void {
  if (hooks) {
    logger.warn(
      `asPino ignores pino's option "hooks". Use redact or serializers.`,
    );
  }
  if (enabled === false) {
    logger.warn(
      `asPino ignores pino's option "enabled". Use the level "silent".`,
    );
  }
}

/** What the options of `child` come to. */
interface Settings {
  readonly arguments: PinoArguments;
  /** As in pino, children do not inherit this one. */
  readonly formatBindings?: ((bindings: never) => object) | undefined;
  /** Whether pino-http will look inside the logger. */
  readonly hasCustomProps?: boolean | undefined;
}

function convertBindings(bindings: object, settings: Settings): object {
  const fields = layerOf(bindings);
  const format = settings.formatBindings;
  return settings.arguments.convert(format ? format(fields as never) : fields);
}

class Pino implements PinoLogger {
  /** It has the level. */
  readonly #logger: Logger;
  readonly #settings: Settings;
  /** The same logger, or its child with what `setBindings` has added. */
  #bound: Logger;
  #log: Log;
  #bindings: Bag;
  readonly msgPrefix: string | undefined;
  trace = this.#method(RANK.DEBUG);
  debug = this.#method(RANK.DEBUG);
  info = this.#method(RANK.INFO);
  warn = this.#method(RANK.WARN);
  error = this.#method(RANK.ERROR);
  fatal = this.#method(RANK.FATAL);

  constructor(logger: Logger, settings: Settings, bindings: Bag) {
    this.#log = logThrough(logger);
    this.#logger = this.#bound = logger;
    this.#settings = settings;
    this.#bindings = bindings;
    this.msgPrefix = settings.arguments.msgPrefix;
    if (settings.hasCustomProps) addPinoInternals(this);
  }

  get level(): string {
    const { level } = this.#logger;
    return level === "unknown" ? "silent" : level;
  }

  set level(level: string | number) {
    this.#logger.level = named(level);
  }

  get levelVal(): number {
    return NUMBERS[this.level as keyof typeof NUMBERS] ?? Infinity;
  }

  get levels(): PinoLogger["levels"] {
    return { values: { ...NUMBERS }, labels: labels() };
  }

  get [SERIALIZERS](): Serializers {
    return this.#settings.arguments.serializers;
  }

  silent(): void {}

  child(bindings: object, given?: PinoChildOptions): PinoLogger {
    const options = given ?? {};
    warnOfIgnored(this.#logger, options as Bag);
    const settings = {
      arguments: new PinoArguments(options, this.#settings.arguments),
      formatBindings: options.formatters?.bindings,
      hasCustomProps: this.#settings.hasCustomProps || "customProps" in options,
    };
    const fields = convertBindings(bindings, settings);
    // Fastify passes an empty level for a route that has none.
    const logger = this.#bound.child(fields, {
      level: options.level ? named(options.level) : undefined,
    });
    return new Pino(logger, settings, { ...this.#bindings, ...fields });
  }

  bindings(): Bag {
    return { ...this.#bindings };
  }

  setBindings(bindings: object): void {
    const fields = convertBindings(bindings, this.#settings);
    this.#bindings = { ...this.#bindings, ...fields };
    this.#bound = this.#bound.child(fields);
    this.#log = logThrough(this.#bound);
  }

  isLevelEnabled(level: string): boolean {
    return Object.hasOwn(NUMBERS, level) && this.#logger.isEnabled(level);
  }

  flush(done?: () => void): void {
    this.#logger.flush().then(done);
  }

  #method(rank: number): PinoMethod {
    const method: PinoMethod = (...args) => {
      if (!this.#logger.isEnabled(rank)) return;
      this.#log(rank, method, this.#settings.arguments.translate(args));
    };
    return method;
  }
}

/**
 * Gives a logger with pino's interface, for Fastify and other libraries that
 * take one. It reads `%s` and its kin, and `trace` is written as `debug`.
 *
 * @example
 * ```ts
 * import { getLogger } from "@tincture/tincture";
 * import { asPino } from "@tincture/tincture/adapters";
 *
 * const log = asPino(getLogger("web")); // Fastify({ loggerInstance: log })
 * log.child({ reqId: 1 }).info({ user: 7 }, "took %d ms", 12);
 * ```
 */
export function asPino(logger: Logger): PinoLogger {
  return new Pino(logger, { arguments: new PinoArguments() }, {});
}
