import { type Segment, Segments } from "./decode.ts";
import { rgbOf } from "../palette.ts";
import { scan } from "./scan.ts";
import {
  CODES,
  hexColor,
  parseExtended,
  type Style,
  type StyleName,
} from "../styles.ts";

const EFFECTS: Record<string, string | undefined> = {
  bold: "font-weight:bold",
  dim: "opacity:0.6",
  italic: "font-style:italic",
  hidden: "visibility:hidden",
};

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&${NAMED[character]};`)
    .replace(/[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]/g, "");
}

const NAMED: Record<string, string> = {
  "&": "amp",
  "<": "lt",
  ">": "gt",
  '"': "quot",
  "'": "#39",
};

function cssColor(style: Style): string {
  const code = CODES[style as StyleName];
  const color = parseExtended(style)?.color ?? code % 10 + (code >= 90 ? 8 : 0);
  return hexColor(rgbOf(color));
}

function css(styles: Style[]): string {
  const has = (name: Style) => styles.includes(name);
  const lines = [
    has("underline") && "underline",
    has("strikethrough") && "line-through",
  ].filter(Boolean);
  const colors = styles.filter((style) => !(CODES[style as StyleName] < 10));
  let [fore, back] = [false, true].map((on) =>
    colors.filter((style) => style.startsWith("on_") === on).map(cssColor)[0]
  );
  // The page's own colours stand for the terminal's.
  if (has("inverse")) [fore, back] = [back ?? "Canvas", fore ?? "CanvasText"];
  return [
    ...styles.map((style) => EFFECTS[style]),
    lines.length > 0 && `text-decoration:${lines.join(" ")}`,
    fore && `color:${fore}`,
    back && `background-color:${back}`,
  ].filter(Boolean).join(";");
}

function span([text, ...styles]: Segment): string {
  return styles.length > 0
    ? `<span style="${css(styles)}">${escapeHtml(text)}</span>`
    : escapeHtml(text);
}

/** Terminal output as HTML, for the inside of a `<pre>`. */
export function toHtml(text: string): string {
  const segments = new Segments();
  let html = "";
  let address = "";
  const link = (next: string): void => {
    const inner = segments.take().map(span).join("");
    html += inner && /^https?:\/\//i.test(address)
      ? `<a href="${escapeHtml(address)}" rel="noreferrer">${inner}</a>`
      : inner;
    address = next;
  };
  scan(text, {
    text: (piece) => segments.text(piece),
    style: (codes) => segments.style(codes),
    link,
  });
  link("");
  return html;
}
