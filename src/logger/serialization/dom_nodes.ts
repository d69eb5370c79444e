import type { Bag } from "../../internal/objects.ts";

/**
 * A DOM node as `<button id="save">` or `#text`, and undefined for anything else.
 * Its other attributes and its contents may be what a user has typed.
 */
export function domText(node: Bag): string | undefined {
  if (typeof node.cloneNode !== "function" || !node.nodeType) return undefined;
  if (node.nodeType !== 1) return String(node.nodeName);
  // Not `node.id`, which in a form is the input of that name.
  const attributes = ["id", "class"].map((name) => {
    const value = (node.getAttribute as (name: string) => unknown)(name);
    return value ? ` ${name}="${value}"` : "";
  });
  return `<${node.localName}${attributes.join("")}>`;
}
