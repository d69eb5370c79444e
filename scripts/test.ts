// Runs the given tests, or else all of them. With --built, it runs
// the tests of the public interface against the bundles.
import { builtCopy, NOT_PUBLIC } from "./built_copy.ts";
import { filesIn } from "./files_in.ts";
import { runWithStd, stdFlags } from "./with_std.ts";

const checkout = Deno.realPathSync(`${import.meta.dirname}/..`);
const built = Deno.args[0] === "--built";
if (Deno.args.length > 0 && !built) runWithStd("test", Deno.args);

// The programs that tests start use the bundles either way, as those load much faster.
// The folder is always the same, so that Deno's caches stay warm.
const copy = `${checkout}/dist/test`;
builtCopy(copy);
const root = built ? copy : checkout;

// A process for each file: `--parallel` runs threads, which share the time zone
// and the environment that tests set.
const jobs = [...filesIn(`${root}/tests`, "tests/")].sort().filter((file) =>
  file.endsWith("_test.js") && !(built && NOT_PUBLIC.test(file))
).map((file) => ["--no-check", file]);
const flags = stdFlags();
const totals = { passed: 0, failed: 0, skipped: 0 };

async function work(): Promise<void> {
  for (let job; (job = jobs.shift());) {
    const start = performance.now();
    const { success, stdout, stderr } = await new Deno.Command(
      Deno.execPath(),
      {
        args: ["test", "-A", ...flags, ...job],
        cwd: root,
        env: {
          TINCTURE_BUNDLES: copy,
          ...built ? {} : { TINCTURE_QUICK: "1" },
        },
      },
    ).output();
    const [out, err] = [stdout, stderr].map((bytes) =>
      new TextDecoder().decode(bytes)
    );
    const summary = out.slice(out.lastIndexOf(" passed") - 20);
    const count = (word: string) =>
      Number(new RegExp(`(\\d+) ${word}`).exec(summary)?.[1] ?? 0);
    totals.passed += count("passed");
    totals.failed += success ? 0 : count("failed") || 1;
    totals.skipped += count("ignored");
    const seconds = ((performance.now() - start) / 1000).toFixed(1);
    console.log(`${success ? "ok" : "FAILED"} ${job.at(-1)} (${seconds} s)`);
    if (!success) console.log(out + err);
  }
}

// One more than the cores, as many tests wait.
await Promise.all(
  Array.from({ length: navigator.hardwareConcurrency + 1 }, work),
);
if (!built) {
  console.log("The slow tests were skipped. `deno task test:built` runs them.");
}
console.log(
  `${totals.passed} passed, ${totals.failed} failed, ${totals.skipped} skipped`,
);
Deno.exit(totals.failed > 0 ? 1 : 0);
