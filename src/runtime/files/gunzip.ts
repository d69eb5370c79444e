import { builtin } from "../builtin.ts";

interface Inflater {
  write(bytes: Uint8Array, done: () => void): void;
  end(): void;
  destroy(): void;
  on(event: string, listener: (value: never) => void): Inflater;
}

/** Small, as a piece may unpack to a thousand times its size. */
const PIECE = 4096;

/**
 * Unpacks gzip, and gives all that it can before any error. Unlike
 * `DecompressionStream`, Node's module also reads files that were joined.
 */
export async function* gunzip(
  chunks: Iterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const inflater = builtin<{ createGunzip(): Inflater }>("node:zlib")!
    .createGunzip();
  const ready: Uint8Array[] = [];
  let failure: unknown;
  let ended = false;
  let wake = (): void => {};
  inflater.on("data", (bytes) => ready.push(bytes))
    .on("error", (error) => (failure = error, wake()))
    .on("end", () => (ended = true, wake()));
  const step = (action: (done: () => void) => void) =>
    new Promise<void>((resolve) => action(wake = resolve));
  try {
    for (const chunk of chunks) {
      for (let at = 0; at < chunk.length && !failure; at += PIECE) {
        if (ended) throw new Error("other bytes follow its end");
        await step((done) => inflater.write(chunk.slice(at, at + PIECE), done));
        yield* ready.splice(0);
      }
      if (failure) break;
    }
    if (!failure && !ended) await step(() => inflater.end());
    yield* ready.splice(0);
    if (failure) throw failure;
  } finally {
    inflater.destroy();
  }
}
