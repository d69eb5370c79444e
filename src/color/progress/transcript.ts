import { linkCode } from "../encoding/link.ts";
import { RESET } from "../styles.ts";
import { type Attributes, PLAIN } from "./line.ts";
import type { Row } from "./screen.ts";

/**
 * Writes a screen's rows as text with colour codes and links.
 *
 * A short move can stand for any number of blanks, or cut a long link into any
 * number of parts. So blanks and addresses may each take only `allowance`
 * characters. Past that, a gap is one blank and a link is plain text.
 */
export function transcribe(rows: readonly Row[], allowance: number): string {
  let text = "";
  let code = "";
  let address = "";
  let forBlanks = allowance;
  let forAddresses = allowance;

  function changeLink(wanted: string): void {
    const next = wanted.length <= forAddresses ? wanted : "";
    if (address) text += linkCode("");
    if (next) text += linkCode(next);
    forAddresses -= next.length;
    address = next;
  }

  function write(piece: string, attributes: Attributes): void {
    if (attributes.address !== address) changeLink(attributes.address);
    if (attributes.code !== code) text += (code && RESET) + attributes.code;
    code = attributes.code;
    text += piece;
  }

  function skip(columns: number): void {
    const blanks = columns <= forBlanks ? columns : 1;
    forBlanks -= blanks;
    write(" ".repeat(blanks), PLAIN);
  }

  rows.forEach(({ spans, ending }, row) => {
    let column = 0;
    for (const span of spans) {
      if (span.start > column) skip(span.start - column);
      write(span.text, span.attributes);
      column = span.end;
    }
    if (row < rows.length - 1) write("\n", ending);
  });
  write("", PLAIN);
  return text;
}
