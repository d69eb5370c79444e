// Unpacks `deno pack`'s JavaScript and declarations into dist/, for npm.
const root = new URL("..", import.meta.url);

function run(command: string, ...args: string[]): void {
  const { success } = new Deno.Command(command, {
    args,
    cwd: root,
    stdout: "inherit",
    stderr: "inherit",
  }).outputSync();
  if (!success) {
    throw new Error(`The build failed at: ${command} ${args.join(" ")}`);
  }
}

const dist = new URL("dist/", root);
const tarball = "dist/package.tgz";
Deno.mkdirSync(dist, { recursive: true });
Deno.removeSync(dist, { recursive: true });
Deno.mkdirSync(dist);
run(
  Deno.execPath(),
  "pack",
  "--allow-dirty",
  "--no-source-maps",
  "--output",
  tarball,
);
run("tar", "-xzf", tarball, "-C", "dist", "--strip-components=1");
Deno.removeSync(new URL(tarball, root));

// npm runs a `bin` by its first line.
const reader = new URL("src/cli/main.js", dist);
Deno.writeTextFileSync(
  reader,
  `#!/usr/bin/env node\n${Deno.readTextFileSync(reader)}`,
  { mode: 0o755 },
);
