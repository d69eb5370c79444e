/** Hears the visible text and the colour codes of terminal output. */
export interface Listener {
  text(text: string): void;
  style(parameters: string): void;
  /** A link begins, or with an empty address ends. */
  link?(address: string): void;
  /** Any other `ESC [` with only numbers before its final letter, such as a move. */
  control?(letter: string, parameters: string): void;
}

// A bounded search for each part, so that no input is read more than twice.
// Shift Out and Shift In choose a character set, as `tput sgr0` does under screen.
const INTRODUCER = /[\x0e\x0f\x1b\x90\x98\x9b\x9d-\x9f]/g;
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

/** Given for an escape that more text could go on with. */
const UNFINISHED = -1;

/** `ESC [`, parameters, and one final letter. */
function control(
  text: string,
  from: number,
  listener: Listener,
  more: boolean,
): number {
  const digits = skipRange(text, from, 0x30, 0x3b);
  if (text[digits] === "m") {
    listener.style(text.slice(from, digits));
    return digits + 1;
  }
  const end = skipRange(text, digits, 0x20, 0x3f);
  if (more && end === text.length) return UNFINISHED;
  const final = text.charCodeAt(end);
  if (!(final >= 0x40 && final <= 0x7e)) return end;
  if (end === digits) listener.control?.(text[end], text.slice(from, end));
  return end + 1;
}

/** A title, link or picture, which runs up to a terminator. */
function string(
  text: string,
  from: number,
  more: boolean,
  hear?: (body: string) => void,
): number {
  STRING_END.lastIndex = from;
  const { index, 0: found } = STRING_END.exec(text)!;
  if (more && (found === "" || found === "\x1b" && index + 1 === text.length)) {
    return UNFINISHED;
  }
  const terminator = found !== "" && "\x07\x18\x1a\x9c".includes(found)
    ? 1
    : text.startsWith("\x1b\\", index)
    ? 2
    : 0;
  if (terminator > 0) {
    hear?.(text.slice(from, index));
    return index + terminator;
  }
  // Unfinished: it takes its own line with it, and not the rest of the text.
  const newline = text.slice(from, index).indexOf("\n");
  return newline < 0 ? index : from + newline;
}

/** Reads the escape at `start`, and gives the position after it. */
function escape(
  text: string,
  start: number,
  listener: Listener,
  more: boolean,
): number {
  const code = text.charCodeAt(start);
  if (code < 0x1b) return start + 1;
  const from = code === 0x1b ? start + 2 : start + 1;
  // An eight-bit introducer is short for ESC and the letter 64 below it.
  const letter = code === 0x1b
    ? text[start + 1]
    : String.fromCharCode(code - 64);
  if (letter === "[") return control(text, from, listener, more);
  if (letter === "]" && listener.link && text.startsWith("8;", from)) {
    return string(
      text,
      from,
      more,
      (body) => listener.link!(body.replace(/^8;[^;]*;?/, "")),
    );
  }
  if (letter && "]PX^_".includes(letter)) return string(text, from, more);
  if (letter === "c") listener.style("0");
  // Reverse Index, which `tput cuu1` writes under screen and tmux.
  if (letter === "M") listener.control?.("A", "");
  // The older spellings of saving and restoring the cursor.
  if (letter === "7") listener.control?.("s", "");
  if (letter === "8") listener.control?.("u", "");
  const end = skipRange(text, start + 1, 0x20, 0x2f);
  if (more && end === text.length) return UNFINISHED;
  const final = text.charCodeAt(end);
  return final >= 0x30 && final <= 0x7e ? end + 1 : end;
}

/**
 * Walks terminal output once, dropping the escapes that are not colour. If there
 * is `more` to come, it stops at an unfinished one, and gives the rest.
 */
export function scan(
  text: string,
  listener: Listener,
  more: boolean = false,
): string {
  let position = 0;
  while (position < text.length) {
    INTRODUCER.lastIndex = position;
    const start = INTRODUCER.test(text)
      ? INTRODUCER.lastIndex - 1
      : text.length;
    if (start > position) listener.text(text.slice(position, start));
    if (start === text.length) break;
    position = escape(text, start, listener, more);
    if (position === UNFINISHED) return text.slice(start);
  }
  return "";
}

/** What a chunk must have in it to end the unfinished escape that begins so. */
export function endingOf(unfinished: string): RegExp {
  if (/^(\x1b\[|\x9b)/.test(unfinished)) return /[^\x20-\x3f]/;
  if (/^\x1b[\x20-\x2f]/.test(unfinished)) return /[^\x20-\x2f]/;
  return unfinished.endsWith("\x1b")
    ? /[^]/
    : /[\x07\x18\x1a\x1b\x90\x98\x9b-\x9f]/;
}
