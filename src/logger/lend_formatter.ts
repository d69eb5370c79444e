import type { Hub } from "./global_state/interface.ts";
import { Registry, registry } from "./options/registry.ts";

/**
 * Makes a formatter that the program has registered known to the hub, if that is another
 * copy's, as when a library was the first to log. Its template may need aliases and emojis.
 */
export function lendFormatter(hub: Hub, name: unknown): void {
  if (typeof name !== "string") return;
  const theirs = hub.get("registry") as Registry | undefined;
  const isOurs: boolean = theirs instanceof Registry;
  if (!theirs || isOurs) return;
  const { formatters, aliases, emojis } = registry;
  if (!Object.hasOwn(formatters, name)) return;
  const [Class, template] = formatters[name];
  const [BuiltIn, usual] = new Registry().formatters[name] ?? [];
  if (Class === BuiltIn && template === usual) return;
  for (const [alias, styles] of Object.entries(aliases)) {
    if (!(alias in theirs.aliases)) theirs.addAlias(alias, ...styles);
  }
  for (const [key, emoji] of Object.entries(emojis)) {
    if (!(key in theirs.emojis)) theirs.addEmoji(key, emoji);
  }
  theirs.addFormatter(name, Class, template);
}
