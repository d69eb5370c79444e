/** Takes some of the bytes and says how many. */
export type WriteBytes = (bytes: Uint8Array) => number;

/** Standard output or standard error. */
export interface StandardStream {
  /** The object that users know this stream by. */
  readonly handle: object;
  /** Absent where there is only a console. */
  readonly write?: WriteBytes;
  isTerminal(): boolean;
}

export interface FileInfo {
  /** Tells a file from its successor at the same path. */
  readonly id: string;
  readonly size: number;
  readonly modified: number;
  readonly isFile: boolean;
}

export interface AppendHandle {
  readonly write: WriteBytes;
  stat(): FileInfo;
  setModified(time: number): void;
  close(): void;
}

export interface ReadHandle {
  /** Gives 0 at the end. */
  read(into: Uint8Array): number;
  close(): void;
}

/** Synchronous file access that fails rather than prompts. */
export interface Files {
  resolve(path: string | URL): string;
  /** Gives the folder, with its closing separator, and the name. */
  split(path: string): [folder: string, name: string];
  can(access: "read" | "write", path: string): boolean;
  /** Creates the file and its folders as needed. */
  append(path: string): AppendHandle;
  open(path: string, offset?: number): ReadHandle;
  stat(path: string): FileInfo | undefined;
  list(folder: string): string[];
  rename(from: string, to: string): void;
  remove(path: string): void;
  /** Names this process in a way that `isClaimed` understands. */
  owner(): string;
  /** Creates a file that stands for this process until it is released. */
  claim(path: string): () => void;
  /** Whether a claim's owner lives, or undefined when we cannot be sure. */
  isClaimed(path: string, owner: string): boolean | undefined;
}

/** The part of `AsyncLocalStorage` that we use. */
export interface AsyncStore<T> {
  getStore(): T | undefined;
  run<R>(value: T, action: () => R): R;
  disable?(): void;
}

export type AsyncStoreClass = new <T>() => AsyncStore<T>;

/** Everything that differs between Deno, Node or Bun, and a browser. */
export interface Host {
  readonly kind: "deno" | "node" | "web";
  readonly stdout: StandardStream;
  readonly stderr: StandardStream;
  readonly stdin?: ReadHandle;

  args(): string[];
  /** Undefined when the variable is unset or may not be read. */
  env(name: string): string | undefined;
  /** The main script's file name; undefined in eval, stdin and the REPL. */
  script(): string | undefined;
  isMain(meta: { url: string; main?: boolean }): boolean;
  exit(code: number): never;
  /** Calls the listener whenever the process may be about to end. */
  onExit(listener: () => void): void;
  /** Keeps a timer from holding the process open. */
  unref(timer: unknown): void;
  /** `AsyncLocalStorage`, where there is one. */
  asyncStore(): AsyncStoreClass | undefined;
  /** Whether the platform gathers its logs from `console`, and not from stdout. */
  collectsConsole(): boolean;
}
