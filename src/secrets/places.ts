/** Places where a secret stands with no `key=` before it: in a URL, after a scheme's name, in SQL and in some commands. */
import type { Range } from '../text/range';
import { quotedAt } from './delimited';
import type { IsKey } from './keys';
import { groupRange } from './ranges';

/** The user, and then the rest of the word up to any next URL. */
const AFTER_USER = /:\/\/(?!\[[\da-f]*:)[^\s/:"]{0,256}:((?:(?!:\/\/)[^\s"])+)/dg;
const HAS_PATHS = /(?:https?|wss?|file|webpack)$/i;
const CLEAR_HOST = /^(?:localhost|[\w-]+(?:\.[\w-]+)+|[\w-]+(?=:))(?::\d+)?$/;

export function urlPasswords(text: string): Range[] {
  return [...text.matchAll(AFTER_USER)].flatMap(({ 1: rest, index, indices }): Range[] => {
    const length = passwordLength(rest!, HAS_PATHS.test(text.slice(Math.max(0, index - 8), index)));
    const { start } = groupRange({ indices }, 1);
    return length > 0 ? [{ start, end: start + length }] : [];
  });
}

/** A password with a raw "/", "?" or "#" makes the URL invalid, which is just when an error quotes it. */
function passwordLength(rest: string, hasPaths: boolean): number {
  const authority = rest.split(/[/?#]/, 1)[0]!;
  const valid = authority.lastIndexOf('@');
  if (valid >= 0 && CLEAR_HOST.test(authority.slice(valid + 1, valid + 300))) return valid;
  const isPort = /^\d{0,5}$/.test(authority);
  if (isPort && hasPaths && rest[authority.length] !== '#') return 0;
  if (valid < 0 && !isPort) return rest.indexOf('@') + Math.max(0, lastAt(rest.slice(rest.indexOf('@'))));
  return Math.max(valid, lastAt(rest));
}

/** An "@" that starts a package's scope, or stands in a parameter or in the next quoted string, ends no password. */
function lastAt(rest: string): number {
  const address = rest.split(/\?[\w-]{1,64}=|\/@|',/, 1)[0]!;
  return address.lastIndexOf('@');
}

/** The group of each is the secret. */
const BARE = [
  /\bBearer (?=[\w.~+/-]{0,64}[\d_.-]\w)([\w.~+/-]{8,}=*)/dg,
  /\bcurl (?:[^\n]{0,300}? )?(?:-u ?|--user[ =])(["']?)[^\s:"']{0,64}:((?:(?!\1(?<=["']))\S)+)/dg,
  /\b(?:mysql|mariadb)(?:dump|admin)? (?:[^\n|;&]{0,300}? )?-p(?!["'])(\S+)/dg,
];
/** A quoted secret follows each of these. */
const BEFORE_QUOTES =
  /\bIDENTIFIED (?:WITH \w{1,40} )?BY |\bPASSWORD ?\(?(?=')|\b(?:with|encrypted|login) password (?=')|\bidentified by (?=')|\b(?:mysql|mariadb)(?:dump|admin)? (?:[^\n|;&]{0,300}? )?-p/g;
/** Node names an argument, and ends its message with the value. It cuts a long one short inside the quotes. */
const RECEIVED =
  /\bThe (?:(?:property|argument) '([^\s]{1,200})'|"([^\s"]{1,200})" (?:property|argument)) [^\n]{0,300}?Received (?:type \w+ \((.{0,200})\)|(['"`].*|\d+))/dg;

export function placedRanges(text: string, isKey: IsKey): Range[] {
  const ranges: Range[] = BARE.flatMap((pattern) =>
    [...text.matchAll(pattern)].map((match) => groupRange(match, -1)),
  );
  BEFORE_QUOTES.lastIndex = 0;
  while (BEFORE_QUOTES.test(text)) {
    const quoted = quotedAt(text, BEFORE_QUOTES.lastIndex);
    ranges.push(...(quoted?.secrets ?? []));
    if (quoted) BEFORE_QUOTES.lastIndex = quoted.end;
  }
  for (const { 1: single, 2: double, indices } of text.matchAll(RECEIVED)) {
    const name = (single ?? double)!.match(/[\w-]+/g)?.at(-1) ?? '';
    const value = groupRange({ indices }, 3, 4);
    if (isKey(name)) ranges.push(...(quotedAt(text, value.start)?.secrets ?? [value]));
  }
  return ranges;
}
