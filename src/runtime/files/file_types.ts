import type { ReadHandle, WriteBytes } from "../types.ts";

export interface FileInfo {
  /** Tells a file from its successor at the same path. */
  readonly id: string;
  /** Whether the id alone can be trusted. On Windows it is missing or rounded. */
  readonly exact: boolean;
  /** The permission bits. */
  readonly mode: number | undefined;
  readonly size: number;
  readonly modified: number;
  readonly isFile: boolean;
}

export interface AppendHandle {
  readonly write: WriteBytes;
  stat(): FileInfo;
  setModified(time: number): void;
  /** Waits until the bytes are on the disk. */
  sync(): Promise<void>;
  close(): void;
}

export interface FileSource extends ReadHandle {
  /** Sets where the next read begins. */
  seek(position: number): void;
  stat(): FileInfo;
}

/** Synchronous file access that fails rather than prompts. */
export interface Files {
  resolve(path: string | URL): string;
  /** Gives the folder, with its closing separator, and the name. */
  split(path: string): [folder: string, name: string];
  can(access: "read" | "write", path: string): boolean;
  /** Creates the file and its folders as needed. */
  append(path: string, mode?: number): AppendHandle;
  open(path: string): FileSource;
  stat(path: string): FileInfo | undefined;
  /** As `stat`, but a link is not followed, and is no file. */
  lstat(path: string): FileInfo | undefined;
  /** Where a path leads, with every link followed. */
  realPath(path: string): string;
  chmod(path: string, mode: number): void;
  list(folder: string): string[];
  rename(from: string, to: string): void;
  remove(path: string): void;
  touch(path: string): void;
  /** Names this process in a way that `isClaimed` understands. */
  owner(): string;
  /** Creates a file that stands for this process until it is released. */
  claim(path: string): () => void;
  /** Whether a claim's owner lives, or undefined when we cannot be sure. */
  isClaimed(path: string, owner: string): boolean | undefined;
}
