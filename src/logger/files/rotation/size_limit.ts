import { MAX_BYTES_PER_CHARACTER } from "../../encoding/bytes.ts";
import type { LogFile } from "../log_file.ts";
import type { Rotation } from "./rotation.ts";

/** We look again after using this share of the room, as others may write too. */
const SHARE = 32;

/** Says when a file is over a number of bytes. */
export function sizeLimit(
  limit: number,
): Pick<Rotation, "isNear" | "isDue" | "fits"> {
  const room = (file: LogFile) => limit - (file.seen?.size ?? 0);
  return {
    isNear: (file) => file.unseen * SHARE > room(file),
    isDue: (file) => room(file) < 0,
    fits: (file, _time, length) =>
      file.unseen + length * MAX_BYTES_PER_CHARACTER <= room(file),
  };
}
