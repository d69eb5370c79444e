import { TRUNCATED } from "../../internal/markers.ts";

export const MAX_VALUES = 100_000;
/** What a value gets when a huge one before it has taken all the room. */
const GRANT = 1000;
const MAX_FIELD_GRANTS = 200;
const MAX_NESTED_GRANTS = 32;

/** Well below the longest string that a runtime can make, even when escaped. */
const MAX_CHARACTERS = 64 * 1024 * 1024;
/** A text up to this long is neither counted nor cut. */
export const SHORT_TEXT = 1024;

/** Bounds a record's size, without letting one huge value starve the others. */
export class SizeBudget {
  /** How many more values may be copied. */
  left = MAX_VALUES;
  #fields = 0;
  #fieldGrants = 0;
  #nestedGrants = 0;
  #characters = 0;

  reset(): void {
    this.left = MAX_VALUES;
    this.#fields = this.#fieldGrants = this.#nestedGrants = 0;
    this.#characters = 0;
  }

  /** Takes the room for one value, and says whether there was any. */
  admit(): boolean {
    return this.left-- > 0;
  }

  /** As `admit`, for one of the record's own fields, which others must not starve. */
  admitField(): boolean {
    if (--this.left >= GRANT) return true;
    if (++this.#fields > GRANT * 10) return false;
    if (++this.#fieldGrants <= MAX_FIELD_GRANTS) this.left = GRANT;
    this.#nestedGrants = Math.min(this.#nestedGrants, MAX_NESTED_GRANTS - 2);
    return true;
  }

  /** Makes room for an argument, which is not itself a value of the record. */
  admitArgument(): void {
    this.left++;
    this.admitField();
  }

  /** An error is what a reader came for, so it always has room. */
  admitError(): void {
    this.left = Math.max(this.left, GRANT);
    this.#nestedGrants = Math.min(this.#nestedGrants, MAX_NESTED_GRANTS - 2);
  }

  /** Makes room for the neighbours of a value that has used it up. */
  recover(before: number): void {
    const huge = this.left < GRANT && before - this.left >= GRANT / 2;
    if (huge && ++this.#nestedGrants <= MAX_NESTED_GRANTS) this.left = GRANT;
  }

  /** Counts a long text, and cuts it if the record has no room for it. */
  fit(text: string): string {
    const room = Math.max(MAX_CHARACTERS - this.#characters, SHORT_TEXT * 8);
    this.#characters += text.length;
    if (text.length <= room) return text;
    // A list of long texts must run out too.
    this.left -= GRANT / 10;
    return text.slice(0, room) + TRUNCATED;
  }
}
