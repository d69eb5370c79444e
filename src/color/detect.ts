import { host } from "../runtime/host.ts";
import type { Depth } from "./palette.ts";

/**
 * Whether to colour a stream. `FORCE_COLOR` can turn colour on only for a
 * `standard` stream, stdout or stderr, so that it never reaches a log file.
 */
export function detectColor(terminal: boolean, standard: boolean): boolean {
  const { env } = host();
  const force = env("FORCE_COLOR");
  if (force) return !/^(0|false)$/i.test(force) && (standard || terminal);
  return terminal && !env("NO_COLOR") && env("TERM") !== "dumb";
}

export function detectDepth(): Depth | undefined {
  const { env } = host();
  if (/^(truecolor|24bit)$/i.test(env("COLORTERM") ?? "")) return 24;
  const term = env("TERM") ?? "";
  if (term.endsWith("256color")) return 8;
  return /^(linux|ansi|.*-16color)$/.test(term) ? 4 : undefined;
}
