// Stands in for the function of @std/fmt/bytes that the benchmarks call.
export function format(bytes: number): string {
  const power = Math.max(
    0,
    Math.min(4, Math.floor(Math.log10(Math.abs(bytes)) / 3)),
  );
  const size = Number((bytes / 1000 ** power).toPrecision(3));
  return `${size} ${["B", "kB", "MB", "GB", "TB"][power]}`;
}
