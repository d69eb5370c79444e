import { pause } from "../../../runtime/blocking.ts";
import { closing } from "../../../runtime/closing.ts";
import type {
  AppendHandle,
  Files,
  FileSource,
} from "../../../runtime/files/file_types.ts";

const CHUNK_SIZE = 65_536;

/** Gzips a file into another, and lets the program run between the pieces. */
export async function gzip(
  source: FileSource,
  target: AppendHandle,
  onProgress: () => void,
): Promise<void> {
  let pieces = 0;
  const plain = new ReadableStream<BufferSource>({
    async pull(controller) {
      // The compressor alone would never give way to a timer or a request.
      if (++pieces % 4 === 0) await pause(0).then(onProgress);
      const chunk = new Uint8Array(CHUNK_SIZE);
      const count = source.read(chunk);
      if (count > 0) controller.enqueue(chunk.subarray(0, count));
      else controller.close();
    },
  });
  await plain.pipeThrough(new CompressionStream("gzip")).pipeTo(
    new WritableStream({
      write(bytes) {
        for (let sent = 0; sent < bytes.length;) {
          sent += target.write(bytes.subarray(sent));
        }
      },
    }),
  );
}

function checksum(file: FileSource): number {
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let bits = byte;
    for (let i = 0; i < 8; i++) {
      bits = bits & 1 ? 0xedb88320 ^ bits >>> 1 : bits >>> 1;
    }
    return bits;
  });
  const chunk = new Uint8Array(CHUNK_SIZE);
  let crc = -1;
  for (let count; (count = file.read(chunk)) > 0;) {
    for (let i = 0; i < count; i++) {
      crc = table[(crc ^ chunk[i]) & 255] ^ crc >>> 8;
    }
  }
  return ~crc >>> 0;
}

/** Whether a gzip file ends in the length and checksum of a plain one. */
export function isGzipOf(
  files: Files,
  packedPath: string,
  plainPath: string,
): boolean {
  const trailer = new DataView(new ArrayBuffer(8));
  const count = closing(files.open(packedPath), (file) => {
    file.seek(Math.max(file.stat().size - 8, 0));
    return file.read(new Uint8Array(trailer.buffer));
  });
  return count === 8 &&
    closing(
      files.open(plainPath),
      (file) =>
        file.stat().size % 2 ** 32 === trailer.getUint32(4, true) &&
        checksum(file) === trailer.getUint32(0, true),
    );
}
