const MAX_ENCODINGS = 4;

/** Undoes percent-encoding, also repeated or broken. */
export function decode(text: string): string {
  for (let i = 0; i < MAX_ENCODINGS && /[%+]/.test(text); i++) {
    text = text.replace(
      /(?:%[\da-f]{2}|\+)+/gi,
      (run) => new URLSearchParams(`=${run}`).get("")!,
    );
  }
  return text;
}
