/** A terminal link, up to the code that ends it or to the next link. */
const LINK = /\x1b\]8;[^;\x07\x1b]*;([^\x07\x1b]*)(?:\x07|\x1b\\)/;

const LONE_SURROGATE = /[\ud800-\udfff]/gu;

/** A link as text, with its address after it unless that is what it says. */
export function spellLink(text: string, address: string): string {
  return !address || text === address
    ? text
    : text
    ? `${text} (${address})`
    : address;
}

/** The code that begins a link, or with an empty address ends one. */
export function linkCode(address: string): string {
  return `\x1b]8;;${address}\x1b\\`;
}

export function link(text: string, address: string): string {
  // Only printable ASCII is allowed, and a control character would end the code.
  const safe = address.replace(LONE_SURROGATE, "\ufffd")
    .replace(/[^!-~]+/g, encodeURI);
  return linkCode(safe) + (text || safe) + linkCode("");
}

/** Turns each terminal link into text, so that a log shows where it leads. */
export function spellLinks(text: string): string {
  const [first, ...rest] = text.split(LINK);
  let spelt = first;
  for (let i = 0; i < rest.length; i += 2) {
    spelt += spellLink(rest[i + 1], rest[i]);
  }
  return spelt;
}
