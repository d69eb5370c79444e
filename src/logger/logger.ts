import { flatten, layerOf, Layers } from "./context/layers.ts";
import type { Site } from "./entries/caller.ts";
import type { Formatter, FormatterClass } from "./formatters/formatter.ts";
import { showByInspect } from "../internal/inspect.ts";
import { checkOptions, invalidError } from "../internal/invalid.ts";
import { addMethod } from "../internal/objects.ts";
import { ReportOnce } from "../internal/report_once.ts";
import { type Level, type LevelInput, NAMES, toRank } from "./levels/levels.ts";
import type {
  ChildOptions,
  FormatterName,
  LoggerOptions,
  StreamOptions,
} from "./options/options.ts";
import { optionNames } from "./options/settings.ts";
import type { HubRef } from "./global_state/interface.ts";
import { realm } from "./global_state/realm.ts";
import { host } from "../runtime/host.ts";
import { inspectLogger } from "./inspect_logger.ts";
import { lendFormatter } from "./lend_formatter.ts";
import { LoggerLevel } from "./logger_level.ts";
import { LoggerParts, openLogger } from "./logger_parts.ts";
import type { ReadableOptions } from "./readable_options.ts";

// Local constants, unlike imported ones, let V8 compile away a call that is off.
const DEBUG = 0, INFO = 1, WARN = 2, ERROR = 3, FATAL = 4, UNKNOWN = 5;

/** To spread more arguments a second time could overflow the stack. */
const MAX_SPREAD = 1000;

/** The method through which an adapter, of any copy of the package, logs. */
export const LOG = /* @__PURE__ */ Symbol.for("@tincture/tincture.log");

/**
 * Logs to any number of streams. A logging method takes messages, fields, errors
 * and functions that give them, in any number and order, or a tagged template.
 * It never throws, and works detached from its logger.
 *
 * @example
 * ```ts
 * import { Logger } from "@tincture/tincture";
 *
 * const logger = new Logger({ id: "shop", tags: ["WEB"] });
 * logger.info("Saved", { user: 7 }); // 🟢 [shop] [WEB] Saved
 * logger.error("Failed", new Error("No stock"));
 * ```
 */
export class Logger {
  // Set once, where a `#field` is set twice, so that V8 can take it for a constant.
  declare private readonly _ref: HubRef;
  readonly #level: LoggerLevel;
  /** A child's fields. */
  readonly #fields: Layers | undefined;
  /** Whether this logger opened its streams, and so may close them. */
  readonly #ownsHub: boolean;
  #levelFault: ReportOnce | undefined;
  /** `abort` or `panic` until it has logged, as its caller is the one that counts. */
  #exitSite: Site | undefined;

