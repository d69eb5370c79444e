import type { AnyEntry } from "../entries/log_record.ts";
import { cached } from "../../internal/cached.ts";
import type { Level } from "../levels/levels.ts";
import type { FormatContext, Render } from "./context.ts";

export type Compile = (context: FormatContext) => Render;

/** Keeps the renderer that was compiled for each context. */
export function byContext(compile: Compile): Compile {
  const renderers = new WeakMap<FormatContext, Render>();
  let last: FormatContext | undefined;
  let render: Render;
  return (context) => {
    if (context !== last) {
      render = cached(renderers, context, compile);
      last = context;
    }
    return render;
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

/** Renders again only when the id or the millisecond has changed. */
export function byMoment<T>(
  render: (entry: AnyEntry) => T,
): (entry: AnyEntry) => T {
  let id: string | undefined;
  let time = NaN;
  let result: T;
  return (entry) => {
    if (entry.at.getTime() !== time || entry.id !== id) {
      result = render(entry);
      id = entry.id;
      time = entry.at.getTime();
    }
    return result;
  };
}
