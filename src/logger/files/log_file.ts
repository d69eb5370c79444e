import type { Report } from "../../internal/report_once.ts";
import { closing } from "../../runtime/closing.ts";
import { isSameFile } from "../../runtime/files/file_info.ts";
import type {
  AppendHandle,
  FileInfo,
  Files,
} from "../../runtime/files/file_types.ts";
import { byteWriter } from "../writers/byte_writer.ts";

/** The open file behind a path, and what we last saw of it. */
export interface LogFile {
  readonly files: Files;
  readonly path: string;
  /** Undefined without read permission. */
  seen?: FileInfo | undefined;
  /** Our own bytes since `seen`. */
  unseen: number;
  /** Counts the times that the file was opened. */
  generation: number;
  /** Opens the path anew. If that fails, the old file stays in use. */
  open(): AppendHandle;
  /** Looks at the path, and follows it if our file is no longer the one there. */
  look(): void;
  /** Whether the file ends in the middle of a line, as after a crash. */
  isTorn(): boolean;
  append(text: string): void;
  setModified(time: number): void;
  close(): void;
}

export function logFile(files: Files, path: string, report: Report): LogFile {
  let handle: AppendHandle | undefined;
  const writer = byteWriter((bytes) => {
    const count = (handle ?? open()).write(bytes);
    if (count === 0) throw new Error(`The file "${path}" takes no more bytes.`);
    file.unseen += count;
    return count;
  }, report);

  function open(): AppendHandle {
    const before = file.seen;
    // A successor is never more open than the file was, even for a moment.
    const opened = files.append(path, before?.mode);
    close();
    handle = opened;
    file.generation++;
    see(stat(opened));
    if (!before || before.id !== file.seen?.id) writer.forget();
    return opened;
  }

  function close(): void {
    const old = handle;
    handle = undefined;
    old?.close();
  }

  function stat(opened: AppendHandle): FileInfo | undefined {
    try {
      return files.can("read", path) ? opened.stat() : undefined;
    } catch {
      // Deno guards devices more strictly than a query admits.
      return undefined;
    }
  }

  function see(info: FileInfo | undefined): void {
    file.seen = info;
    file.unseen = 0;
    if (info?.isFile && info.size === 0) writer.forget();
  }

  const file: LogFile = {
    files,
    path,
    unseen: 0,
    generation: 0,
    open,
    close,
    append: writer.write,
    look() {
      const { seen } = file;
      if (!handle || !seen?.isFile || !files.can("read", path)) return;
      const info = files.stat(path);
      const ours = seen.exact ? seen : handle.stat();
      if (info && isSameFile(ours, info)) see(info);
      else open();
    },
    isTorn() {
      const { seen } = file;
      if (!seen?.isFile || seen.size === 0) return false;
      const tail = new Uint8Array(2);
      return closing(files.open(path), (reader) => {
        reader.seek(seen.size - 1);
        // A second byte means that another process is in the middle of a write.
        return reader.read(tail) === 1 && tail[0] !== 10;
      });
    },
    setModified(time) {
      try {
        handle?.setModified(time);
      } catch {
        // Only the file's owner may, and the time is no more than a hint.
      }
    },
  };
  return file;
}
