// Runs the given tests, or else all of them and the examples in the docs.
import { runWithStd } from "./with_std.ts";

const everything = ["--doc", "tests", "mod.ts", "src"];
runWithStd("test", Deno.args.length > 0 ? Deno.args : everything);
