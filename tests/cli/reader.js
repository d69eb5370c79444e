import { assertEquals } from "@std/assert";
import { CLI, DENO, lines, run } from "../helpers.js";

/** Runs the reader, in a zone that is not UTC. */
export function reader(args, input, cwd) {
  return run(DENO, [
    "run",
    "--no-prompt",
    ...cwd ? ["--allow-read"] : [],
    CLI,
    ...args,
  ], { input, cwd, env: { TZ: "Asia/Tokyo" } });
}

/** What the reader prints for some lines, when all goes well. */
export async function read(args, input, cwd) {
  const { code, stdout, stderr } = await reader(args, input?.join("\n"), cwd);
  assertEquals([code, stderr], [0, ""]);
  return lines(stdout);
}

/** A running process's output as it grows, and the promises of its ends. */
export function collect(child) {
  const text = { stdout: "", stderr: "" };
  const reading = Object.keys(text).map((name) =>
    child[name].pipeThrough(new TextDecoderStream()).pipeTo(
      new WritableStream({ write: (chunk) => void (text[name] += chunk) }),
    )
  );
  return { text, reading };
}
