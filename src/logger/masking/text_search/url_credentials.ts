// A password is often not encoded, so a URL cannot be cut as a parser would.

import { matchAt, seek, type Span, textBefore } from "./spans.ts";
import { looksRandom } from "./tokens.ts";

/** With its colon. In brackets is an IPv6 address. */
const USER = /(?!\[[\da-f]*:)[^\s/"<>\\?#:]*:/y;
/** A user with no password, or with the one that GitHub puts after a token. */
const LONE_USER =
  /[^\s/"<>\\?#:@]{8,}(?=(?::|:x-oauth-basic)@|@[^\s/@]*(?![^\s/]))/y;
/** The end of a line or of a quoted item, or the next URL. */
const LIMIT = /[\r\n]|(["']),\s?\\*\1|:\\*\/\\*\//g;
/** An `@` before what is surely a host. Without one, the last `@` counts. */
const HOST =
  /@[a-z\d_-]{2,}(?:[.:][a-z\d.:-]{2,}\\*\/|[.:/][a-z\d_.:/-]{2,}(?:\?\w+=|["',)]*\s)| [a-z]+[,:]? [a-z])/;
/** After a host's colon comes a port, a missing one, or the rest of a sentence. */
const PORT =
  /^(?:(?:\d{2,5}|undefined|null|NaN|port)(?:[?#]|(?:\W[^@]*)?[\s/"<>\\])| )/;
/** These have no `@` in a path, so `ann:12/ab@db` has a password. */
const DATABASE = /(?:sql|postgres|db|srv|redis|amqp)s?$/;
/** Unless a query or a sentence goes on after the port. */
const GOES_ON = /[? ]\w+=|\W[a-z]{2,}[,:]? |^\w+(?:[,:;)] | [-(<])/;
/** What leads up to an address: a path or a host and more words, or a preposition. */
const SENTENCE =
  /(?:^[\w${}]*\/[\w/.?=&%-]*|@[\w.:[\]/-]+)(?:[,:] | (?:[a-z]{2,}[,:]?|-) | \w{2,}=| \()| (?:for|by|to|from|as) \S+$/;
/** An address has neither. */
const PORT_OR_PATH = /@[\w.-]+(?::\d|\\*\/)/y;

/** The password of `://user:password@` or the token of `://token@`, from `start` on. */
export function urlCredentials(
  text: string,
  colon: number,
  start: number,
): Span | undefined {
  const scheme = textBefore(text, colon, 9);
  // A user is a token if it looks random and has 8 characters, or 16 outside HTTP.
  const token = matchAt(text, LONE_USER, start);
  if (
    token && looksRandom(token) &&
    (token.length >= 16 || /https?$/.test(scheme))
  ) {
    return [start, start + token.length];
  }
  const user = matchAt(text, USER, start);
  if (!user || scheme.endsWith("file")) return undefined;
  const from = start + user.length;
  const rest = text.slice(from, seek(text, LIMIT, from));
  let end = HOST.exec(rest)?.index ?? rest.lastIndexOf("@");
  if (
    end > 0 && SENTENCE.test(rest.slice(0, end)) &&
    !matchAt(rest, PORT_OR_PATH, end)
  ) end = rest.lastIndexOf("@", end - 1);
  const password = rest.slice(0, end);
  const isPort = PORT.test(password) &&
    (!DATABASE.test(scheme) || GOES_ON.test(password));
  return end < 0 || isPort ? undefined : [from, from + end];
}
