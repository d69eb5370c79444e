import { isStyle, RESET } from "../../color/styles.ts";
import { invalidError } from "../../internal/invalid.ts";
import { label, type Level, themeKey } from "../levels/levels.ts";
import { byLevel } from "./compiled.ts";
import type { FormatContext, Render } from "./context.ts";
import { matchElements } from "./elements.ts";
import { compileKey } from "./keys.ts";
import { type Key, parse, templateError, type Token } from "./parse.ts";
import { printf } from "./printf.ts";

export function checkTemplate(template: unknown): string {
  if (typeof template === "string") return template;
  throw invalidError("template", template, 'a string such as "%<message>s"');
}

/** Joins the fixed texts, which stand before, between and after the slots. */
function join(texts: string[], slots: Render[]): Render {
  return (entry) => {
    let line = texts[0];
    for (let i = 0; i < slots.length; i++) {
      line += slots[i](entry) + texts[i + 1];
    }
    return line;
  };
}

/** Compiles a parsed template for one stream. */
export type Layout = (context: FormatContext) => Render;

/**
 * Parses a template, which compiles to fixed texts and slots for each level.
 * Without `styled`, styles are understood but write nothing.
 */
export function parseLayout(source: string, styled: boolean): Layout {
  const parsed = parse(checkTemplate(source));
  const shown = new Set<string>();
  const closed = new Set<string>();
  for (const token of parsed) {
    if (token.kind === "key") shown.add(token.name);
    // A closed element is meant as one, even if its style is misspelt.
    if (token.kind === "close" && styled) closed.add(token.name);
  }

  function match(aliases: object): Token[] {
    return matchElements(
      source,
      parsed,
      (name) =>
        name === "dynamic" || isStyle(name) || Object.hasOwn(aliases, name) ||
        closed.has(name),
    );
  }

  function compileLevel(
    tokens: Token[],
    level: Level,
    context: FormatContext,
  ): Render {
    const { tone, emojis } = context;
    const nameOf = (name: string) =>
      name === "dynamic" ? themeKey(level) : name;

    /** The escape sequence that starts a style, if anything is to be written. */
    function sequence(style: string): string {
      try {
        const [start] = tone.encode(" ", nameOf(style)).split(" ");
        return styled ? start : "";
      } catch (error) {
        throw templateError(source, (error as Error).message.slice(0, -1));
      }
    }

    function emoji({ directive = "dynamic", spec }: Key): string {
      const name = nameOf(directive);
      if (Object.hasOwn(emojis, name)) {
        return printf(spec, String)(emojis[name]);
      }
      throw templateError(
        source,
        `the emoji "${name}" is not registered. ` +
          `Use dynamic, ${Object.keys(emojis).join(", ")}`,
      );
    }

    const texts = [""];
    const slots: Render[] = [];
    const opened: string[] = [];
    const write = (text: string) => texts[slots.length] += text;
    const enter = (style: string) => {
      opened.push(sequence(style));
      write(opened.at(-1)!);
    };
    const leave = () => opened.pop() && write(RESET + opened.join(""));

    for (const token of tokens) {
      if (token.kind === "text") write(token.source);
      else if (token.kind === "open") enter(token.name);
      else if (token.kind !== "key") leave();
      else if (token.name === "emoji") write(emoji(token));
      else {
        const { name, directive, spec } = token;
        const dimKeys = name === "fields" && directive === "keys";
        const style = dimKeys ? undefined : directive;
        if (style) enter(style);
        if (name === "level" || name === "severity") {
          write(printf(spec, String)(label(level)));
        } else {
          const open = opened.join("");
          const dim = dimKeys && sequence("dim");
          slots.push(compileKey(token, {
            shown,
            open: tone.enabled ? open : undefined,
            context,
            paintKey: dim ? (key) => dim + key + RESET + open : String,
          }));
          texts.push("");
        }
        if (style) leave();
      }
    }
    return join(texts, slots);
  }

  // Elements that are out of order show now, as far as they can without aliases.
  match({});
  return (context) => {
    const tokens = match(context.tone.aliases);
    return byLevel((level) => compileLevel(tokens, level, context));
  };
}
