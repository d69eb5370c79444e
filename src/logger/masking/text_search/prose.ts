// What follows a secret key in text, and is no secret.

const PATH = /^(?:[~.]*\/(?:[a-z]{3,}|Users|$)(?:\/|$)|[A-Z]:\\)/;

/** Values that stay after any separator. */
const HARMLESS = /^(?:true|false|null|undefined|\$\d+|\?|)$/;

/** How a sentence goes on after a colon. */
const PROSE: readonly RegExp[] = [
  // A plain word or a status code, and then another word.
  /^(?:[A-Z]?[a-z']{1,19}|[A-Z]{1,19}|\d{1,3}):? [\w["'(]/,
  // An outcome.
  /^(?:[a-z]{3,12}(?:ed|ing)|ok|done|none|error|invalid\w*|timeout|forbidden|success|failure)(?:[.,:]?\s|\.?$)/i,
  // An error's name or code.
  /^(?:[\w.]*(?:Error|Exception)|E(?:RR_|AI_|CONN|NO|TIMED|ACCES|PERM)[A-Z_]*)(?![^\s.,:])/,
  PATH,
];

/** A key whose secret may be plain words, unless a verb makes it a function's name. */
const PASSPHRASE = /pass|pwd|secret|^x-/i;
const FUNCTION =
  /\b(?:(?:re)?set|get|load|read|fetch|create|change|update|rotate|check|verify|validate|hash|send|forgot)[A-Z_]/;

/** What says that a value is the reason for a failure, and not the password. */
export const FAILURE =
  /fail|error|exception|invalid|unable|denied|expired|n't|\b(?:can)?not?\b/i;

/** After `--password`: another flag, a placeholder, or talk about the flag. */
export const NO_ARGUMENT =
  /--[a-z]|(?:-\w|<[\w-]+>|is|to|or|and|must|flag|option|argument)(?![^\s.,])/y;

/** The shell's `PWD=/srv/app` is a directory, and no password. */
export function isHarmless(key: string, value: string): boolean {
  return HARMLESS.test(value) || /^(?:OLD)?PWD$/.test(key) && PATH.test(value);
}

export function mayBeWords(key: string): boolean {
  return PASSPHRASE.test(key) && !FUNCTION.test(key);
}

export function isProse(text: string): boolean {
  return PROSE.some((pattern) => pattern.test(text));
}
