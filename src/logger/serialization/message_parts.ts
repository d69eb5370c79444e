import { isObject, isTemplate } from "../../internal/objects.ts";
import { isLoggedError, type Value } from "./value.ts";

/** Gives a value's text from its masked copy. */
export type Show = (copy: Value | undefined) => string;

export function showValue(copy: Value | undefined): string {
  if (isLoggedError(copy)) {
    return [copy.name, copy.message].filter(Boolean).join(": ");
  }
  return isObject(copy) ? JSON.stringify(copy) : String(copy);
}

/** Another copy of the package may be the one to render it, so the key is global. */
export const RENDER: unique symbol = /* @__PURE__ */ Symbol.for(
  "@tincture/tincture.message",
);

/** A message with values in it, which each stream masks before they are text. */
export class MessageParts {
  readonly #parts: (string | [value: unknown, show: Show])[] = [];

  /** The arguments of a tagged template as parts, and else undefined. */
  static ofTemplate(args: readonly unknown[]): MessageParts | undefined {
    const texts = args[0];
    if (!isTemplate(texts, args.length - 1)) return undefined;
    const parts = new MessageParts();
    // A text with a bad escape, as in `C:\users`, exists only in its raw form.
    texts.raw.forEach((raw, i) => {
      if (i > 0) parts.addValue(args[i]);
      parts.addText(texts[i] ?? raw);
    });
    return parts;
  }

  addText(text: string): void {
    this.#parts.push(text);
  }

  addValue(value: unknown, show: Show = showValue): void {
    this.#parts.push([value, show]);
  }

  /** `copy` gives a value as masked, plain data. */
  [RENDER](copy: (value: unknown) => Value | undefined): string {
    let text = "";
    for (const part of this.#parts) {
      text += typeof part === "string" ? part : part[1](copy(part[0]));
    }
    return text;
  }
}
