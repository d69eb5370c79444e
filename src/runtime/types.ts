/** Takes some of the bytes and says how many. */
export type WriteBytes = (bytes: Uint8Array) => number;

/** Standard output or standard error. */
export interface StandardStream {
  /** The object that users know this stream by. */
  readonly handle: object;
  /** Absent where there is only a console. */
  readonly write?: WriteBytes;
  isTerminal(): boolean;
  /** Called before a logger's first write. */
  prepare?(): void;
  /**
   * Says when `write` would be wrong just now: `handle` has to be written to as a
   * Node "stream", or its `write` has been "replaced" and may never call back.
   */
  detour?(): "stream" | "replaced" | undefined;
}

export interface ReadHandle {
  /** Gives 0 at the end. */
  read(into: Uint8Array): number;
  close(): void;
}

/** The part of `AsyncLocalStorage` that we use. */
export interface AsyncStore<T> {
  getStore(): T | undefined;
  run<R>(value: T, action: () => R): R;
  disable?(): void;
}

export type AsyncStoreClass = new <T>() => AsyncStore<T>;

/** Runs some work after a delay. */
export type Later = (work: () => void, ms: number) => void;

/** Everything that differs between Deno, Node or Bun, and a browser. */
export interface Host {
  readonly kind: "deno" | "node" | "web";
  readonly stdout: StandardStream;
  readonly stderr: StandardStream;
  /** False where the code can be ended with no notice, and a buffer be lost. */
  readonly canBuffer: boolean;
  /** Set where timers and promises die with the request that made them. */
  readonly perRequest?: boolean;

  /** Undefined when the variable is unset or may not be read. */
  env(name: string): string | undefined;
  /** The main script's file name; undefined in eval, stdin and the REPL. */
  script(): string | undefined;
  exit(code: number): never;
  /** Calls the listener when the program has nothing left to do. New work needs `keepAlive`. */
  onIdle(listener: (keepAlive: () => void) => void): void;
  /** Calls the listener at an uncaught error, which the program may yet handle. */
  onFailure(listener: () => void): void;
  /**
   * Calls the listener when the process is about to end. On Deno that depends on the
   * program's own listeners, so the result moves ours behind those that there are then.
   */
  onExit(listener: () => void): () => void;
  /** Runs an action later, with a timer that holds no process or test open. */
  readonly later: Later;
  /** `AsyncLocalStorage`, where there is one. */
  asyncStore(): AsyncStoreClass | undefined;
  /** Whether the platform gathers its logs from `console`, and not from stdout. */
  collectsConsole(): boolean;
}
