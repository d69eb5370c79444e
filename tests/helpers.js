import { assert, assertEquals } from "@std/assert";
import { join } from "node:path";
import process from "node:process";
import { fileURLToPath, pathToFileURL } from "node:url";
import { configure, getLogger, Logger, Registry, StringIO } from "../mod.ts";

// The shared logger reads it, and the tests must not depend on whoever runs them.
Deno.env.delete("LOG_LEVEL");

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
/** Where the programs that tests start find the package: `deno task test` has built it. */
const PACKAGE = Deno.env.get("TINCTURE_BUNDLES") ?? ROOT;
const entryPoints = (folder) =>
  Object.fromEntries(
    Object.entries(
      JSON.parse(Deno.readTextFileSync(`${ROOT}deno.json`)).exports,
    )
      .map(([name, path]) => [
        `@tincture/tincture${name.slice(1)}`,
        pathToFileURL(join(folder, path)).href,
      ]),
  );
/** Each entry point's name, and its file. */
export const IMPORTS = entryPoints(PACKAGE);
export const SOURCES = entryPoints(ROOT);
export const MOD = IMPORTS["@tincture/tincture"];
export const CLI = fileURLToPath(IMPORTS["@tincture/tincture/cli"]);
export const DENO = Deno.execPath();
export const NOW = 1718572178896;
export const AT = "2024-06-16T21:09:38.896+00:00";
export const SEED = { seed: 20240616, numRuns: 500 };
/** For a test of huge input or many processes, which a plain `deno task test` leaves to `test:built`. */
export const SLOW = { ignore: Deno.env.has("TINCTURE_QUICK") };
export const FORMATTERS = Object.keys(new Registry().formatters);

export function vectors(name) {
  const text = Deno.readTextFileSync(`${ROOT}tests/vectors/${name}.jsonl`);
  return lines(text).map((line) => JSON.parse(line));
}

export function lines(text) {
  return text === "" ? [] : text.replace(/\n$/, "").split("\n");
}

