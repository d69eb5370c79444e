import { type Report, ReportOnce } from "../../internal/report_once.ts";
import { readText } from "../encoding/bytes.ts";
import type { LogRecord } from "../entries/log_record.ts";
import type { Writer } from "../writers/writer.ts";
import type { LogFile } from "./log_file.ts";
import type { Rotation } from "./rotation/rotation.ts";
import type { Rotator } from "./rotation/rotator.ts";

/** Appends to whichever file has the path, and rotates it by a rule. */
export class FileWriter implements Writer {
  readonly atomic: boolean;
  readonly #file: LogFile;
  readonly #rule: Rotation | undefined;
  readonly #rotator: Rotator | undefined;
  readonly #fault: ReportOnce;
  readonly #systemClock: boolean;
  #lookedAt: number | undefined;

  /** `systemClock` says that a record's time is that of its write, which saves asking again. */
  constructor(
    file: LogFile,
    rule: Rotation | undefined,
    rotator: Rotator | undefined,
    report: Report,
    systemClock: boolean,
  ) {
    this.atomic = file.seen?.isFile !== false;
    this.#file = file;
    this.#rule = rule;
    this.#rotator = rotator;
    this.#fault = new ReportOnce(report);
    this.#systemClock = systemClock;
  }

  start(now: () => number): void {
    this.#rotator?.start(now);
  }

  write(text: string, first: LogRecord): void {
    const file = this.#file;
    const time = first.at.getTime();
    const now = this.#systemClock ? time : Date.now();
    // A look costs more than a write, so a burst shares one each millisecond.
    if (now !== this.#lookedAt || this.#rule?.isNear(file, time)) {
      this.#look(time, now);
    }
    file.append(text);
    this.#rule?.afterWrite?.(file, time);
  }

  fits(length: number, record: LogRecord): boolean {
    return this.#rule?.fits(this.#file, record.at.getTime(), length) ?? true;
  }

  close(): Promise<void> | undefined {
    this.#fault.guard(() => this.#file.close());
    return this.#rotator?.busy();
  }

  reopen(): void {
    this.#fault.guard(() => this.#file.open());
  }

  read(): string {
    return readText(this.#file.files.open(this.#file.path));
  }

  #look(time: number, now: number): void {
    const file = this.#file;
    const first = this.#lookedAt === undefined;
    this.#lookedAt = now;
    this.#fault.guard(() => {
      file.look();
      this.#rotator?.run(time);
      if (first && file.isTorn()) file.append("\n");
    });
  }
}
