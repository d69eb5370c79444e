/** Hears the visible text and the colour codes of terminal output. */
export interface Listener {
  text(text: string): void;
  style(parameters: string): void;
}

// A bounded search for each part, so that no input is read more than twice.
const INTRODUCER = /[\x1b\x90\x98\x9b\x9d-\x9f]/g;
const STRING_END = /[\x07\x18\x1a\x1b\x90\x98\x9b-\x9f]|$/g;

function skipRange(
  text: string,
  from: number,
  low: number,
  high: number,
): number {
  let at = from;
  while (text.charCodeAt(at) >= low && text.charCodeAt(at) <= high) at++;
  return at;
}

/** `ESC [`, parameters, and one final letter. */
function control(text: string, from: number, listener: Listener): number {
  const digits = skipRange(text, from, 0x30, 0x3b);
  if (text[digits] === "m") {
    listener.style(text.slice(from, digits));
    return digits + 1;
  }
  const end = skipRange(text, digits, 0x20, 0x3f);
  const final = text.charCodeAt(end);
  return final >= 0x40 && final <= 0x7e ? end + 1 : end;
}

/** A title, link or picture, which runs up to a terminator. */
function string(text: string, from: number): number {
  STRING_END.lastIndex = from;
  const { index, 0: found } = STRING_END.exec(text)!;
  if (found !== "" && "\x07\x18\x1a\x9c".includes(found)) return index + 1;
  if (text.startsWith("\x1b\\", index)) return index + 2;
  // Unfinished: it takes its own line with it, and not the rest of the text.
  const newline = text.slice(from, index).indexOf("\n");
  return newline < 0 ? index : from + newline;
}

/** Reads the escape at `start`, and gives the position after it. */
function escape(text: string, start: number, listener: Listener): number {
  const code = text.charCodeAt(start);
  const from = code === 0x1b ? start + 2 : start + 1;
  // An eight-bit introducer is short for ESC and the letter 64 below it.
  const letter = code === 0x1b
    ? text[start + 1]
    : String.fromCharCode(code - 64);
  if (letter === "[") return control(text, from, listener);
  if (letter && "]PX^_".includes(letter)) return string(text, from);
  if (letter === "c") listener.style("0");
  const end = skipRange(text, start + 1, 0x20, 0x2f);
  const final = text.charCodeAt(end);
  return final >= 0x30 && final <= 0x7e ? end + 1 : end;
}

/** Walks terminal output once, dropping the escapes that are not colour. */
export function scan(text: string, listener: Listener): void {
  let position = 0;
  while (position < text.length) {
    INTRODUCER.lastIndex = position;
    const start = INTRODUCER.test(text)
      ? INTRODUCER.lastIndex - 1
      : text.length;
    if (start > position) listener.text(text.slice(position, start));
    if (start === text.length) return;
    position = escape(text, start, listener);
  }
}
