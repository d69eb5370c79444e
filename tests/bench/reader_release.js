// Compares the reader with a release's, as whole processes on Deno:
//   deno run -A tests/bench/reader_release.js [COMMIT] [LINES]
import { fileURLToPath } from "node:url";

const [release = "cd02dd6", lines = "300000"] = Deno.args;
const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const ROUNDS = 5;

const levelOf = (i) => i % 50 ? "info" : "warn";
const timeOf = (i) => 1790000000000 + i;
const pino = (i) =>
  JSON.stringify({
    level: i % 50 ? 30 : 40,
    time: timeOf(i),
    name: "shop",
    user: i,
    status: i % 50 ? 200 : 500,
    msg: "Saved the order",
  });
const LOGS = {
  pino,
  ours: (i) =>
    JSON.stringify({
      logger: "shop",
      level: levelOf(i).toUpperCase(),
      time: new Date(timeOf(i)).toISOString().replace("Z", "+00:00"),
      message: "Saved the order",
      user: i,
    }),
  ecs: (i) =>
    JSON.stringify({
      "@timestamp": new Date(timeOf(i)).toISOString(),
      "log.level": levelOf(i),
      message: "GET /cart 200",
      "ecs.version": "8.10.0",
      "log.logger": "http",
      http: { request: { method: "GET" }, response: { status_code: 200 } },
      url: { path: "/cart" },
      event: { duration: i * 1000 },
      requestId: `r${i}`,
    }),
  text: (i) => `2026-01-15 09:30:00.000 INFO  shop Saved  order={"id":${i}}`,
};
/** `$READ` is the reader. */
const JOBS = [
  "$READ < pino",
  "cat pino | $READ",
  "cat pino | $READ --level warn",
  "$READ --where 'status>=500' pino",
  "$READ --merge --since 2026-01-01 pino ours",
  "$READ ecs",
  "$READ --where requestId=r7 ecs",
  "$READ text",
];

const cwd = Deno.makeTempDirSync();

function shell(line, env) {
  const { success, stdout } = new Deno.Command("bash", {
    args: ["-o", "pipefail", "-c", line],
    cwd,
    env,
    stderr: "inherit",
  }).outputSync();
  if (!success) throw new Error(`This failed: ${line}`);
  return new TextDecoder().decode(stdout);
}

try {
  shell('git -C "$ROOT" archive "$RELEASE" src | tar -x', {
    ROOT,
    RELEASE: release,
  });
  for (const [name, line] of Object.entries(LOGS)) {
    const all = Array.from({ length: Number(lines) }, (_, i) => line(i));
    Deno.writeTextFileSync(`${cwd}/${name}`, all.join("\n") + "\n");
  }
  console.log(`Today's speed against ${release}'s. Over 1 is faster.`);
  for (const job of JOBS) {
    const [times, counts] = [[[], []], new Set()];
    for (let round = 0; round < ROUNDS; round++) {
      for (const [i, root] of [cwd, ROOT].entries()) {
        const READ = `${Deno.execPath()} run -R ${root}/src/cli/main.ts`;
        const start = performance.now();
        counts.add(shell(`${job} | wc -l`, { READ }));
        times[i].push(performance.now() - start);
      }
    }
    if (counts.size > 1) throw new Error(`They print different lines: ${job}`);
    const [old, now] = times.map((each) =>
      each.sort((a, b) => a - b)[ROUNDS >> 1]
    );
    console.log(`${(old / now).toFixed(2)}x  ${job}`);
  }
} finally {
  Deno.removeSync(cwd, { recursive: true });
}
