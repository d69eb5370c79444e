/** Prefixes a key that is taken until the object lacks it. */
export function spareKey(
  key: string,
  prefix: string,
  taken: object,
): string {
  let spare = prefix + key;
  while (Object.hasOwn(taken, spare)) {
    spare = prefix + spare;
  }
  return spare;
}

/** Keeps a value that would otherwise be lost to one of the same name. */
export const DEFAULT_PREFIX = "_";
