import type { Entry } from "../entry/entry.ts";
import { host } from "../runtime/host.ts";
import type { Writer } from "./writer.ts";

const BATCH_LENGTH = 32_768;
/** Half of the promised 100 ms, as timers run late. */
const DELAY_MS = 50;

/** The buffers that may hold records. Idle ones can be collected. */
const waiting = new Set<BufferedWriter>();
let watching = false;
/** While the process may be ending, later listeners' records cannot wait. */
let ending = false;

function later(action: () => void, ms: number): ReturnType<typeof setTimeout> {
  const timer = setTimeout(action, ms);
  host().unref(timer);
  return timer;
}

function drainAll(): void {
  ending = true;
  for (const buffer of waiting) buffer.flush();
  // This runs only if somebody handled the error and the process goes on.
  later(() => ending = false, 0);
}

/** Joins whole records into fewer writes. */
export class BufferedWriter implements Writer {
  readonly #writer: Writer;
  #text = "";
  #records = 0;
  #first: Entry | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(writer: Writer) {
    this.#writer = writer;
    if (!watching) host().onExit(drainAll);
    watching = true;
  }

  write(text: string, entry: Entry): void {
    if (this.#writer.fits?.(this.#text.length, entry) === false) this.#drain();
    this.#first ??= entry;
    const waited = entry.at.getTime() - this.#first.at.getTime();
    this.#text += text;
    this.#records++;
    const { level } = entry;
    const urgent = level === "error" || level === "fatal" ||
      level === "unknown";
    // A busy program never lets the timer run, so the deadline is checked here.
    const due = this.#text.length >= BATCH_LENGTH || waited >= DELAY_MS;
    if (urgent || due || ending) this.#drain();
    else if (this.#timer === undefined) {
      this.#timer = later(() => this.#rest(), DELAY_MS);
      waiting.add(this);
    }
  }

  flush(): Promise<unknown> | undefined {
    this.#rest();
    return this.#writer.flush?.();
  }

  close(): Promise<unknown> | void {
    this.#rest();
    return this.#writer.close?.();
  }

  reopen(): void {
    this.#rest();
    this.#writer.reopen?.();
  }

  read(): string {
    this.#rest();
    return this.#writer.read?.() ?? "";
  }

  #rest(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    waiting.delete(this);
    this.#drain();
  }

  #drain(): void {
    const [text, first, records] = [this.#text, this.#first, this.#records];
    if (first === undefined) return;
    this.#text = "";
    this.#first = undefined;
    this.#records = 0;
    this.#writer.write(text, first, records);
  }
}
