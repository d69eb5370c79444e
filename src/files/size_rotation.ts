import type { Files } from "../runtime/types.ts";
import type { LogFile } from "./log_file.ts";
import type { Rotation } from "./rotation.ts";

/** We look again after using this share of the room, as others may write too. */
const SHARE = 32;
const MAX_BYTES_PER_CHARACTER = 3;

/** Makes all the moves or none, so that a retry never shifts archives twice. */
function moveAll(files: Files, moves: [from: string, to: string][]): void {
  let done = 0;
  try {
    for (; done < moves.length; done++) files.rename(...moves[done]);
  } catch (error) {
    for (const [from, to] of moves.slice(0, done).reverse()) {
      files.rename(to, from);
    }
    throw error;
  }
}

/** Shifts a full file to `.0`, `.0` to `.1` and so on. */
export class SizeRotation implements Rotation {
  readonly #limit: number;
  readonly #last: number;

  constructor(count: number, limit: number) {
    this.#limit = limit;
    this.#last = Math.max(count, 2) - 2;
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

  archive({ files, path }: LogFile): void {
    const [folder, name] = files.split(path);
    const numbers = this.#archives(files, folder, name);
    const moves = numbers.filter((number) => number < this.#last)
      .map((
        number,
      ): [string, string] => [`${path}.${number}`, `${path}.${number + 1}`]);
    moves.push([path, `${path}.0`]);
    // The oldest archive steps aside, and goes only once all else has worked.
    const oldest = `${path}.${this.#last}`;
    const aside = `${folder}.${name}.old`;
    const replaced = numbers[0] === this.#last && moves[0][1] === oldest;
    if (replaced) moves.unshift([oldest, aside]);
    for (const [from] of moves) {
      if (files.stat(from)?.isFile !== false) continue;
      throw new Error(`"${from}" is in the way, and is not a file.`);
    }
    moveAll(files, moves);
    if (replaced) files.remove(aside);
  }

  /** The numbers of the archives that are ours to move, highest first. */
  #archives(files: Files, folder: string, name: string): number[] {
    return files.list(folder)
      .filter((each) => each.startsWith(`${name}.`))
      .map((each) => each.slice(name.length + 1))
      .filter((ending) => /^(0|[1-9]\d*)$/.test(ending))
      .map(Number)
      .filter((number) => number <= this.#last)
      .sort((a, b) => b - a);
  }

  #room(file: LogFile): number {
    return this.#limit - (file.seen?.size ?? 0);
  }
}
