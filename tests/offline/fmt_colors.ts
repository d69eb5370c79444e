// Stands in for the functions of @std/fmt/colors that the tests call.
import { inspect } from "node:util";

let enabled = !Deno.noColor;

export function setColorEnabled(value: boolean): void {
  // The real one also refuses to override NO_COLOR.
  if (!Deno.noColor) enabled = value;
}

function run(text: string, open: string | number, close: number): string {
  const [start, end] = [`\x1b[${open}m`, `\x1b[${close}m`];
  return enabled ? start + text.replaceAll(end, start) + end : text;
}

function named(name: string): (text: string) => string {
  return (text) => run(text, ...inspect.colors[name]!);
}

export const bold = named("bold");
export const red = named("red");
export const green = named("green");
export const bgBlue = named("bgBlue");

export function rgb8(text: string, color: number): string {
  return run(text, `38;5;${color}`, 39);
}

export function rgb24(text: string, color: number): string {
  return run(
    text,
    `38;2;${color >> 16 & 255};${color >> 8 & 255};${color & 255}`,
    39,
  );
}
