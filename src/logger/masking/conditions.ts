// The keys that are secret only in some places. docs/secrets.md lists them too.

/** A key that is secret with such a value, and under or after such a text. */
type Condition = [key: RegExp, value: RegExp, before?: RegExp];

/** A number up to 999 is a count, as in `pass: 12`. */
const NO_COUNT = /^(?!\d{1,3}[.,;}]?$)/;

export const CONDITIONS: readonly Condition[] = [
  [/(?:^|^--|[./[])[Pp]ass]?$|(?:^|_)PASS$/, NO_COUNT],
  [/^(?!.*PUBLI)(?:.*[./[])?[A-Z\d_]+_KEY]?$/, /^\S{16}/],
  [/^number$/i, NO_COUNT, /(?:(?<![a-z])c|C)(?:ards?|ARDS?)\W*(?:{[^{}]*)?$/],
];

/** As fields, `key` and `code` are too common to be worth a look. */
export const TEXT_CONDITIONS: readonly Condition[] = [
  [/^(?:key|code|sig)$|signature$/i, /.{16}/, /(?:[?&#]|&amp;)$/],
  [/^key$/i, NO_COUNT, /(?:api|secret|private|access) $/i],
];
