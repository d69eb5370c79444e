import type { Report } from "../../internal/report_once.ts";
import { closing } from "../../runtime/closing.ts";
import { isSameFile } from "../../runtime/files/file_info.ts";
import type {
  AppendHandle,
  FileInfo,
  Files,
} from "../../runtime/files/file_types.ts";
import { NEWLINE } from "../encoding/bytes.ts";
import { ByteWriter } from "../writers/byte_writer.ts";

/** The open file behind a path, and what we last saw of it. */
export class LogFile {
  readonly files: Files;
  readonly path: string;
  /** Undefined without read permission. */
  seen: FileInfo | undefined;
  /** Our own bytes since `seen`. */
  unseen = 0;
  /** Counts the times that the file was opened. */
  generation = 0;
  #handle: AppendHandle | undefined;
  readonly #writer: ByteWriter;

  constructor(files: Files, path: string, report: Report) {
    this.files = files;
    this.path = path;
    const write = (bytes: Uint8Array): number => {
      const count = (this.#handle ?? this.open()).write(bytes);
      if (count === 0) {
        throw new Error(`The file "${path}" takes no more bytes.`);
      }
      this.unseen += count;
      return count;
    };
    this.#writer = new ByteWriter(write, report);
  }

  /** Opens the path anew. If that fails, the old file stays in use. */
  open(): AppendHandle {
    const before = this.seen;
    // A successor is never more open than the file was, even for a moment.
    const handle = this.files.append(this.path, before?.mode);
    this.close();
    this.#handle = handle;
    this.generation++;
    this.#see(this.#canSee() ? this.#stat(handle) : undefined);
    if (!before || before.id !== this.seen?.id) this.#writer.forget();
    return handle;
  }

  /** Looks at the path, and follows it if our file is no longer the one there. */
  look(): void {
    if (!this.#handle || !this.seen?.isFile || !this.#canSee()) return;
    const info = this.files.stat(this.path);
    const ours = this.seen.exact ? this.seen : this.#handle.stat();
    if (info && isSameFile(ours, info)) this.#see(info);
    else this.open();
  }

  /** Whether the file ends in the middle of a line, as after a crash. */
  isTorn(): boolean {
    const { seen } = this;
    if (!seen?.isFile || seen.size === 0) return false;
    const tail = new Uint8Array(2);
    return closing(this.files.open(this.path), (handle) => {
      handle.seek(seen.size - 1);
      // A second byte means that another process is in the middle of a write.
      return handle.read(tail) === 1 && tail[0] !== NEWLINE;
    });
  }

  append(text: string): void {
    this.#writer.write(text);
  }

  setModified(time: number): void {
    try {
      this.#handle?.setModified(time);
    } catch {
      // Only the file's owner may, and the time is no more than a hint.
    }
  }

  close(): void {
    const handle = this.#handle;
    this.#handle = undefined;
    handle?.close();
  }

  #canSee(): boolean {
    return this.files.can("read", this.path);
  }

  #stat(handle: AppendHandle): FileInfo | undefined {
    try {
      return handle.stat();
    } catch {
      // Deno guards devices more strictly than a query admits.
      return undefined;
    }
  }

  #see(info: FileInfo | undefined): void {
    this.seen = info;
    this.unseen = 0;
    if (info?.isFile && info.size === 0) this.#writer.forget();
  }
}
