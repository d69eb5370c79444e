// Checked by chain_test.js. An unused @ts-expect-error is itself an error.
import { styles, Tone } from "../../src/color/mod.ts";

const { bold, red, on_grey } = styles(new Tone());
export const texts: string[] = [
  bold.on_bright_magenta.underline(1),
  on_grey`${1} of ${2}`,
  ...["a", "b"].map(red),
  new Tone().addAlias("ok", false, "red").encode("a", Date.now() < 0 && "red"),
];
// @ts-expect-error: no such style
styles().gren;
// @ts-expect-error: no such style
bold.bgRed;
// @ts-expect-error: a second value would be lost
red("a", "b");
// @ts-expect-error: only false is ignored
new Tone().style(true);
