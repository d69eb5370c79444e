// The parts of Node that we use, declared here so that we need no @types/node.

export interface NodeStdio {
  readonly isTTY?: boolean;
  readonly fd?: number;
  readonly writableLength: number;
  readonly write: (text: string) => unknown;
  readonly _handle?: { setBlocking?(blocking: boolean): void };
}

export interface NodeProcess {
  readonly argv: string[];
  readonly execArgv: string[];
  readonly env: Record<string, string | undefined>;
  readonly pid: number;
  readonly platform: string;
  readonly permission?: { has(scope: string, path: string): boolean };
  readonly stdout: NodeStdio;
  readonly stderr: NodeStdio;
  getBuiltinModule(name: string): unknown;
  exit(code: number): never;
  kill(pid: number, signal: 0): void;
  on(event: string, listener: (...args: unknown[]) => void): void;
  listenerCount(event: string): number;
  off(event: string, listener: (...args: unknown[]) => void): void;
}

export interface NodeStats {
  dev: number;
  ino: number;
  size: number;
  mode: number;
  mtimeMs: number;
  isFile(): boolean;
}

export interface NodeFs {
  openSync(path: string, flags: string, mode?: number): number;
  fsync(fd: number, done: (error: unknown) => void): void;
  lstatSync(path: string): NodeStats;
  utimesSync(path: string, accessed: Date, modified: Date): void;
  chmodSync(path: string, mode: number): void;
  closeSync(fd: number): void;
  writeSync(fd: number, bytes: Uint8Array): number;
  readSync(
    fd: number,
    into: Uint8Array,
    offset?: number,
    length?: number,
    position?: number | null,
  ): number;
  fstatSync(fd: number): NodeStats;
  statSync(path: string): NodeStats;
  futimesSync(fd: number, accessed: Date, modified: Date): void;
  mkdirSync(path: string, options: { recursive: true }): void;
  readdirSync(path: string): string[];
  realpathSync(path: string): string;
  renameSync(from: string, to: string): void;
  unlinkSync(path: string): void;
}

/** `node:path`, `node:url` and `node:os`, by name. */
export interface NodeModules {
  "node:path": {
    resolve(path: string): string;
    basename(path: string): string;
  };
  "node:url": { fileURLToPath(url: string): string };
  "node:os": { hostname(): string };
}
