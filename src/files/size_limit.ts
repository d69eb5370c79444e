import type { LogFile } from "./log_file.ts";

/** We look again after using this share of the room, as others may write too. */
const SHARE = 32;
const MAX_BYTES_PER_CHARACTER = 3;

/** Says when a file is over a number of bytes. The methods are a `Rotation`'s. */
export class SizeLimit {
  readonly #limit: number;

  constructor(limit: number) {
    this.#limit = limit;
  }

  isNear(file: LogFile): boolean {
    return file.unseen * SHARE > this.#room(file);
  }

  isDue(file: LogFile): boolean {
    return this.#room(file) < 0;
  }

  fits(file: LogFile, _time: number, length: number): boolean {
    return file.unseen + length * MAX_BYTES_PER_CHARACTER <= this.#room(file);
  }

  #room(file: LogFile): number {
    return this.#limit - (file.seen?.size ?? 0);
  }
}
