// Windows's shells leave `app.log*` as it is.

import type { Files } from "../../runtime/files/file_types.ts";

const WILDCARD = /[*?]/;

/** What cannot be looked at is not there. Opening the name will say why. */
function orNothing<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

/** As in a shell, a wildcard does not match the dot that hides a file. */
function patternOf(name: string): RegExp {
  const source = name.replace(/[$()+.[\\\]^{|}]/g, "\\$&")
    .replace(/\*+/g, ".*").replaceAll("?", ".");
  return new RegExp(`^${name[0] === "." ? "" : "(?!\\.)"}${source}$`, "su");
}

function matching(files: Files, path: string): string[] {
  if (orNothing(() => files.stat(path))) return [path];
  const [folder, name] = files.split(path);
  const folders = WILDCARD.test(folder)
    ? matching(files, folder.slice(0, -1)).map((each) => each + folder.at(-1))
    : [folder];
  const pattern = patternOf(name);
  return folders.flatMap((each) =>
    (orNothing(() => files.list(each || ".")) ?? [])
      .filter((found) => pattern.test(found)).sort()
      .map((found) => each + found)
  );
}

/** The files that a name with `*` or `?` matches, or else that name. */
export function expandWildcards(files: Files, path: string): string[] {
  const found = WILDCARD.test(path) ? matching(files, path) : [];
  return found.length > 0 ? found : [path];
}
