import { put } from "../../internal/objects.ts";
import type { Fields, Value } from "../serialization/value.ts";

/** After so many searches of the list, an object is quicker. */
const MAX_SEARCHES = 16;
const DIGIT_NINE = 0x39;

/** A field, and the ones after it. V8 is slower to grow an array. */
interface Link {
  readonly key: string;
  readonly value: Value;
  next: Link | undefined;
}

/** Adds a separator, a key and its value to a record's text. */
export interface FieldSyntax {
  append(text: string, key: string, value: Value): string;
  /** The same for a value that no user's code has seen since it was copied. */
  appendCopy(text: string, key: string, value: Value): string;
}

/** A child's fields, copied and masked once for all its records. */
export interface PreparedFields {
  readonly fields: Fields;
  readonly count: number;
  /** Their text, as it was last written. The streams that share them agree on `nulls`. */
  written: { readonly by: FieldSyntax; readonly text: string } | undefined;
}

/** An object puts a key such as "7" before all others, which a list would not. */
function mayBeIndex(key: string): boolean {
  return key.charCodeAt(0) <= DIGIT_NINE;
}

export function appendFields(
  start: string,
  fields: Fields,
  syntax: FieldSyntax,
  nulls: boolean,
): string {
  let text = start;
  for (const key in fields) {
    // Spelt out, V8 compiles this check away in a `for in` loop.
    if (!Object.prototype.hasOwnProperty.call(fields, key)) continue;
    const value = fields[key];
    if (value !== null || nulls) text = syntax.append(text, key, value);
  }
  return text;
}

function preparedText(
  prepared: PreparedFields,
  syntax: FieldSyntax,
  nulls: boolean,
): string {
  if (prepared.written?.by !== syntax) {
    const text = appendFields("", prepared.fields, syntax, nulls);
    prepared.written = { by: syntax, text };
  }
  return prepared.written.text;
}

/**
 * A record's masked fields, in the order that an object keeps them. Filling an object
 * key by key is a fifth of the time of a service's log, and JSON and logfmt only walk
 * it again. So they are a list until somebody asks for the object.
 */
export class FieldList {
  /** These come first. */
  #prepared: PreparedFields | undefined;
  #first: Link | undefined;
  #last: Link | undefined;
  /** Once it is made, it takes the list's place. */
  #object: Record<string, Value> | undefined;
  /** The keys of one object cannot repeat, and so need no search. */
  #mayRepeat = false;
  #searches = 0;

  static of(fields: Fields): FieldList {
    const list = new FieldList();
    list.#object = fields;
    return list;
  }

  /** Comes before any field is added. */
  startWith(prepared: PreparedFields): void {
    this.#prepared = prepared;
  }

  /** Says that the next keys are those of a further object. */
  beginObject(): void {
    if (this.#first) this.#mayRepeat = true;
  }

  /** Adds a field whose key is sure to be new and to go last, and says if it did. */
  tryAppend(key: string, value: Value): boolean {
    if (this.#object || mayBeIndex(key) || this.#mayHave(key)) return false;
    const link = { key, value, next: undefined };
    if (this.#last) this.#last.next = link;
    else this.#first = link;
    this.#last = link;
    return true;
  }

  /** Always the same object. To change it is to change the fields. */
  toObject(): Record<string, Value> {
    if (this.#object) return this.#object;
    // On Node 20, each key that is added to a spread copy makes a new hidden class.
    const object: Record<string, Value> = Object.assign(
      {},
      this.#prepared?.fields,
    );
    for (let link = this.#first; link; link = link.next) {
      put(object, link.key, link.value);
    }
    return this.#object = object;
  }

  /** The text with each field added. That of a child's fields is made only once. */
  appendTo(start: string, syntax: FieldSyntax, nulls: boolean): string {
    if (this.#object) return appendFields(start, this.#object, syntax, nulls);
    let text = start;
    if (this.#prepared) text += preparedText(this.#prepared, syntax, nulls);
    for (let link = this.#first; link; link = link.next) {
      if (link.value !== null || nulls) {
        text = syntax.appendCopy(text, link.key, link.value);
      }
    }
    return text;
  }

  #mayHave(key: string): boolean {
    if (this.#mayRepeat) {
      if (++this.#searches > MAX_SEARCHES) return true;
      for (let link = this.#first; link; link = link.next) {
        if (link.key === key) return true;
      }
    }
    return this.#prepared !== undefined &&
      Object.hasOwn(this.#prepared.fields, key);
  }
}
