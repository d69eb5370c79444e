import { type Level, type LevelInput, NAMES, toRank } from "../entry/levels.ts";
import type { Age } from "../files/rotation.ts";
import type { Formatter } from "../formatters/formatter.ts";
import { showByInspect } from "../internal/inspect.ts";
import { checkOptions, invalid } from "../internal/invalid.ts";
import { addMethod } from "../internal/objects.ts";
import type { Filter } from "../masking/filter.ts";
import { host } from "../runtime/host.ts";
import type { IO } from "../writers/io.ts";
import { runInContext } from "./context.ts";
import { describe } from "./describe.ts";
import type { Hub } from "./hub.ts";
import type {
  ChildOptions,
  FormatterName,
  LoggerOptions,
  StreamOptions,
} from "./options.ts";
import type { Registry } from "./registry.ts";
import { layerOf, Scope } from "./scope.ts";
import { Settings } from "./settings.ts";

// Local constants, unlike imported ones, let V8 compile away a call that is off.
const DEBUG = 0, INFO = 1, WARN = 2, ERROR = 3, FATAL = 4, UNKNOWN = 5;

/**
 * Logs to any number of streams. A logging method takes a message, fields, an
 * error or a function that gives one of them, and then fields or an error. It
 * never throws, and works detached from its logger.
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
  readonly #scope: Scope;
  // Set once, where a `#field` is set twice, so that V8 can take it for a constant.
  declare private readonly _hub: Hub;

  /** Checks the options and opens the first stream. A bad option throws. */
  constructor(options: LoggerOptions = {}) {
    this.#scope = options instanceof Scope ? options : Scope.root(options);
    this._hub = this.#scope.hub;
    if (!this.#scope.isChild) addSymbolMethods();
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
  debug(message?: unknown, fields?: unknown): void {
    if (this.#wants(DEBUG)) this.#scope.log(DEBUG, message, fields);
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
  info(message?: unknown, fields?: unknown): void {
    if (this.#wants(INFO)) this.#scope.log(INFO, message, fields);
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
  warn(message?: unknown, fields?: unknown): void {
    if (this.#wants(WARN)) this.#scope.log(WARN, message, fields);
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
  error(message?: unknown, fields?: unknown): void {
    if (this.#wants(ERROR)) this.#scope.log(ERROR, message, fields);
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
  fatal(message?: unknown, fields?: unknown): void {
    if (this.#wants(FATAL)) this.#scope.log(FATAL, message, fields);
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
  unknown(message?: unknown, fields?: unknown): void {
    this.#scope.log(UNKNOWN, message, fields);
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
  any(message?: unknown, fields?: unknown): void {
    this.#scope.log(UNKNOWN, message, fields);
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
  add(level: LevelInput, message?: unknown, fields?: unknown): void {
    const rank = this.#scope.rankForCall(level);
    if (this.#wants(rank)) this.#scope.log(rank, message, fields);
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
  abort(message?: unknown, fields?: unknown): never {
    return this.#exit(this.error, message, fields);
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
  panic(message?: unknown, fields?: unknown): never {
    return this.#exit(this.fatal, message, fields);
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
    checkOptions("stream", options, ["level", ...Settings.members]);
    const { level, ...rest } = options;
    const rank = level === undefined ? undefined : toRank(level);
    this._hub.add(this.#settings.override(rest), rank);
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
    return new Logger(this.#scope.child(fields, options) as LoggerOptions);
  }

  /**
   * Runs a function, and adds fields and `tags` to all that it logs to these
   * streams, across awaits.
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
  withContext<T>(fields: object, action: () => T): T {
    if (typeof action !== "function") {
      throw new TypeError(invalid("action", action, "a function"));
    }
    return runInContext(this._hub, layerOf(fields), action);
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
    return this._hub.flush();
  }

  /**
   * Flushes, stops logging, and closes the files that the logger opened. A
   * child has opened nothing, and only flushes.
   *
   * @example
   * ```ts
   * import { Logger } from "@tincture/tincture";
   *
   * await new Logger().close();
   * ```
   */
  close(): Promise<void> {
    return this.#scope.isChild ? this.flush() : this._hub.close();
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
    this._hub.reopen();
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
    return this._hub.first.writer.read?.() ?? "";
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
    return describe(this, this._hub.first);
  }

  /** The lowest level written by the streams that have no level of their own. */
  get level(): Level {
    return NAMES[this.#scope.rank];
  }

  set level(level: LevelInput) {
    this.#scope.rank = toRank(level);
  }

  /** The first stream's formatter. It can be set by name too. */
  get formatter(): Formatter {
    return this._hub.first.formatter;
  }

  set formatter(formatter: FormatterName | Formatter) {
    this._hub.first.setFormatter(formatter);
  }

  /** The name in each record. */
  get id(): string {
    return this.#scope.id;
  }

  /** Where the first stream writes. */
  get io(): IO {
    const { io = host().stdout.handle as IO } = this.#settings;
    return io;
  }

  /** A copy of the `tags` option. */
  get tags(): readonly unknown[] {
    return [...this.#settings.tags];
  }

  /** A copy of the `filters` option. */
  get filters(): readonly Filter[] {
    return [...this.#settings.filters];
  }

  /** Whether the first stream has colour. */
  get color(): boolean {
    return this._hub.first.color;
  }

  /** The `clock` option. */
  get clock(): () => number {
    return this.#settings.clock ?? Date.now;
  }

  /** The `onError` option. */
  get onError(): (error: unknown) => void {
    return this.#settings.onError ?? this._hub.report;
  }

  /** The `age` option. */
  get age(): Age {
    return this.#settings.age;
  }

  /** The `size` option. */
  get size(): number {
    return this.#settings.size;
  }

  /** The `suffix` option. */
  get suffix(): string {
    return this.#settings.suffix;
  }

  /** The `mode` option. */
  get mode(): boolean {
    return this.#settings.mode;
  }

  /** The `buffer` option. */
  get buffer(): boolean {
    return this.#settings.buffer;
  }

  /** The `datetimeFormat` option. */
  get datetimeFormat(): string | undefined {
    return this.#settings.datetimeFormat;
  }

  /** The `reservedPrefix` option. */
  get reservedPrefix(): string | undefined {
    return this.#settings.reservedPrefix;
  }

  /** The `registry` option. */
  get registry(): Registry {
    return this.#settings.registry;
  }

  get #settings(): Settings {
    return this._hub.first.settings;
  }

  #wants(rank: number): boolean {
    const hub = this._hub;
    return rank >= hub.lowest &&
      (rank >= this.#scope.rank || rank >= hub.floor);
  }

  #exit(log: Logger["error"], message: unknown, fields: unknown): never {
    if (message !== undefined || fields !== undefined) log(message, fields);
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

function addSymbolMethods(): void {
  showByInspect(Logger.prototype);
  for (const key of [Symbol.dispose, Symbol.asyncDispose]) {
    if (key) addMethod(Logger.prototype, key, dispose);
  }
}
