// What copies of the package know of each other. This is a promise to every later
// release: a member may be added, as optional, but none may change or go.
// So is each type that it names. docs/developing.md has the rules, and tests/logger/global_state/ holds us to them.

import type { Contexts } from "../context/context.ts";
import type { Entry } from "../entries/entry.ts";
import type { Call } from "../entries/call.ts";

/** What a logger asks for. Levels are numbers from 0 to 5, as `LEVELS` has them. */
export interface LevelRequest {
  readonly id: string;
  /** The level that a library does not want to go below. */
  readonly floor: number;
  /** The level that was set on this very logger. */
  readonly own: number | undefined;
}

/** A hub's answer. It may hold more, which only that hub reads. */
export interface Levels {
  /** The logger's level. */
  readonly rank: number;
  /** The lowest level that any stream takes from it. */
  readonly least: number;
}

/** What a hub can be told to do. The first four are `Logger`'s methods. */
export interface Commands {
  addStream(options: object): void;
  flush(): Promise<void>;
  reopen(): void;
  reread(): string;
  /** Takes what `setLevel` does. */
  setLevel(level: unknown): void;
  /** Takes what `logger.formatter` does. */
  setFormatter(formatter: unknown): void;
  /** Hands a fault to `onError`. */
  report(error: unknown): void;
  /** Masks a value as the first stream would, and gives it as plain data. */
  mask(value: unknown): unknown;
  close(): Promise<void>;
}

/** Some streams, as the loggers of any copy see them. */
export interface Hub {
  /** `parent` is this hub's own answer for the logger's parent. */
  levels(request: LevelRequest, parent: Levels | undefined): Levels;
  /** Never throws. `levels` is this hub's answer at the present revision. */
  write(call: Call, rank: number, levels: Levels): void;
  /** An option as `Logger` shows it, or undefined for one that this hub lacks. */
  get(option: string): unknown;
  /** A command that this hub lacks gives undefined, so a new one has to give something else. */
  call<Name extends keyof Commands>(
    command: Name,
    ...args: Parameters<Commands[Name]>
  ): ReturnType<Commands[Name]>;
}

/** Where a family of loggers finds its hub, which `configure` replaces. */
export interface HubRef {
  hub: Hub;
  /** No stream or logger has ever wanted less, so one look rules most calls out. */
  lowest: number;
  /** Goes up whenever the loggers have to ask for their levels again. */
  revision: number;
  /** While there are any, they get every entry, and the streams get none. */
  readonly recorders: Set<(entry: Entry) => void>;
}

/** What has records that the end of the process would lose. */
export interface Holder {
  /** Writes what it holds back. */
  writeHeld?(): void;
  /** How many records an asynchronous stream has yet to take. */
  unfinished?(): number;
}

/** Listens for the end of the process, for all copies. */
export interface ExitWatch {
  /** While the process may be ending, nothing is held back. */
  readonly ending: boolean;
  /** To be called whenever a holder has taken on more. */
  add(holder: Holder): void;
  delete(holder: Holder): void;
}

/** The writes to one object that takes them one at a time, from whichever stream. */
export interface WriteQueue {
  /** Resolves when the latest has ended. */
  last: Promise<void> | undefined;
  writing: boolean;
  /** Whether the object waits for ever on a write whose request has ended. */
  stuck: boolean;
}

/** What all copies in one realm share. Whoever first needs an optional member adds it. */
export interface Realm {
  /** The version of this interface in the copy that came first. */
  readonly version: number;
  /** The shared logger's streams, once any copy has used them. */
  shared: HubRef | undefined;
  readonly contexts: Contexts;
  /** The shared registry's filters. */
  readonly filters: Set<string | RegExp>;
  /** Its secrets, behind a function so that no inspection shows them. */
  secrets(): Set<string>;
  /** Goes up with each change to any registry. */
  revision: number;
  /** How many logging calls are under way, one inside the other. */
  depth: number;
  /** What undoes each capture, by its kind and its logger's id, as `errors:shop`. */
  readonly captures: Map<string, () => void>;
  exit?: ExitWatch;
  writeQueues?: WeakMap<object, WriteQueue>;
}
