import { Memo } from "../internal/memo.ts";
import { type Listener, scan } from "./scan.ts";
import { type Command, commands } from "./sgr.ts";
import type { Style } from "./styles.ts";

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
const parsed = /* @__PURE__ */ new Memo(commands);

class Decoder implements Listener {
  readonly segments: Segment[] = [];
  readonly #active: Command[] = [];
  /** The segment that more text would join, until the styles change. */
  #current: Segment | undefined;

  text(text: string): void {
    if (this.#current) {
      this.#current[0] += text;
      return;
    }
    this.#current = [text];
    for (const { style } of this.#active) this.#current.push(style!);
    this.segments.push(this.#current);
  }

  style(parameters: string): void {
    for (const command of parsed.get(parameters)) this.#apply(command);
  }

  #apply(command: Command): void {
    const active = this.#active;
    const before = active.length;
    let kept = 0;
    for (let i = 0; i < before; i++) {
      if (active[i].style === command.style) return;
      if ((active[i].slots & command.slots) === 0) active[kept++] = active[i];
    }
    while (active.length > kept) active.pop();
    if (command.style !== undefined) active.push(command);
    else if (kept === before) return;
    this.#current = undefined;
  }
}

export function decode(text: string): Segment[] {
  const decoder = new Decoder();
  scan(text, decoder);
  return decoder.segments;
}

export function strip(text: string): string {
  let visible = "";
  scan(text, { text: (piece) => visible += piece, style() {} });
  return visible;
}
