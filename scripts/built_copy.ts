import { run } from "./run_command.ts";

/** These describe the repository, or need its sources. */
export const NOT_PUBLIC = /layout_test|docs?_test|copies_test|judging_test/;

/** Makes a copy of the tests in which each entry point leads to its bundle, and no source is left. */
export function builtCopy(folder: string): void {
  run("rm", "-rf", folder);
  run(Deno.execPath(), "run", "-A", "scripts/build.ts", `${folder}/dist`);
  run("cp", "-r", `${folder}/dist/npm/.`, "tests", "docs", "deno.json", folder);
  const { exports } = JSON.parse(Deno.readTextFileSync(`${folder}/deno.json`));
  for (const path of Object.values<string>(exports)) {
    const bundle = `${folder}/${path.replace(/ts$/, "js")}`;
    // The reader runs only as the main module.
    const code = path === exports["./cli"]
      ? Deno.readTextFileSync(bundle)
      : `// @ts-types="${folder}/dist/jsr/sources/${path}"\nexport * from "${bundle}";\n`;
    Deno.writeTextFileSync(`${folder}/${path}`, code);
  }
}
