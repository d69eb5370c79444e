import { invalidError } from "../../internal/invalid.ts";
import { type Segment, Segments } from "./decode.ts";
import { endingOf, scan } from "./scan.ts";

/**
 * Decodes output as it arrives. Styles and an unfinished escape carry over from
 * one chunk to the next.
 *
 * @example
 * ```ts
 * import { type Decoder, Tone } from "@tincture/tincture";
 *
 * const decoder: Decoder = new Tone().decoder();
 * decoder.push("\x1b[3"); // []
 * decoder.push("1mFailed"); // [["Failed", "red"]]
 * decoder.end(); // []
 * ```
 */
export interface Decoder {
  /** Takes text, or UTF-8 that may be cut anywhere, and gives what it completes. */
  push(chunk: string | Uint8Array): Segment[];
  /** Gives what was held back, and starts afresh. */
  end(): Segment[];
}

export function decoder(): Decoder {
  let segments = new Segments();
  let bytes: TextDecoder | undefined;
  let held = "";
  /** Until a chunk has this in it, reading `held` again would be in vain. */
  let ending: RegExp | undefined;
  return {
    push(chunk) {
      if (typeof chunk !== "string" && !ArrayBuffer.isView(chunk)) {
        throw invalidError("chunk", chunk, "a string or a Uint8Array");
      }
      const text = typeof chunk === "string"
        ? chunk
        : (bytes ??= new TextDecoder()).decode(chunk, { stream: true });
      held += text;
      if (ending && !ending.test(text)) return [];
      // Half a character waits for its other half.
      const half = /^[\ud800-\udbff]$/.test(held.slice(-1))
        ? held.slice(-1)
        : "";
      const unfinished = scan(
        held.slice(0, held.length - half.length),
        segments,
        true,
      );
      held = unfinished + half;
      ending = unfinished && !half ? endingOf(unfinished) : undefined;
      return segments.take();
    },
    end() {
      scan(held + (bytes?.decode() ?? ""), segments);
      const rest = segments.take();
      [segments, held, ending] = [new Segments(), "", undefined];
      return rest;
    },
  };
}
