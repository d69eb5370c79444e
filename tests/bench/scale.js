// Does one job at one size, and prints its time and the memory it added.
import process from "node:process";
import {
  collapseProgress,
  Logger,
  Tone,
  ValueSet,
  Wholeable,
} from "../../mod.ts";
import { check } from "./race.js";

class Point extends Wholeable(["x", "y"]) {}

/** Each gives what it built, so that it is still alive when memory is read. */
export const JOBS = {
  "Records logged"(size) {
    let count = 0;
    const logger = new Logger({
      io: { write: () => count++ },
      level: "info",
      formatter: "json",
      filters: ["password"],
    });
    for (let i = 0; i < size; i++) logger.info("Saved", { user: i, path: "/" });
    check(count === size, "records are missing");
    return logger;
  },
  "Grid points in a ValueSet"(size) {
    const set = new ValueSet();
    for (let i = 0; i < size; i++) {
      set.add(new Point({ x: i % 1000, y: Math.floor(i / 1000) }));
    }
    check(set.size === size, "points are missing");
    return set;
  },
  "Segments decoded"(size) {
    const segments = new Tone().decode("\x1b[1;31mword\x1b[0m".repeat(size));
    check(segments.length === size, "segments are missing");
    return segments;
  },
  "Progress frames collapsed"(size) {
    // Each bar of two lines is drawn ten times.
    const frame = "\x1b[2K\x1b[32m=====>\x1b[0m 50%\n\x1b[2Kfile.txt\n";
    const text = collapseProgress(
      (frame + `\x1b[2A${frame}`.repeat(9)).repeat(size / 10),
    );
    check(text.split("\n").length === size / 5 + 1, "frames are left");
    return text;
  },
  "Erasures in one long line collapsed"(size) {
    const text = collapseProgress("ab\b\x1b[1Kc".repeat(size));
    check(text.trim() === "c", "erased text is left");
    return text;
  },
};

if (import.meta.main) {
  const [job, size] = [JOBS[Deno.args[0]], Number(Deno.args[1])];
  const heap = () => (globalThis.gc(), process.memoryUsage().heapUsed);
  job(1000);
  const before = heap();
  const start = performance.now();
  globalThis.built = job(size);
  const time = (performance.now() - start) * 1e6;
  console.log(JSON.stringify({ time, memory: heap() - before }));
}
