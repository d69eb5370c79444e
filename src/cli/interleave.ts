import type { Printed } from "./feed.ts";
import { compareMoments, type Moment } from "./parse/time.ts";

/** Batches of output, and undefined whenever what is followed has no more for now. */
export type Input = AsyncGenerator<Printed[] | undefined>;

/** Waits until an input may have more, and says whether to go on. */
export type Rest = () => Promise<boolean>;

const BATCH_LINES = 256;
const BEFORE_ALL: Moment = { ms: -Infinity, ns: 0 };

/** Each input to its end, or to where it has got, and then round again. */
export async function* inTurn(inputs: Input[], rest: Rest): Input {
  for (let open = inputs; open.length > 0;) {
    const growing: Input[] = [];
    for (const input of open) {
      let next;
      while ((next = await input.next()).value) yield next.value;
      if (!next.done) growing.push(input);
    }
    open = growing;
    if (open.length === 0) return;
    yield undefined;
    if (!await rest()) return;
  }
}

/** One input and the batch that it is at. */
class Cursor {
  ended = false;
  readonly #input: Input;
  #batch: Printed[] = [];
  #position = 0;

  constructor(input: Input) {
    this.#input = input;
  }

  get head(): Printed | undefined {
    return this.#batch[this.#position];
  }

  /** A line from before the first time comes first. */
  get time(): Moment {
    const { time } = this.head!;
    return Number.isNaN(time.ms) ? BEFORE_ALL : time;
  }

  take(): Printed {
    return this.#batch[this.#position++];
  }

  /** Reads on until there is a line, or none for now. */
  async fill(): Promise<void> {
    while (!this.head) {
      const { value, done } = await this.#input.next();
      this.ended = done === true;
      if (!value) return;
      [this.#batch, this.#position] = [value, 0];
    }
  }
}

/** The inputs by time, holding one batch of each. */
export async function* byTime(inputs: Input[], rest: Rest): Input {
  for (let open = inputs.map((input) => new Cursor(input)); open.length > 0;) {
    for (const cursor of open) await cursor.fill();
    let ready = open.filter(({ head }) => head);
    let [current] = ready;
    let batch: Printed[] = [];
    while (ready.length > 0) {
      // On a tie the same input goes on, which keeps a stack trace with its record.
      for (const cursor of ready) {
        if (!current.head || compareMoments(cursor.time, current.time) < 0) {
          current = cursor;
        }
      }
      batch.push(current.take());
      if (current.head && batch.length < BATCH_LINES) continue;
      yield batch;
      batch = [];
      for (const cursor of open) if (!cursor.ended) await cursor.fill();
      ready = open.filter(({ head }) => head);
    }
    open = open.filter(({ ended }) => !ended);
    if (open.length === 0) return;
    yield undefined;
    if (!await rest()) return;
  }
}
