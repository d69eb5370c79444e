import { runWithStd } from "./with_std.ts";

runWithStd("run", ["tests/bench/main.js", ...Deno.args]);
