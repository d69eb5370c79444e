import { closing } from "../closing.ts";
import { isGranted } from "../hosts/deno_permissions.ts";
import { unlessMissing } from "../errors.ts";
import { fileInfo } from "./file_info.ts";
import type { FileInfo, Files } from "./file_types.ts";

const OWNER = "deno";

function can(name: "read" | "write", path: string): boolean {
  return isGranted({ name, path });
}

/** Gives the path back if we may use it, so that Deno never has to prompt. */
function allowed(access: "read" | "write", path: string): string {
  if (can(access, path)) return path;
  throw new Deno.errors.NotCapable(
    `No ${access} access to "${path}": run with --allow-${access}.`,
  );
}

const readable = (path: string) => allowed("read", path);
const writable = (path: string) => allowed("write", path);
const movable = (path: string) => readable(writable(path));

function info(stat: Deno.FileInfo): FileInfo {
  return fileInfo(stat, stat.mtime?.getTime() ?? Date.now(), stat.isFile);
}

function resolve(path: string | URL): string {
  const windows = Deno.build.os === "windows";
  if (typeof path === "string") {
    const absolute = windows ? /^([a-z]:)?[\\/]/i : /^\//;
    return absolute.test(path) ? path : `${Deno.cwd()}/${path}`;
  }
  const name = decodeURIComponent(
    path.pathname.replace(/%(?![\da-f]{2})/gi, "%25"),
  );
  if (!windows) return name;
  return path.hostname ? `//${path.hostname}${name}` : name.slice(1);
}

function split(path: string): [string, string] {
  const slashed = Deno.build.os === "windows"
    ? path.replaceAll("\\", "/")
    : path;
  const cut = slashed.lastIndexOf("/") + 1;
  return [path.slice(0, cut), path.slice(cut)];
}

export const denoFiles: Files = {
  resolve,
  split,
  can,
  append(path, mode) {
    const open = () =>
      Deno.openSync(writable(path), { append: true, create: true, mode });
    // The folder is made only when missing: the permission may name the file.
    const opened = unlessMissing(open);
    if (!opened) Deno.mkdirSync(writable(split(path)[0]), { recursive: true });
    const file = opened ?? open();
    return {
      write: (bytes) => file.writeSync(bytes),
      stat: () => info(file.statSync()),
      sync: () => file.sync(),
      setModified: (time) => file.utimeSync(new Date(time), new Date(time)),
      close: () => file.close(),
    };
  },
  open(path) {
    const file = Deno.openSync(readable(path));

    return {
      read: (into) => file.readSync(into) ?? 0,
      seek: (position) => void file.seekSync(position, Deno.SeekMode.Start),
      stat: () => info(file.statSync()),
      close: () => file.close(),
    };
  },
  stat: (path) => unlessMissing(() => info(Deno.statSync(readable(path)))),
  lstat: (path) => unlessMissing(() => info(Deno.lstatSync(readable(path)))),
  realPath: (path) => Deno.realPathSync(readable(path)),
  chmod: (path, mode) => Deno.chmodSync(writable(path), mode),
  touch: (path) => Deno.utimeSync(writable(path), new Date(), new Date()),
  list: (folder) =>
    Array.from(Deno.readDirSync(readable(folder)), ({ name }) => name),
  rename: (from, to) => Deno.renameSync(movable(from), movable(to)),
  remove: (path) => unlessMissing(() => Deno.removeSync(movable(path))),
  owner: () => OWNER,
  // The system drops a file lock when its process dies, however it dies.
  claim(path) {
    // Windows cannot lock a file that is open only for appending.
    const file = Deno.openSync(writable(path), {
      write: true,
      create: true,
    });
    try {
      file.lockSync(true);
    } catch (error) {
      file.close();
      throw error;
    }
    return () => file.close();
  },
  isClaimed(path, owner) {
    if (owner !== OWNER) return undefined;
    const file = unlessMissing(() => Deno.openSync(readable(path)));
    if (!file) return false;
    return closing(file, () => {
      // Before 2.7, Deno can only wait for a lock.
      const { tryLockSync } = file as {
        tryLockSync?(exclusive: boolean): boolean;
      };
      return tryLockSync && !tryLockSync.call(file, false);
    });
  },
};
