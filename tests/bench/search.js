import { Logger } from "../../mod.ts";
import { median } from "./race.js";

/** Each looks like the start of a secret over and over. */
const NEAR_MATCHES = [
  "token: a ",
  "token=",
  "a=",
  '"token":"\\',
  "://a:",
  "Bearer ",
  "eyJa-",
  "sk-",
  "-----BEGIN ",
];

/** The nanoseconds that masking a tenth of a megabyte takes, and a megabyte, for each. */
export function searchTimes() {
  const logger = new Logger({ io: null, level: "info", maskSecrets: true });
  return NEAR_MATCHES.map((
    piece,
  ) => [
    piece,
    ...[100_000, 1_000_000].map((size) => {
      const text = piece.repeat(size / piece.length);
      return median(Array.from({ length: 9 }, () => {
        const start = performance.now();
        logger.info(text);
        return (performance.now() - start) * 1e6;
      }));
    }),
  ]);
}
