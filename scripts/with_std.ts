const root = new URL("..", import.meta.url);
const PACKAGES = [
  "@std/assert",
  "@std/fmt/colors",
  "@std/fmt/bytes",
  "@std/fs",
];

/**
 * Runs a Deno subcommand with the real `@std` packages if they are cached, else
 * with the adapters in tests/offline/, and exits with its status.
 */
export function runWithStd(subcommand: string, args: string[]): never {
  const probe = new Deno.Command(Deno.execPath(), {
    args: [
      "eval",
      "--cached-only",
      PACKAGES.map((name) => `import "${name}";`).join(""),
    ],
    cwd: root,
  }).outputSync();
  console.log(
    probe.success
      ? "Using the @std packages from Deno's cache."
      : "Using the adapters in tests/offline/, as @std is not in Deno's cache.",
  );
  const map = probe.success
    ? []
    : ["--import-map=tests/offline/import_map.json"];
  const { code } = new Deno.Command(Deno.execPath(), {
    args: [subcommand, "-A", ...map, ...args],
    cwd: root,
    stdout: "inherit",
    stderr: "inherit",
  }).outputSync();
  Deno.exit(code);
}
