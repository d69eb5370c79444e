// Makes Deno keep Windows's rules for files, within one process.

const { lstatSync, openSync, removeSync, renameSync, statSync } = Deno;

function deny() {
  const error = new Deno.errors.PermissionDenied("Access is denied.");
  throw Object.assign(error, { code: "EPERM" });
}

function inodeAt(path) {
  try {
    return lstatSync(path).ino;
  } catch {
    return undefined;
  }
}

/**
 * - No file has an exact inode: all have this `inode`.
 * - A file that is open only for appending cannot be locked.
 * - No rename replaces a file that is open.
 * - A deleted file stays in its folder until its last handle is closed. Until then
 *   it is `"usable"`, as under Wine, or `"denied"` to all, as on a network share.
 */
export function imitateWindows({ inode, deleted = "denied" }) {
  /** Each open file's real inode, by its handle. */
  const handles = new Map();
  /** The path of each file that is deleted but open, by its real inode. */
  const pending = new Map();
  const isOpen = (real) => [...handles.values()].includes(real);
  const blurred = (stat) => ({ ...stat, ino: inode });
  const reached = (path) =>
    deleted === "denied" && pending.has(inodeAt(path)) ? deny() : path;

  Deno.statSync = (path) => blurred(statSync(reached(path)));
  Deno.lstatSync = (path) => blurred(lstatSync(reached(path)));

  Deno.openSync = (path, options) => {
    const file = openSync(reached(path), options);
    const [stat, close] = [file.statSync.bind(file), file.close.bind(file)];
    const real = stat().ino;
    handles.set(file, real);
    file.statSync = () => blurred(stat());
    if (options?.append) file.lockSync = deny;
    file.close = () => {
      close();
      handles.delete(file);
      if (isOpen(real) || !pending.has(real)) return;
      removeSync(pending.get(real));
      pending.delete(real);
    };
    return file;
  };

  Deno.removeSync = (path) => {
    const real = inodeAt(reached(path));
    if (isOpen(real)) pending.set(real, path);
    else removeSync(path);
  };

  Deno.renameSync = (from, to) => {
    if (isOpen(inodeAt(to))) deny();
    renameSync(reached(from), to);
    if (pending.has(inodeAt(to))) pending.set(inodeAt(to), to);
  };
}
