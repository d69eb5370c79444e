import { Memo } from "../../internal/memo.ts";
import { type Listener, scan } from "./scan.ts";
import { ActiveStyles, type Command, commands } from "../sgr.ts";
import type { Style } from "../styles.ts";

/**
 * A run of text and the styles in force on it, in the order they were set.
 *
 * @example
 * ```ts
 * import { Tone, type Segment } from "@tincture/tincture";
 *
 * const segments: Segment[] = new Tone().decode("\x1b[1mBold\x1b[0m");
 * ```
 */
export type Segment = [text: string, ...styles: Style[]];

/** Programs use a handful of codes over and over. */
export const parsedCodes: Memo<Command[]> = /* @__PURE__ */ new Memo(commands);

/** Gathers what a scan finds into segments. */
export class Segments implements Listener {
  #segments: Segment[] = [];
  readonly #active = new ActiveStyles();
  /** The segment that more text would join, until the styles change. */
  #current: Segment | undefined;

  text(text: string): void {
    if (this.#current) {
      this.#current[0] += text;
      return;
    }
    this.#current = [text];
    for (const { style } of this.#active.commands) this.#current.push(style!);
    this.#segments.push(this.#current);
  }

  style(parameters: string): void {
    for (const command of parsedCodes.get(parameters)) {
      if (this.#active.apply(command)) this.#current = undefined;
    }
  }

  /** Gives the segments so far. The styles stay in force. */
  take(): Segment[] {
    const segments = this.#segments;
    this.#segments = [];
    this.#current = undefined;
    return segments;
  }
}

export function decode(text: string): Segment[] {
  const segments = new Segments();
  scan(text, segments);
  return segments.take();
}

export function strip(text: string): string {
  let visible = "";
  scan(text, { text: (piece) => visible += piece, style() {} });
  return visible;
}
