import type { Entry } from "../entry/entry.ts";
import { Alarm } from "./alarm.ts";
import { readText } from "./bytes.ts";
import type { LogFile } from "./log_file.ts";
import type { Rotation } from "./rotation.ts";
import { Rotator } from "./rotator.ts";
import type { Report, Writer } from "./writer.ts";

/** Appends to whichever file has the path, and rotates it by a rule. */
export class FileWriter implements Writer {
  readonly #file: LogFile;
  readonly #rule: Rotation | undefined;
  readonly #rotator: Rotator | undefined;
  readonly #alarm: Alarm;
  #lookedAt = 0;

  constructor(file: LogFile, rule: Rotation | undefined, report: Report) {
    this.#file = file;
    this.#rule = rule;
    this.#rotator = rule && new Rotator(file, rule, report);
    this.#alarm = new Alarm(report);
  }

  write(text: string, entry: Entry): void {
    const time = entry.at.getTime();
    const now = Date.now();
    let mend = false;
    // A look costs more than a write, so a burst shares one each millisecond.
    if (now !== this.#lookedAt || this.#rule?.isNear(this.#file, time)) {
      const first = this.#lookedAt === 0;
      this.#lookedAt = now;
      this.#guard(() => {
        this.#file.look();
        this.#rotator?.run(time, now);
        mend = first && this.#file.isTorn();
      });
    }
    this.#file.append(mend ? "\n" + text : text);
    this.#rule?.afterWrite?.(this.#file, time, now);
  }

  fits(length: number, entry: Entry): boolean {
    return this.#rule?.fits(this.#file, entry.at.getTime(), length) ?? true;
  }

  close(): void {
    this.#guard(() => this.#file.close());
  }

  reopen(): void {
    this.#guard(() => this.#file.open());
  }

  read(): string {
    return readText(this.#file.files.open(this.#file.path));
  }

  #guard(action: () => void): void {
    try {
      action();
      this.#alarm.clear();
    } catch (error) {
      this.#alarm.raise(error);
    }
  }
}
