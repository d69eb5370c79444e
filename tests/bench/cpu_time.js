import process from "node:process";

/** Answers each input with the CPU time so far, in microseconds, and exits at its end. */
export function reportCpuTime() {
  process.stdin.on("end", () => process.exit()).on("data", () => {
    const { user, system } = process.cpuUsage();
    console.log(String(user + system));
  });
}
