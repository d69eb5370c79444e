import { type Report, ReportOnce } from "../../internal/report_once.ts";
import { readText } from "../encoding/bytes.ts";
import type { Writer } from "../writers/writer.ts";
import type { LogFile } from "./log_file.ts";
import type { Rotation } from "./rotation/rotation.ts";
import type { Rotator } from "./rotation/rotator.ts";

/**
 * Appends to whichever file has the path, and rotates it by a rule. `systemClock` says
 * that a record's time is that of its write, which saves asking again.
 */
export function fileWriter(
  file: LogFile,
  rule: Rotation | undefined,
  rotator: Rotator | undefined,
  report: Report,
  systemClock: boolean,
): Writer {
  const fault = new ReportOnce(report);
  let lookedAt = 0;

  function look(time: number, now: number): void {
    const first = lookedAt === 0;
    lookedAt = now;
    fault.guard(() => {
      file.look();
      rotator?.run(time);
      if (first && file.isTorn()) file.append("\n");
    });
  }

  return {
    atomic: file.seen?.isFile !== false,
    start: (now) => rotator?.start(now),
    write(text, entry) {
      const time = entry.at.getTime();
      const now = systemClock ? time : Date.now();
      // A look costs more than a write, so a burst shares one each millisecond.
      if (now !== lookedAt || rule?.isNear(file, time)) look(time, now);
      file.append(text);
      rule?.afterWrite?.(file, time);
    },
    fits: (length, entry) =>
      rule?.fits(file, entry.at.getTime(), length) ?? true,
    close() {
      fault.guard(() => file.close());
      return rotator?.busy();
    },
    reopen: () => fault.guard(() => file.open()),
    read: () => readText(file.files.open(file.path)),
  };
}