  /** Checks the options and opens the first stream. A bad option throws. */
  constructor(options: LoggerOptions = {}) {
    const parts = options instanceof LoggerParts
      ? options
      : openLogger(options);
    this._ref = parts.ref;
    this.#level = parts.threshold;
    this.#fields = parts.fields;
    this.#ownsHub = !(options instanceof LoggerParts);
    if (!(LOG in this)) completePrototype(this.#log, (logger) => logger._ref);
    this.debug = this.debug.bind(this);
    this.info = this.info.bind(this);
    this.warn = this.warn.bind(this);
    this.error = this.error.bind(this);
    this.fatal = this.fatal.bind(this);
    this.unknown = this.unknown.bind(this);
    this.any = this.any.bind(this);
    this.add = this.add.bind(this);
    this.abort = this.abort.bind(this);
    this.panic = this.panic.bind(this);
  }

  /**
   * Logs at `debug`.
   *
   * @example
   * ```ts
   * import { Logger } from "@tincture/tincture";
   *
   * new Logger().debug(() => `Runs only when wanted: ${Math.random()}`);
   * ```
   */
  debug(...args: unknown[]): void {
    if (this.#wants(DEBUG)) this.#log(DEBUG, Logger.prototype.debug, args);
  }

  /**
   * Logs at `info`.
   *
   * @example
   * ```ts
   * import { Logger } from "@tincture/tincture";
   *
   * new Logger().info("Saved", { user: 7, tags: ["DB"] });
   * ```
   */
  info(...args: unknown[]): void {
    if (this.#wants(INFO)) this.#log(INFO, Logger.prototype.info, args);
  }

  /**
   * Logs at `warn`.
   *
   * @example
   * ```ts
   * import { Logger } from "@tincture/tincture";
   *
   * new Logger().warn({ message: "Slow", ms: 900 });
   * ```
   */
  warn(...args: unknown[]): void {
    if (this.#wants(WARN)) this.#log(WARN, Logger.prototype.warn, args);
  }

  /**
   * Logs at `error`.
   *
   * @example
   * ```ts
   * import { Logger } from "@tincture/tincture";
   *
   * await Promise.reject(new Error("No stock")).catch(new Logger().error);
   * ```
   */
  error(...args: unknown[]): void {
    if (this.#wants(ERROR)) this.#log(ERROR, Logger.prototype.error, args);
  }

  /**
   * Logs at `fatal`. It does not exit.
   *
   * @example
   * ```ts
   * import { Logger } from "@tincture/tincture";
   *
   * new Logger().fatal("Out of disk");
   * ```
   */
  fatal(...args: unknown[]): void {
    if (this.#wants(FATAL)) this.#log(FATAL, Logger.prototype.fatal, args);
  }

  /**
   * Logs at `unknown`, the highest level, which records spell `ANY`.
   *
   * @example
   * ```ts
   * import { Logger } from "@tincture/tincture";
   *
   * new Logger({ level: "fatal" }).unknown("Always shown");
   * ```
   */
  unknown(...args: unknown[]): void {
    this.#log(UNKNOWN, Logger.prototype.unknown, args);
  }

  /**
   * The same as `unknown`.
   *
   * @example
   * ```ts
   * import { Logger } from "@tincture/tincture";
   *
   * new Logger().any("Always shown");
   * ```
   */
  any(...args: unknown[]): void {
    this.#log(UNKNOWN, Logger.prototype.any, args);
  }

  /**
   * Logs at the given level. A bad one is reported, and taken as `unknown`.
   *
   * @example
   * ```ts
   * import { Logger } from "@tincture/tincture";
   *
   * new Logger().add("warn", "Demo");
   * ```
   */
  add(level: LevelInput, ...args: unknown[]): void {
    const rank = this.#rankForCall(level);
    if (this.#wants(rank)) this.#log(rank, Logger.prototype.add, args);
  }

  /**
   * Logs at `error`, if there is anything to log, and exits with status 1.
   *
   * @example
   * ```ts
   * import { Logger } from "@tincture/tincture";
   *
   * const logger = new Logger();
   * const port = Number("8000");
   * if (Number.isNaN(port)) logger.abort("The port is not a number");
   * ```
   */
  abort(...args: unknown[]): never {
    this.#exit(ERROR, this.error, Logger.prototype.abort, args);
  }

  /**
   * Logs at `fatal`, if there is anything to log, and exits with status 1.
   *
   * @example
   * ```ts
   * import { Logger } from "@tincture/tincture";
   *
   * const logger = new Logger();
   * await Promise.resolve("started").catch(logger.panic);
   * ```
   */
  panic(...args: unknown[]): never {
    this.#exit(FATAL, this.fatal, Logger.prototype.panic, args);
  }

  /**
   * Whether any stream would write a record of this level.
   *
   * @example
   * ```ts
   * import { Logger } from "@tincture/tincture";
   *
   * new Logger({ level: "info" }).isEnabled("debug"); // false
   * ```
   */
  isEnabled(level: LevelInput): boolean {
    return this.#wants(toRank(level));
  }

  /**
   * Adds a stream, which has the logger's options unless it overrides them.
   *
   * @example
   * ```ts
   * import { Logger } from "@tincture/tincture";
   *
   * new Logger().addStream({ io: Deno.stderr, level: "error", formatter: "json" });
   * ```
   */
  addStream(options: StreamOptions = {}): this {
    if (!options?.registry) lendFormatter(this._ref.hub, options?.formatter);
    this._ref.hub.call("addStream", options);
    return this;
  }

  /**
   * Makes a logger on the same streams that adds fields and `tags` to each record.
   *
   * @example
   * ```ts
   * import { Logger } from "@tincture/tincture";
   *
   * const db = new Logger().child({ pool: 1, tags: ["DB"] }, { level: "debug" });
   * db.debug("Connected");
   * ```
   */
  child(fields: object = {}, options: ChildOptions = {}): Logger {
    checkOptions("child", options, ["id", "level"]);
    const parent = this.#level;
    const { id = parent.id, level } = options;
    const own = level === undefined ? undefined : toRank(level);
    const parts = new LoggerParts(
      this._ref,
      new LoggerLevel(this._ref, id, parent.floor, parent, own),
      Layers.add(this.#fields, layerOf(fields)),
    );
    return new Logger(parts);
  }

  /**
   * Runs a function, and adds fields and `tags` to all that it logs to these
   * streams, across awaits. With `null`, it runs with no context at all.
   *
   * @example
   * ```ts
   * import { Logger } from "@tincture/tincture";
   *
   * const logger = new Logger({ formatter: "json" });
   * await logger.withContext({ request: "a1" }, async () => {
   *   await Promise.resolve();
   *   logger.info("Saved");
   * });
   * ```
   */
  withContext<T>(fields: object | null, action: () => T): T {
    if (typeof action !== "function") {
      throw invalidError("action", action, "a function");
    }
    return realm().contexts.run(
      this._ref,
      fields === null ? null : layerOf(fields),
      action,
    );
  }

  /**
   * Adds fields and `tags` to the innermost `withContext` in force, for the rest
   * of it, and says whether there is one.
   *
   * @example
   * ```ts
   * import { getLogger } from "@tincture/tincture";
   *
   * const log = getLogger("shop");
   * log.withContext({ request: "a1" }, () => {
   *   log.addContext({ user: 7 });
   *   log.info("Saved"); // with request and user
   * });
   * ```
   */
  addContext(fields: object): boolean {
    return realm().contexts.add(this._ref, layerOf(fields));
  }

  /**
   * A copy of the fields of the contexts in force, as they were given and so not
   * masked. Outside a context it is `{}`.
   *
   * @example
   * ```ts
   * import { getLogger } from "@tincture/tincture";
   *
   * const log = getLogger("shop");
   * log.withContext({ requestId: "a1" }, () => log.getContext().requestId); // "a1"
   * ```
   */
  getContext(): Record<string, unknown> {
    return flatten(realm().contexts.read(this._ref) ?? []);
  }

  /**
   * Writes what is buffered at once. The promise resolves when asynchronous
   * streams have taken their queues too. It never rejects.
   *
   * @example
   * ```ts
   * import { Logger } from "@tincture/tincture";
   *
   * const logger = new Logger({ buffer: true });
   * logger.info("Demo");
   * await logger.flush();
   * ```
   */
  flush(): Promise<void> {
    return this._ref.hub.call("flush");
  }

  /**
   * Flushes, stops logging, closes the files that the logger opened, and waits
   * for their compression. A child or a shared logger has opened nothing, and only flushes.
   *
   * @example
   * ```ts
   * import { Logger } from "@tincture/tincture";
   *
   * await new Logger().close();
   * ```
   */
  close(): Promise<void> {
    return this.#ownsHub ? this._ref.hub.call("close") : this.flush();
  }

  /**
   * Opens each log file anew by its path, and undoes `close`.
   *
   * @example
   * ```ts
   * import { Logger } from "@tincture/tincture";
   *
   * new Logger().reopen().info("Demo");
   * ```
   */
  reopen(): this {
    this._ref.hub.call("reopen");
    return this;
  }

  /**
   * All that the first stream holds, if it is a file or a `StringIO`.
   *
   * @example
   * ```ts
   * import { Logger, StringIO } from "@tincture/tincture";
   *
   * const logger = new Logger({ id: "test", io: new StringIO() });
   * logger.info("Demo");
   * logger.reread(); // "🟢 [test] Demo\n"
   * ```
   */
  reread(): string {
    return this._ref.hub.call("reread");
  }

  /**
   * Shows the settings, as `console.log` does.
   *
   * @example
   * ```ts
   * import { Logger } from "@tincture/tincture";
   *
   * new Logger({ id: "shop" }).inspect(); // "#<Logger @id=shop, @io=Stdout, …>"
   * ```
   */
  inspect(): string {
    return inspectLogger(this, this._ref.hub);
  }

  /** The lowest level written by the streams that have no level of their own. */
  get level(): Level {
    return NAMES[this.#level.levels.rank];
  }

  set level(level: LevelInput) {
    this.#level.set(toRank(level));
  }

  /** The name in each record. */
  get id(): string {
    return this.#level.id;
  }

  /** The first stream's formatter. It can be set by its name or class too. */
  get formatter(): Formatter {
    return this._ref.hub.get("formatter") as Formatter;
  }

  set formatter(formatter: FormatterName | Formatter | FormatterClass) {
    lendFormatter(this._ref.hub, formatter);
    const isClass = typeof formatter === "function" && !("format" in formatter);
    this._ref.hub.call("setFormatter", isClass ? new formatter() : formatter);
  }

  #wants(rank: number): boolean {
    return rank >= this._ref.lowest && rank >= this.#level.levels.least;
  }

  /** `site` is the function that the user called. */
  #log(rank: number, method: Site, args: readonly unknown[]): void {
    const site = this.#exitSite ?? method;
    this.#exitSite = undefined;
    const ref = this._ref;
    const { id, levels } = this.#level;
    const context = realm().contexts.read(ref);
    ref.hub.write(
      { id, level: NAMES[rank], child: this.#fields, context, args, site },
      rank,
      levels,
    );
  }

  /** A bad level must neither throw nor lose the record, so it is `unknown`. */
  #rankForCall(level: unknown): number {
    try {
      const rank = toRank(level ?? UNKNOWN);
      this.#levelFault?.clear();
      return rank;
    } catch (error) {
      this.#levelFault ??= new ReportOnce((error) =>
        this._ref.hub.call("report", error)
      );
      this.#levelFault.report(error);
      return UNKNOWN;
    }
  }

  /** Goes through the public method, which a subclass or a test may have replaced. */
  #exit(
    rank: number,
    method: Logger["error"],
    site: Site,
    args: unknown[],
  ): never {
    this.#exitSite = site;
    try {
      if (args.length > MAX_SPREAD) {
        if (this.#wants(rank)) this.#log(rank, site, args);
      } else if (args.some((each) => each !== undefined)) method(...args);
    } finally {
      this.#exitSite = undefined;
    }
    this.flush();
    return host().exit(1);
  }
}

/**
 * A logger closes at the end of a `using` or `await using` block.
 *
 * @example
 * ```ts
 * import { Logger } from "@tincture/tincture";
 *
 * using logger = new Logger({ buffer: true });
 * logger.info("Demo");
 * ```
 */
// Naming the symbols outright would not compile for users with an older `lib`.
export interface Logger extends
  ReadableOptions,
  Record<
    typeof Symbol extends { dispose: infer Key extends symbol } ? Key : never,
    () => void
  >,
  Record<
    typeof Symbol extends { asyncDispose: infer Key extends symbol } ? Key
      : never,
    () => Promise<void>
  > {}

function dispose(this: Logger): Promise<void> {
  return this.close();
}

/** Done for the first logger, as a bundler cannot drop a class that is changed on import. */
function completePrototype(
  log: (...args: never[]) => void,
  refOf: (logger: Logger) => HubRef,
): void {
  const { prototype } = Logger;
  showByInspect(prototype);
  addMethod(prototype, LOG, log);
  for (const key of [Symbol.dispose, Symbol.asyncDispose]) {
    if (key) addMethod(prototype, key, dispose);
  }
  for (const name of optionNames()) {
    if (name in prototype) continue;
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: Logger): unknown {
        return refOf(this).hub.get(name);
      },
    });
  }
}
