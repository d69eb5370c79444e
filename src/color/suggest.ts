import { allSpellings, isStyle } from "./styles.ts";

/** A name in the manner of chalk or @std/fmt, such as `bgRedBright`, in ours. */
function translate(name: string): string {
  return name.replace(/([a-z])([A-Z\d])/g, "$1_$2").toLowerCase()
    .replace(/[ -]/g, "_")
    .replace(/^bg_?/, "on_")
    .replace(/^(on_)?([a-z]+?)_?bright$/, "$1bright_$2")
    .replace(/^reset$/, "clear");
}

/** How many letters must be added, dropped, changed or swapped to make `a` into `b`. */
function distance(a: string, b: string): number {
  const rows: number[][] = [];
  for (let i = 0; i <= a.length; i++) {
    const row: number[] = rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = i === 0 ? j : Math.min(
        row[j - 1] + 1,
        rows[i - 1][j] + 1,
        rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? rows[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return rows[a.length][b.length];
}

/** The style or alias that an unknown name was probably meant to be. */
export function suggestStyle(
  name: string,
  aliases: readonly string[],
): string | undefined {
  const translated = translate(name);
  let nearest: string | undefined;
  // Two edits make almost any short word into another.
  let limit = name.length > 5 ? 2 : 1;
  for (const known of [...aliases, ...allSpellings()]) {
    if (Math.abs(known.length - translated.length) > limit) continue;
    const edits = distance(translated, translate(known));
    if (edits <= limit) [nearest, limit] = [known, edits - 1];
  }
  return nearest ?? (isStyle(translated) ? translated : undefined);
}
