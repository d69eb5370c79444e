import { builtin } from "../builtin.ts";
import { hasCode, unlessMissing } from "../errors.ts";
import { fileInfo } from "./file_info.ts";
import type { FileInfo, Files } from "./file_types.ts";
import type {
  NodeFs,
  NodeModules,
  NodeProcess,
  NodeStats,
} from "../hosts/node_types.ts";

function info(stat: NodeStats): FileInfo {
  return fileInfo(stat, stat.mtimeMs, stat.isFile());
}

export function nodeFiles(process: NodeProcess): Files {
  const fs = builtin<NodeFs>("node:fs")!;
  const load = <Name extends keyof NodeModules>(name: Name) =>
    builtin<NodeModules[Name]>(name)!;
  const split = (path: string): [string, string] => {
    const name = load("node:path").basename(path);
    return [path.slice(0, path.length - name.length), name];
  };
  // A process id means something only on its own machine or container.
  const machine = () => `${load("node:os").hostname().replace(/\W/g, "_")}-`;
  return {
    resolve: (path) =>
      typeof path === "string"
        ? load("node:path").resolve(path)
        : load("node:url").fileURLToPath(path.href),
    split,
    can: (access, path) =>
      process.permission?.has(`fs.${access}`, path) ?? true,
    append(path, mode) {
      const open = () => fs.openSync(path, "a", mode);
      // The folder is made only when missing: a drive's root cannot be, and the
      // permission may name the file.
      const fd = unlessMissing(open) ??
        (fs.mkdirSync(split(path)[0], { recursive: true }), open());
      return {
        write: (bytes) => fs.writeSync(fd, bytes),
        stat: () => info(fs.fstatSync(fd)),
        sync: () =>
          new Promise((resolve, reject) =>
            fs.fsync(fd, (error) => error ? reject(error) : resolve())
          ),
        setModified: (time) =>
          fs.futimesSync(fd, new Date(time), new Date(time)),
        close: () => fs.closeSync(fd),
      };
    },
    open(path) {
      const fd = fs.openSync(path, "r");
      // Null until a seek, as a pipe has no positions.
      let position: number | null = null;
      return {
        read(into) {
          const count = fs.readSync(fd, into, 0, into.length, position);
          if (position !== null) position += count;
          return count;
        },
        seek: (to) => void (position = to),
        stat: () => info(fs.fstatSync(fd)),
        close: () => fs.closeSync(fd),
      };
    },
    stat: (path) => unlessMissing(() => info(fs.statSync(path))),
    lstat: (path) => unlessMissing(() => info(fs.lstatSync(path))),
    realPath: (path) => fs.realpathSync(path),
    chmod: (path, mode) => fs.chmodSync(path, mode),
    touch: (path) => fs.utimesSync(path, new Date(), new Date()),
    list: (folder) => fs.readdirSync(folder),
    rename: (from, to) => fs.renameSync(from, to),
    remove: (path) => unlessMissing(() => fs.unlinkSync(path)),
    // Node has no file locks, so the claim's name says whose it is.
    owner: () => machine() + process.pid,
    claim(path) {
      fs.closeSync(fs.openSync(path, "a"));
      return () => {};
    },
    isClaimed(_path, owner) {
      if (!owner.startsWith(machine())) return undefined;
      try {
        process.kill(Number(owner.slice(machine().length)), 0);
      } catch (error) {
        if (hasCode(error, "ESRCH")) return false;
      }
      // A living process may only have inherited the number.
      return undefined;
    },
  };
}