export function pause(ms) {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/** A logger in memory with a fixed clock. `take` empties it; `errors` are its reports. */
export function capture(options = {}) {
  const io = new StringIO();
  const errors = [];
  const logger = new Logger({
    id: "demo",
    io,
    level: "debug",
    color: false,
    clock: () => NOW,
    registry: new Registry(),
    onError: (error) => errors.push(error),
    ...options,
  });
  const take = () => {
    const text = io.string;
    io.clear();
    return text;
  };
  return { logger, errors, take };
}

/** Points the shared logger at memory until it is disposed of. */
export function shared(options = {}) {
  const io = new StringIO();
  const errors = [];
  configure({
    io,
    clock: () => NOW,
    onError: (error) => errors.push(error),
    ...options,
  });
  const take = () => {
    const text = io.string;
    io.clear();
    return text;
  };
  const records = () => lines(take()).map((line) => JSON.parse(line));
  return {
    log: getLogger("shop"),
    errors,
    take,
    records,
    [Symbol.dispose]: () => configure(),
  };
}

/** What one call writes through the shared logger, without the keys that every record has. */
export function sharedRecord(...args) {
  using out = shared();
  out.log.info(...args);
  assertEquals(out.errors, []);
  const [{ logger: _id, level: _level, time: _at, ...rest }] = out.records();
  return rest;
}

/** What one call at `info` writes. */
export function output(options, ...args) {
  const { logger, take, errors } = capture(options);
  logger.info(...args);
  assertEquals(errors, []);
  return take();
}

/** What one call writes as JSON, without the three keys that every record has. */
export function record(options, ...args) {
  const { id: _id, level: _level, at: _at, ...rest } = JSON.parse(
    output({ ...options, formatter: "json" }, ...args),
  );
  return rest;
}

/** A test that gets an empty folder. */
export function folderTest(name, ...rest) {
  const action = rest.find((each) => typeof each === "function");
  const options = rest.find((each) => typeof each === "object");
  Deno.test({
    name,
    ...options,
    async fn() {
      const folder = Deno.realPathSync(Deno.makeTempDirSync());
      try {
        await action(folder);
      } finally {
        Deno.removeSync(folder, { recursive: true });
      }
    },
  });
}

/** Each file of a folder, as its lines. */
export function contents(folder) {
  const files = [...Deno.readDirSync(folder)].filter((entry) => entry.isFile);
  return Object.fromEntries(
    files.map((
      { name },
    ) => [name, lines(Deno.readTextFileSync(`${folder}/${name}`))]),
  );
}

/** Writes a program that has the whole package in scope. */
export function script(folder, code, name = "app.js") {
  const names =
    "configure, getLogger, Logger, registry, SimpleFormatter, Tone, Wholeable, logRequests";
  Deno.writeTextFileSync(
    `${folder}/${name}`,
    `import { ${names} } from "${MOD}";\n${
      code.replace(/@tincture\/tincture[\w/]*/g, (name) => IMPORTS[name])
    }`,
  );
  return `${folder}/${name}`;
}

/** The environment for a process, without the settings of whoever runs the tests. */
export function environment(env = {}) {
  const inherited = Deno.env.toObject();
  for (const name of ["NO_COLOR", "FORCE_COLOR", "COLORTERM", "LOG_LEVEL"]) {
    delete inherited[name];
  }
  return {
    clearEnv: true,
    env: {
      ...inherited,
      TERM: "xterm",
      DENO_NO_UPDATE_CHECK: "1",
      DENO,
      ...env,
    },
  };
}

export async function run(command, args, { env, cwd, input } = {}) {
  const child = new Deno.Command(command, {
    args,
    cwd,
    ...environment(env),
    stdin: input === undefined ? "null" : "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const fed = input === undefined
    ? undefined
    : new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
  const { code, signal, stdout, stderr } = await child.output();
  await fed;
  const text = (bytes) => new TextDecoder().decode(bytes);
  return { code, signal, stdout: text(stdout), stderr: text(stderr) };
}

/** Runs a command that has to succeed, and gives its output. */
export async function succeed(command, args, options) {
  const { code, stdout, stderr } = await run(command, args, options);
  assert(
    code === 0,
    `${command} ${args.join(" ")} gave ${code}:\n${stdout}${stderr}`,
  );
  return stdout;
}

/** A folder that lasts as long as the tests do. */
export function lastingFolder() {
  const folder = Deno.realPathSync(Deno.makeTempDirSync());
  addEventListener(
    "unload",
    () => Deno.removeSync(folder, { recursive: true }),
  );
  return folder;
}

let dist;

/** Builds the package once, and gives the folder that has jsr/, npm/ and a tarball. */
export function build() {
  return dist ??= (async () => {
    const cwd = lastingFolder();
    await succeed(DENO, ["run", "-A", `${ROOT}scripts/build.ts`, cwd]);
    const name = await succeed("npm", ["pack", "--silent", "./npm"], { cwd });
    Deno.renameSync(`${cwd}/${name.trim()}`, `${cwd}/tincture.tgz`);
    return cwd;
  })();
}

/** Puts the npm package's tarball in a folder, and gives the path for npm to install there. */
export async function pack(folder) {
  Deno.copyFileSync(`${await build()}/tincture.tgz`, `${folder}/tincture.tgz`);
  return "./tincture.tgz";
}

export async function install(cwd, ...packages) {
  Deno.writeTextFileSync(`${cwd}/package.json`, '{ "type": "module" }');
  await succeed("npm", ["install", ...packages], { cwd });
}

/** Copies programs of tests/ into a Node project, and gives the packages that they need. */
export function port(cwd, ...paths) {
  const packages = new Set();
  for (const path of paths) {
    const code = Deno.readTextFileSync(`${ROOT}tests/${path}`)
      .replace(
        /"(?:\.\.\/){2,}(.*)"/g,
        (_, file) =>
          `"${
            Object.keys(IMPORTS).find((name) =>
              IMPORTS[name] === new URL(file, MOD).href
            )
          }"`,
      )
      .replace(
        /"npm:((.+)@.+)"/g,
        (_, pinned, bare) => (packages.add(pinned), `"${bare}"`),
      );
    Deno.writeTextFileSync(`${cwd}/${path.split("/").pop()}`, code);
  }
  return [...packages];
}

export function runScript(folder, code, flags = ["-A"], env = {}) {
  return run(DENO, ["run", "--no-prompt", ...flags, script(folder, code)], {
    cwd: folder,
    env,
  });
}

/** Runs a shell line, in which `$DENO` is Deno. */
export function shell(line, options) {
  return run("bash", ["-o", "pipefail", "-c", line], options);
}

/** Runs a shell line on a real pseudo-terminal. A prompt would show in the output. */
export async function onTerminal(line, options) {
  const args = Deno.build.os === "linux"
    ? ["-qec", `timeout 20 ${line}`, "/dev/null"]
    : ["-q", "/dev/null", "sh", "-c", line];
  return (await run("script", args, options)).stdout.replaceAll("\r\n", "\n");
}

/** Whether to skip a test for want of a program. CI installs them all, and skips none. */
export function lacks(program) {
  if (Deno.env.get("CI")) return false;
  return !new Deno.Command("sh", { args: ["-c", `command -v ${program}`] })
    .outputSync().success;
}

/** Runs an action in another time zone. */
export async function inZone(zone, action) {
  const before = process.env.TZ ??
    Intl.DateTimeFormat().resolvedOptions().timeZone;
  process.env.TZ = zone;
  try {
    await action();
  } finally {
    process.env.TZ = before;
  }
}
