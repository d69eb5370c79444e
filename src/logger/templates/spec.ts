/** How one key is written: the `-8.2f` of `%-8.2<key>f`. */
export interface Spec {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  readonly type: string;
}

/** Pads with spaces, given how many characters the text shows. */
export function pad(text: string, length: number, spec: Spec): string {
  const gap = " ".repeat(Math.max(0, spec.width - length));
  return spec.flags.includes("-") ? text + gap : gap + text;
}

export function signOf(negative: boolean, { flags }: Spec): string {
  if (negative) return "-";
  return flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
}

/** Whether a number is padded inside, after its sign, instead of outside. */
export function fillsWidth({ flags }: Spec): boolean {
  return flags.includes("0") && !flags.includes("-");
}
