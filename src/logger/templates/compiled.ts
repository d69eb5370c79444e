import { cached } from "../../internal/cached.ts";
import type { Entry } from "../entries/entry.ts";
import type { Level } from "../levels/levels.ts";
import type { FormatContext, Render } from "./context.ts";

export type Compile = (context: FormatContext) => Render;

/** Keeps what was compiled for each context. */
export function byContext<T>(
  compile: (context: FormatContext) => T,
): (context: FormatContext) => T {
  const all = new WeakMap<FormatContext, T>();
  let last: FormatContext | undefined;
  let compiled: T;
  return (context) => {
    if (context !== last) {
      compiled = cached(all, context, compile);
      last = context;
    }
    return compiled;
  };
}

/** Compiles for one level now, to show any mistake, and the others when used. */
export function byLevel(compile: (level: Level) => Render): Render {
  let level: Level = "info";
  let render = compile(level);
  const renderers = new Map<Level, Render>([[level, render]]);
  return (entry) => {
    if (entry.level !== level) {
      render = cached(renderers, entry.level, compile);
      level = entry.level;
    }
    return render(entry);
  };
}

/** Renders again only when the millisecond has changed. */
export function byMoment(
  render: (at: Date) => string,
): (entry: Pick<Entry, "at">) => string {
  let time = NaN;
  let text: string;
  return ({ at }) => {
    if (at.getTime() !== time) {
      text = render(at);
      time = at.getTime();
    }
    return text;
  };
}
