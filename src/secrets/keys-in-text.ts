/** Evidence: a secret key, or the place of a URL's password, stands before the value in a text. */
import type { IsKey } from './keys';
import { REDACTED, type Range } from './ranges';

/** Text with none of these holds no built-in secret, which spares most of it the slower search. */
const MAY_HOLD_SECRET = /auth|cookie|pass|pwd|secret|token|key|credential|jwt|sig|session|bearer/i;

// A password with a raw "/", "?" or "#" makes the URL invalid, which is just when an error quotes it.
const URL_PASSWORD = /(:\/\/[^\s/:"]{0,256}:)(?:[^\s/?#"]+(?=@)|(?!\d{0,5}[/?#])[^\s@"]{1,128}(?=@))/g;
const BEARER = /\b(Bearer )(?=[\w.~+/-]{0,64}[\d_.-]\w)[\w.~+/-]{8,}=*/g;
// In quoted text a line starts after a written `\n`.
const PAIR =
  /(?:(?<![\w-]|\\(?=[nrt]))|(?<=\\[nrt]))(?:(--[\w-]{1,62}) (?![-=])|([\w-]{1,64})(?:\\?["']|\]|%5D)?(: ?| ?=>? ?))/g;
const QUOTED = /\\"(?:(?!\\").){0,8192}|"(?:[^"\\\n]|\\.){0,8192}|'(?:[^'\\\n]|\\.){0,8192}|`[^`\n]{0,8192}/y;
const PARAMETER_VALUE = /(?!=)[^\s&#;"'`<>)]+/y;
/** In a connection string a value runs to its semicolon, spaces and all. */
const UP_TO_SEMICOLON = /[^\n;=&"']{1,200}(?=;)/y;
const HEADER_VALUE = /(?:(?!\\[rn])[^\r\n]){1,16384}/y;
const QUOTED_HEADER_VALUE = /(?:(?!\\[rn])[^\r\n"']){1,16384}/y;
/** Only a short word may hold a colon, or each key in a run of them would scan all the rest. */
const LAST_WORD = /(?:[^\s,{[]{1,64}?|[^\s,{[:]{1,8192}?)(?=[,\r\n]|\\[rn]|$)/y;
const NOT_PROSE = /^(?=.*\d)(?=.*[a-z])[^();]*$/i;
const NOT_PROSE_AFTER_FLAG = /^(?!(?:is|was|and|or|to|must|needs|requires|cannot|flag|option|argument)\b)/i;
const HEADER_NAME = /^(?:authorization|cookie)$|\w-\w/i;

/** `anyKey` says that the user has added keys, so that the text cannot be passed over for want of a known word. */
export function keyedRanges(text: string, isKey: IsKey, anyKey: boolean): Range[] {
  const after = (pattern: RegExp): Range[] =>
    [...text.matchAll(pattern)].map(({ 0: whole, 1: lead, index }) => [
      index + lead!.length,
      index + whole.length,
    ]);
  const urls = text.includes('@') ? after(URL_PASSWORD) : [];
  if (!anyKey && !MAY_HOLD_SECRET.test(text)) return urls;
  const pairs: Range[] = [];
  for (const pair of text.matchAll(PAIR)) {
    if (pair.index < (pairs.at(-1)?.[1] ?? 0) || !isKey(pair[1] ?? pair[2]!)) continue;
    const range = secretAfter(text, pair);
    if (range) pairs.push(range);
  }
  return [...urls, ...pairs, ...after(BEARER)];
}

/** Where the value after a secret key starts and ends, unless it reads as prose ("password: too short"). */
function secretAfter(text: string, pair: RegExpExecArray): Range | undefined {
  const [whole, flag, key = '', separator = ''] = pair;
  const start = pair.index + whole.length;
  const before = text.slice(Math.max(0, pair.index - 40), pair.index);
  const match = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = start;
    return pattern.exec(text)?.[0];
  };
  if (/unexpected $/i.test(before) || text.startsWith(REDACTED, start)) return undefined;

  const quoted = match(QUOTED);
  if (quoted !== undefined) return [start + (quoted[0] === '\\' ? 2 : 1), start + quoted.length];
  // "secret-store:12:3" at the end of a path is a position, and `"token": 5` is no string.
  const colon = whole.startsWith(':', key.length) && !/[./\\]$/.test(before);
  let value: string | undefined;
  if (separator === '=' && before.endsWith(';')) value = match(UP_TO_SEMICOLON);
  // The line and column of a frame follow its URL's query.
  if (separator === '=') value ??= match(PARAMETER_VALUE)?.replace(/:\d{1,9}:\d{1,9}$/, '');
  // A header that is quoted, as on a command line, ends with its quote.
  else if (colon && HEADER_NAME.test(key))
    value = match(/["']$/.test(before) ? QUOTED_HEADER_VALUE : HEADER_VALUE);
  else if (flag) value = match(PARAMETER_VALUE);
  else if (colon || separator === ' = ') value = match(LAST_WORD);
  // "--token is required" and "invalid token: expired" are prose, where a line of a file is not.
  const inSentence =
    flag !== undefined ||
    (separator !== '=' && !HEADER_NAME.test(key) && !/(?:^|[\n|]|\\n)[ \t]*$/.test(before));
  if (inSentence && !(flag ? NOT_PROSE_AFTER_FLAG : NOT_PROSE).test(value ?? '')) return undefined;
  return value === undefined ? undefined : [start, start + value.length];
}
