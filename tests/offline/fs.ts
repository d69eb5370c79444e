// Stands in for the functions of @std/fs that the tests call.
import fs from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export interface WalkEntry extends Deno.DirEntry {
  path: string;
}

export function ensureDirSync(dir: string | URL): void {
  fs.mkdirSync(dir, { recursive: true });
}

export function existsSync(path: string | URL): boolean {
  return fs.existsSync(path);
}

/** Only the form that leaves folders out, which the real one includes by default. */
export function* walkSync(
  root: string | URL,
  options: { includeDirs: false; exts?: string[] },
): IterableIterator<WalkEntry> {
  const folder = root instanceof URL ? fileURLToPath(root) : root;
  for (const entry of Deno.readDirSync(folder)) {
    const path = join(folder, entry.name);
    if (entry.isDirectory) yield* walkSync(path, options);
    else if (options.exts?.some((ext) => path.endsWith(ext)) ?? true) {
      yield { path, ...entry };
    }
  }
}
