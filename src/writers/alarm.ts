import type { Report } from "./writer.ts";

/** Reports a fault once, and not again until it has ended. */
export class Alarm {
  raised = false;
  readonly #report: Report;

  constructor(report: Report) {
    this.#report = report;
  }

  raise(error: unknown): void {
    if (this.raised) return;
    this.raised = true;
    this.#report(error);
  }

  clear(): void {
    this.raised = false;
  }
}
